package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * Combines the groups' best paths into one plan. Where two paths conflict, either train may take another path of the
 * same cost. If neither has one, their groups conflict and must be merged.
 */
final class CombinedPlan {

    private final Schedule schedule;
    private final List<int[]> conflicts = new ArrayList<>();
    private final Optional<List<TrainPath>> plan;

    /** Reuses the schedule of the last combination, most of which stays as it is. */
    CombinedPlan(Schedule schedule, List<TrainPath> paths) {
        this.schedule = schedule;
        List<TrainPath> waiting = schedule.changeTo(paths);
        List<TrainPath> stuck = waiting.stream()
                .filter(path -> !insertAtNoCost(path) && !displaceAtNoCost(path))
                .toList();
        for (TrainPath path : stuck) {
            schedule.occupied().ownersNear(path, 0).stream()
                    .forEach(other -> conflicts.add(new int[] {path.train(), other}));
        }
        boolean complete = true;
        for (TrainPath path : stuck) {
            complete &= schedule.insert(path.train(), Double.POSITIVE_INFINITY).isPresent();
        }
        plan = complete ? Optional.of(schedule.paths()) : Optional.empty();
    }

    /** The pairs of trains whose conflict could not be resolved at no cost. */
    List<int[]> conflicts() {
        return conflicts;
    }

    /** Conflict-free paths for all trains, unless one with a latest time found no room. */
    Optional<List<TrainPath>> plan() {
        return plan;
    }

    private boolean insertAtNoCost(TrainPath path) {
        if (schedule.occupied().admits(path)) {
            schedule.add(path);
            return true;
        }
        return schedule.insert(path.train(), (double) path.cost() + Pricer.TIE_BREAK_ROOM)
                .isPresent();
    }

    private boolean displaceAtNoCost(TrainPath path) {
        List<TrainPath> displaced = schedule.occupied().ownersNear(path, 0).stream()
                .mapToObj(schedule::remove)
                .toList();
        schedule.add(path);
        if (displaced.stream().allMatch(this::insertAtNoCost)) {
            return true;
        }
        schedule.remove(path.train());
        displaced.stream()
                .filter(other -> schedule.has(other.train()))
                .forEach(other -> schedule.remove(other.train()));
        displaced.forEach(schedule::add);
        return false;
    }
}
