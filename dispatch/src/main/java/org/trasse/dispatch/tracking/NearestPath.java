package org.trasse.dispatch.tracking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.Preferences;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** Finds the path that has a train's reported tracks and stops, and is otherwise as much like another as it can be. */
final class NearestPath {
    private static final long OTHER_LEG = 10_000;
    private static final long WRONG_TRACK = 100 * OTHER_LEG;
    private static final long AGAINST_A_REPORT = 100 * WRONG_TRACK;
    private static final long OTHER_STOPS = 100 * AGAINST_A_REPORT;

    private final ProfileSet set;
    private final AreaTrain train;
    private final TrainConstraints constraints;
    private final Preferences preferences;

    NearestPath(Scenario all, int number, TrainConstraints constraints) {
        set = all.set();
        train = set.trains().get(number);
        this.constraints = constraints;
        preferences = new Preferences(all, number);
    }

    /** Whether a path runs from the train's first stop to its last, and is as reported. */
    boolean fits(List<Step> path) {
        return isFirst(path.get(0).leg())
                && isLast(path.get(path.size() - 1).leg())
                && path.stream()
                        .allMatch(step -> makesItsStops(step.leg())
                                && stopsOffTrack(step.leg()).findAny().isEmpty());
    }

    /** The stops at which a path does not have the reported track. */
    List<Integer> stopsOffTrack(List<Step> path) {
        return path.stream().flatMap(step -> stopsOffTrack(step.leg())).toList();
    }

    /**
     * The nearest path.
     *
     * @param kept the legs to keep, with their departures
     * @param delaysS for some stops, how late the train leaves them; a delay holds until the next
     */
    TimedPath to(Map<Integer, Integer> kept, NavigableMap<Integer, Integer> delaysS) {
        List<Step> steps = new ArrayList<>();
        for (int leg : legs(kept.keySet())) {
            LegOption option = train.legs().get(leg);
            int delayS = Optional.ofNullable(delaysS.floorEntry(option.section()))
                    .map(Map.Entry::getValue)
                    .orElse(0);
            int usualS = option.leavesStop()
                    ? preferences.reference().get(option.section()).departure() + delayS
                    : Constraints.NO_TIME;
            steps.add(new Step(leg, kept.getOrDefault(leg, usualS)));
        }
        return new TimedPath(set, train, steps).chained();
    }

    /** Legs are stored each before its successors, so one pass finds the cheapest way to each. */
    private List<Integer> legs(Set<Integer> kept) {
        long[] cost = new long[train.legs().size()];
        int[] before = new int[cost.length];
        Arrays.setAll(cost, leg -> isFirst(leg) ? 0 : Long.MAX_VALUE);
        Arrays.fill(before, -1);
        int end = -1;
        for (int leg = 0; leg < cost.length; leg++) {
            if (cost[leg] < Long.MAX_VALUE) {
                cost[leg] += costOf(leg, kept);
                end = isLast(leg) && (end < 0 || cost[leg] < cost[end]) ? leg : end;
                for (int next : train.legs().get(leg).next()) {
                    if (cost[leg] < cost[next]) {
                        cost[next] = cost[leg];
                        before[next] = leg;
                    }
                }
            }
        }
        Deque<Integer> way = new ArrayDeque<>();
        for (int leg = end; leg >= 0; leg = before[leg]) {
            way.addFirst(leg);
        }
        return List.copyOf(way);
    }

    private long costOf(int leg, Set<Integer> kept) {
        long unusual = OTHER_LEG
                + preferences.of(leg).effort()
                + (train.legs().get(leg).wrongTrack() ? WRONG_TRACK : 0);
        return (kept.contains(leg) ? 0 : unusual)
                + AGAINST_A_REPORT * stopsOffTrack(leg).count()
                + (makesItsStops(leg) ? 0 : OTHER_STOPS);
    }

    private Stream<Integer> stopsOffTrack(int leg) {
        LegOption option = train.legs().get(leg);
        Course course = set.courses().get(option.profile());
        BiPredicate<Integer, String> off =
                (stop, track) -> !constraints.tracks().getOrDefault(stop, track).equals(track);
        return Stream.concat(
                Stream.of(option.section()).filter(stop -> isFirst(leg) && off.test(stop, course.fromTrack())),
                Stream.of(option.nextStop()).filter(stop -> option.reachesStop() && off.test(stop, course.toTrack())));
    }

    private boolean makesItsStops(int leg) {
        LegOption option = train.legs().get(leg);
        int nextStop = constraints.nextStops().getOrDefault(option.section(), option.section() + 1);
        return option.nextStop() == (nextStop > constraints.lastStop() ? option.section() + 1 : nextStop);
    }

    private boolean isFirst(int leg) {
        return train.legs().get(leg).leavesStop() && train.legs().get(leg).section() == constraints.firstStop();
    }

    private boolean isLast(int leg) {
        return train.legs().get(leg).reachesStop() && train.legs().get(leg).nextStop() == constraints.lastStop();
    }
}
