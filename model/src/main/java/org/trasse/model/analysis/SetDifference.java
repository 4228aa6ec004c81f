package org.trasse.model.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;

/** What differs between two versions of an area, in a planner's terms. Trains are told apart by their names. */
public record SetDifference(
        List<String> removedTrains,
        List<String> addedTrains,
        List<RunningTime> runningTimes,
        List<HeadwayChange> headways) {
    /** The same change between two stops, for one or more trains. */
    public record RunningTime(List<String> trains, RunningTimes.Run before, RunningTimes.Run after) {
        public int changeS() {
            return after.bookedS() - before.bookedS();
        }
    }

    /** A headway between two neighbouring stations that has changed. */
    public record HeadwayChange(Headways.LineSection section, Headways.Headway before, Headways.Headway after) {
        public int changeS() {
            return after.seconds() - before.seconds();
        }
    }

    /** Changes are listed with the greatest first. */
    public static SetDifference between(ProfileSet before, ProfileSet after) {
        var headways = headways(new Headways(before), new Headways(after));
        return new SetDifference(onlyIn(before, after), onlyIn(after, before), runningTimes(before, after), headways);
    }

    private static List<String> onlyIn(ProfileSet set, ProfileSet other) {
        Set<String> others = other.trains().stream().map(AreaTrain::name).collect(Collectors.toSet());
        return set.trains().stream()
                .map(AreaTrain::name)
                .filter(name -> !others.contains(name))
                .toList();
    }

    private static List<RunningTime> runningTimes(ProfileSet before, ProfileSet after) {
        Map<List<String>, Deque<RunningTimes.Run>> old = new HashMap<>();
        RunningTimes.of(before)
                .forEach(run -> old.computeIfAbsent(
                                List.of(run.train(), run.from(), run.to()), key -> new ArrayDeque<>())
                        .add(run));
        Map<List<Object>, RunningTime> changes = new LinkedHashMap<>();
        for (RunningTimes.Run now : RunningTimes.of(after)) {
            RunningTimes.Run was = old.getOrDefault(List.of(now.train(), now.from(), now.to()), new ArrayDeque<>())
                    .poll();
            if (was != null && (was.bookedS() != now.bookedS() || was.minimumS() != now.minimumS())) {
                List<Integer> times = List.of(was.minimumS(), was.bookedS(), now.minimumS(), now.bookedS());
                List<Object> change = List.of(now.trainType(), now.from(), now.to(), times);
                RunningTime same = changes.computeIfAbsent(change, key -> new RunningTime(new ArrayList<>(), was, now));
                same.trains().add(now.train());
            }
        }
        return changes.values().stream()
                .sorted(Comparator.comparingInt(change -> -Math.abs(change.changeS())))
                .toList();
    }

    private static List<HeadwayChange> headways(Headways before, Headways after) {
        List<HeadwayChange> changes = new ArrayList<>();
        for (Headways.LineSection section : after.neighbours()) {
            Map<List<Headways.Pattern>, Headways.Headway> old = before.on(section).headways().stream()
                    .collect(Collectors.toMap(
                            headway -> List.of(headway.first(), headway.second()), headway -> headway));
            for (Headways.Headway now : after.on(section).headways()) {
                Headways.Headway was = old.get(List.of(now.first(), now.second()));
                if (was != null && was.seconds() != now.seconds()) {
                    changes.add(new HeadwayChange(section, was, now));
                }
            }
        }
        changes.sort(Comparator.comparingInt(change -> -Math.abs(change.changeS())));
        return changes;
    }
}
