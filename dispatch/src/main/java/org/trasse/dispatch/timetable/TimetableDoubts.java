package org.trasse.dispatch.timetable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.analysis.Shift;
import org.trasse.model.portions.Tied;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/**
 * Explains why fitting had to move published times far. The real railway runs its timetable, so such a move shows that the
 * model is wrong somewhere: either too slow for a train on its own, or too narrow for two trains together.
 */
public final class TimetableDoubts {
    /** Smaller moves come from times that are published in whole minutes, and from blocks that are only derived. */
    private static final int LARGE_MOVE_S = 300;

    private final Scenario scenario;
    private final ProfileSet set;

    private record Moved(String train, int moveS, String cause) {}

    private TimetableDoubts(Scenario scenario) {
        this.scenario = scenario;
        set = scenario.set();
    }

    /** One sentence for each cause, which names all trains that it moves; the greatest move first. */
    public static List<String> of(ProfileSet set, Plan reference) {
        Scenario scenario = Scenario.undisturbed(
                0, set, IntStream.range(0, set.trains().size()).boxed().toList(), reference);
        var doubts = new TimetableDoubts(scenario);
        Map<String, List<Moved>> byCause = IntStream.range(
                        0, scenario.set().trains().size())
                .filter(train -> Shift.of(scenario, train).publishedS() > LARGE_MOVE_S)
                .mapToObj(doubts::explain)
                .sorted(Comparator.comparingInt(moved -> -moved.moveS()))
                .collect(Collectors.groupingBy(Moved::cause, LinkedHashMap::new, Collectors.toList()));
        Stream<String> moves = byCause.entrySet().stream()
                .map(each -> each.getValue().stream()
                        .map(moved -> moved.train() + " by " + moved.moveS() + " s")
                        .collect(Collectors.joining(
                                ", ", "Fitting moved the published times of ", ", because " + each.getKey())));
        return Stream.concat(moves, doubts.untied()).toList();
    }

    private Stream<String> untied() {
        List<PortionTie> possible = PortionTie.in(set);
        return PortionTie.allIn(set).stream()
                .filter(tie -> !possible.contains(tie) || !Tied.isInTimetable(scenario, tie))
                .map(tie -> "The portions are dispatched independently in " + tie.describe(set) + ", because "
                        + (possible.contains(tie)
                                ? "they have no way to one platform. Check the tracks and routes there"
                                : "a train is tied to only one portion at a stop"));
    }

    private Moved explain(int train) {
        int moveS = Shift.of(scenario, train).publishedS();
        String cause = tooEarly(train)
                .or(() -> tooSlow(train, moveS / 2))
                .or(() -> inTheWay(train))
                .or(() -> tooSlow(train, 1))
                .orElse(
                        "fitting found no place for it among the other trains near its published times. Check the tracks and the trains along its way");
        return new Moved(scenario.trainName(train), moveS, cause);
    }

    /** A train that is given much more time than it needs arrives early, where the real one waits on the way. */
    private Optional<String> tooEarly(int train) {
        List<BookedStop> stops = set.trains().get(train).stops();
        return scenario.sections(scenario.reference(), train).stream()
                .filter(run -> stops.get(run.section() + 1).arrivalPublished()
                        && stops.get(run.section() + 1).arrival() - run.arrival() > LARGE_MOVE_S)
                .findFirst()
                .map(
                        run -> "the run from "
                                + set.nameOf(stops.get(run.section()).point()) + " to "
                                + set.nameOf(stops.get(run.section() + 1).point())
                                + " takes much less time than is published. The real train waits on the way or takes another route; give it a call there");
    }

    /** The two published times that are furthest from leaving it time enough, if all such shortfalls add up to so much. */
    private Optional<String> tooSlow(int train, int leastS) {
        List<BookedStop> stops = set.trains().get(train).stops();
        List<SectionRun> runs = scenario.sections(scenario.reference(), train);
        Map<String, Integer> shortfallsS = new HashMap<>();
        int from = -1;
        int neededS = 0;
        for (int stop = 0; stop < stops.size(); stop++) {
            BookedStop at = stops.get(stop);
            String name = set.nameOf(at.point());
            int dwellS = stop == 0
                    ? 0
                    : runs.get(stop - 1).end() - runs.get(stop - 1).arrival();
            neededS += stop == 0
                    ? 0
                    : runs.get(stop - 1).legs().stream()
                            .mapToInt(leg -> set.courses().get(leg.profile()).runningS())
                            .sum();
            if (from >= 0 && (at.arrivalPublished() || at.departurePublished())) {
                int allowedS = (at.arrivalPublished() ? at.arrival() : at.departure() - dwellS)
                        - stops.get(from).departure();
                shortfallsS.put(
                        "the run from " + set.nameOf(stops.get(from).point()) + " to " + name
                                + " takes longer than is published. Check the route, the speeds and the train type there; 'trasse check' compares the running times",
                        neededS - allowedS);
            }
            if (at.arrivalPublished() && at.departurePublished() && stop + 1 < stops.size()) {
                shortfallsS.put(
                        "the stop at " + name
                                + " takes longer than is published. Check whether trains really reverse there, or set reversalSeconds or the dwell times",
                        dwellS - (at.departure() - at.arrival()));
            }
            from = at.departurePublished() ? stop : at.arrivalPublished() ? -1 : from;
            neededS = at.departurePublished() ? 0 : neededS + dwellS;
        }
        return shortfallsS.values().stream()
                                .mapToInt(shortS -> Math.max(0, shortS))
                                .sum()
                        < leastS
                ? Optional.empty()
                : Optional.of(Collections.max(shortfallsS.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
    }

    /** The block on which it would overlap longest with another train, if it ran its path at the booked times. */
    private Optional<String> inTheWay(int train) {
        List<BookedStop> stops = set.trains().get(train).stops();
        List<Occupation> wanted = new ArrayList<>();
        for (SectionRun run : scenario.sections(scenario.reference(), train)) {
            BookedStop end = stops.get(run.section() + 1);
            int shiftS = end.arrivalPublished()
                    ? end.arrival() - run.arrival()
                    : stops.get(run.section()).departure() - run.departure();
            wanted.addAll(set.occupations(
                    train,
                    run.steps().stream()
                            .map(step -> new Step(step.leg(), step.departure() + shiftS))
                            .toList()));
        }
        Map<Integer, List<Occupation>> byBlock = wanted.stream().collect(Collectors.groupingBy(Occupation::block));
        Map<Integer, Integer> overlapS = new TreeMap<>();
        IntStream.range(0, set.trains().size())
                .filter(other -> other != train)
                .mapToObj(other ->
                        set.occupations(other, scenario.reference().paths().get(other)))
                .flatMap(List::stream)
                .forEach(taken -> byBlock.getOrDefault(taken.block(), List.of()).stream()
                        .filter(taken::overlaps)
                        .forEach(own -> overlapS.merge(
                                own.block(),
                                Math.min(own.toS(), taken.toS()) - Math.max(own.fromS(), taken.fromS()),
                                Integer::sum)));
        return overlapS.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(longest -> describe(set.blocks().get(longest.getKey())));
    }

    private String describe(Block block) {
        String place = set.points().containsKey(block.point()) ? set.nameOf(block.point()) : block.point();
        String cause = switch (block.kind()) {
            case STATION_TRACK -> "other trains have the platform tracks at ";
            case CROSSING -> "other trains cross its route at ";
            default -> "other trains have the " + (block.isSingleTrack() ? "single track" : "line") + " near ";
        };
        String remedy = switch (block.kind()) {
            case STATION_TRACK ->
                "Give that station's real tracks in the table of tracks, or mark trains that run coupled or turn there";
            case CROSSING -> "If there is a flyover or a parallel route, give it in the table of routes";
            default -> "Give that line's real tracks and signals, or mark trains that run coupled";
        };
        return cause + place + ". "
                + (set.isSurveyed()
                        ? "Check the map's signals, switches and stop positions there, or mark trains that run coupled or turn"
                        : remedy);
    }
}
