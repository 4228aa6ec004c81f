package org.trasse.model.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunOutcome;

/**
 * A plan as a control centre's sheet (Störfallkonzept): what each line does while something is closed, and what passengers lose.
 * Points are given by their codes, and times are on the area's clock.
 *
 * @param lines those that are altered come first, and then those that are only delayed
 * @param stops those that lose calls, the worst hit first
 * @param normalS from when nothing is closed, and no train is altered or delayed any more
 * @param outlastsTimetable whether no train of the run begins after that, so that later trains might be hit too
 */
public record DisruptionSheet(
        List<Closed> closures, List<Line> lines, List<Stop> stops, int normalS, boolean outlastsTimetable) {
    /** A train counts as delayed while it is this much later than it came into the run. */
    public static final int DELAYED_S = 180;

    public DisruptionSheet {
        closures = List.copyOf(closures);
        lines = List.copyOf(lines);
        stops = List.copyOf(stops);
    }

    /** What is closed, in words, and for how long. */
    public record Closed(String name, int fromS, int toS) {}

    /**
     * A published line, or the trains of a category that have none.
     *
     * @param from with {@code to}, the ends that most of its altered or delayed trains have within the area
     * @param trains how many of its trains are altered or delayed
     * @param greatestDelayS of those trains, at any stop
     * @param normalS from when none of its trains is altered or delayed any more
     */
    public record Line(
            String name,
            String from,
            String to,
            int trains,
            List<Provision> provisions,
            int lostCalls,
            int greatestDelayS,
            int normalS) {
        public Line {
            provisions = List.copyOf(provisions);
        }

        /** How many of its trains have some kind of provision. */
        public int trainsThatAre(Alteration.Kind kind) {
            return (int) provisions.stream()
                    .filter(each -> each.kind() == kind)
                    .flatMap(each -> each.trains().stream())
                    .distinct()
                    .count();
        }

        /** All its provisions in one phrase. */
        public String text() {
            return provisions.isEmpty()
                    ? "only delayed"
                    : provisions.stream().map(Provision::text).collect(Collectors.joining("; "));
        }
    }

    /**
     * What some trains of a line do alike, in either direction.
     *
     * @param points the station of a turn; the two ends of a diversion and then its main place, if it has one; the two ends of what is not
     *     run; or the stops that are left out
     * @param text such as "3 trains turn at Berg"
     */
    public record Provision(Alteration.Kind kind, List<String> points, List<String> trains, String text) {
        public Provision {
            points = List.copyOf(points);
            trains = List.copyOf(trains);
        }
    }

    /**
     * A stop that loses calls. A train that ends or begins there still calls.
     *
     * @param bookedCalls those that are booked while something is closed, and those that are lost before or after
     */
    public record Stop(String point, int lostCalls, int bookedCalls) {}

    /** Empty unless the run has a closure, and either alters some train or was allowed to change the service. */
    public static Optional<DisruptionSheet> of(RunOutcome run) {
        return run.input()
                .railway()
                .flatMap(scenario -> new SheetWriter(scenario, run.solution().plan(), Alterations.of(run)).sheet());
    }

    public int lostCalls() {
        return stops.stream().mapToInt(Stop::lostCalls).sum();
    }

    public int greatestDelayS() {
        return lines.stream().mapToInt(Line::greatestDelayS).max().orElse(0);
    }

    /** The sheet in one line, such as "4 turned at Berg and Celle; 2 diverted via Eiche". */
    public String summary(ProfileSet set) {
        List<String> parts = new ArrayList<>();
        for (Alteration.Kind kind : Alteration.Kind.values()) {
            List<Provision> alike = lines.stream()
                    .flatMap(line -> line.provisions().stream())
                    .filter(each -> each.kind() == kind)
                    .toList();
            Set<String> trains =
                    alike.stream().flatMap(each -> each.trains().stream()).collect(Collectors.toSet());
            IntFunction<String> places = position -> Words.firstFew(alike.stream()
                    .flatMap(each -> each.points().stream().skip(position).limit(1))
                    .distinct()
                    .map(set::nameOf)
                    .toList());
            if (!trains.isEmpty()) {
                parts.add(trains.size()
                        + switch (kind) {
                            case SHORT_TURNED -> " turned at " + places.apply(0);
                            case DIVERTED -> " diverted" + (places.apply(2).isEmpty() ? "" : " via " + places.apply(2));
                            case CANCELLED -> " cancelled wholly or in part";
                            case SKIPPED_STOP -> " leaving out stops";
                        });
            }
        }
        return !parts.isEmpty() ? String.join("; ", parts) : lines.isEmpty() ? "no train is hit" : "trains only wait";
    }
}
