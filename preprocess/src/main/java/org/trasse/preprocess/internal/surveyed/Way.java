package org.trasse.preprocess.internal.surveyed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.preprocess.internal.survey.Platform;
import org.trasse.preprocess.internal.survey.Rail;

/**
 * A train's way from one platform to another.
 *
 * @param reversing whether it arrived at the first from the direction in which it leaves
 * @param rails from the end of the first platform to the end of the last
 */
record Way(Platform.Side from, boolean reversing, List<Rail> rails, Platform.Side to) {
    /** Ways of reaching a stop that cost this much more than the best cannot win at the next. */
    private static final double KEPT_WITHIN_S = 900;

    /**
     * A place that a way must reach.
     *
     * @param sides where it may do so, and what each costs
     * @param reversalS what it costs to leave by the side it came from; infinite if it may not
     */
    record Goal(Map<Platform.Side, Double> sides, double reversalS) {}

    private record Arrival(
            Platform.Side side,
            double costS,
            @Nullable Way way,
            @Nullable Arrival before) {}

    /**
     * The cheapest ways from each goal to the next. Every good arrival at one is kept until the next is known, so that a train
     * takes a platform from which it can go on. If a goal cannot be reached, the ways end at the one before.
     */
    static List<Way> through(List<Goal> goals, RailSearch search) {
        List<Arrival> arrivals = goals.get(0).sides().entrySet().stream()
                .map(start -> new Arrival(start.getKey(), start.getValue(), null, null))
                .toList();
        for (int i = 1; i < goals.size(); i++) {
            List<Arrival> next = advance(
                    arrivals,
                    i == 1 ? Double.POSITIVE_INFINITY : goals.get(i - 1).reversalS(),
                    goals.get(i),
                    search);
            if (next.isEmpty()) {
                break;
            }
            arrivals = next;
        }
        Deque<Way> ways = new ArrayDeque<>();
        for (Arrival at = arrivals.stream()
                        .min(Comparator.comparingDouble(Arrival::costS))
                        .orElse(null);
                at != null && at.way() != null;
                at = at.before()) {
            ways.addFirst(at.way());
        }
        return List.copyOf(ways);
    }

    /** The way in parts, cut at each station that it passes. */
    List<Way> parts() {
        List<Way> parts = new ArrayList<>();
        Platform.Side last = from;
        int first = 0;
        for (int i = 0; i < rails.size() - 1; i++) {
            Rail rail = rails.get(i);
            Platform platform = rail.platform();
            if (platform != null
                    && !platform.point().equals(last.platform().point())
                    && !platform.point().equals(to.platform().point())) {
                for (Platform.Side side : platform.sides()) {
                    if (side.last() == rail) {
                        parts.add(new Way(last, reversing && first == 0, rails.subList(first, i + 1), side));
                        last = side;
                        first = i + 1;
                    }
                }
            }
        }
        parts.add(new Way(last, reversing && first == 0, rails.subList(first, rails.size()), to));
        return parts;
    }

    /** The first rail of its longest plain track. All ways between the two stations over that line track pass it. */
    Rail gate() {
        Rail gate = rails.get(0);
        Rail first = null;
        int longestM = 0;
        int plainM = 0;
        for (Rail rail : rails) {
            if (rail.platform() == null) {
                plainM = (first == null ? 0 : plainM) + rail.lengthM();
                first = first == null ? rail : first;
                if (plainM > longestM) {
                    longestM = plainM;
                    gate = first;
                }
            }
            first = rail.platform() != null || rail.onward() == null ? null : first;
        }
        return gate;
    }

    int wrongTrackM() {
        return Rail.lengthM(rails.stream().filter(Rail::isAgainstUsualDirection).toList());
    }

    private static List<Arrival> advance(List<Arrival> arrivals, double reversalS, Goal goal, RailSearch search) {
        record Start(Arrival arrival, Platform.Side side) {}
        IdentityHashMap<RailSearch.Label, Start> starts = new IdentityHashMap<>();
        List<RailSearch.Label> labels = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            for (Platform.Side side : arrival.side().platform().sides()) {
                double costS = arrival.costS() + (side.equals(arrival.side()) ? 0 : reversalS);
                if (Double.isFinite(costS) && search.usable().test(side.last())) {
                    labels.add(new RailSearch.Label(side.last(), costS, null));
                    starts.put(labels.get(labels.size() - 1), new Start(arrival, side));
                }
            }
        }
        Map<Rail, Platform.Side> sides =
                goal.sides().keySet().stream().collect(Collectors.toMap(Platform.Side::last, side -> side));
        Map<Rail, Double> targets = goal.sides().entrySet().stream()
                .collect(Collectors.toMap(end -> end.getKey().last(), Map.Entry::getValue));
        List<Arrival> next = new ArrayList<>();
        for (RailSearch.Label end : search.to(labels, targets, KEPT_WITHIN_S, false)) {
            Start start = requireNonNull(starts.get(end.start()));
            var way = new Way(
                    start.side(),
                    !start.side().equals(start.arrival().side()),
                    end.rails(),
                    requireNonNull(sides.get(end.rail())));
            if (!way.rails().isEmpty()) {
                next.add(new Arrival(
                        way.to(), end.costS() + requireNonNull(targets.get(end.rail())), way, start.arrival()));
            }
        }
        return next;
    }
}
