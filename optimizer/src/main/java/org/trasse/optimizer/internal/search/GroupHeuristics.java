package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.trasse.optimizer.internal.cuts.FractionalColumn;
import org.trasse.optimizer.internal.heuristics.LargeNeighbourhoodSearch;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.path.TrainPath;

/** The primal heuristics of a {@link Group}. Each gives conflict-free paths for its trains, unless one finds no room. */
final class GroupHeuristics {
    /** Rounding makes this many local search steps for each column that a solution has beyond one per train. */
    private static final int STEPS_PER_FRACTION = 2;

    private static final int STEPS_PER_CONFLICT = 5;

    private GroupHeuristics() {}

    /** Takes columns by falling weight where they fit, routes the rest, and searches locally. */
    static Optional<List<TrainPath>> round(Instance instance, List<Integer> trains, Master.LpSolution lp, long seed) {
        var schedule = new Schedule(instance);
        List<FractionalColumn> columns = new ArrayList<>(lp.columns());
        columns.sort(Comparator.comparingDouble(column -> -column.weight()));
        for (FractionalColumn column : columns) {
            if (!schedule.has(column.path().train()) && schedule.occupied().admits(column.path())) {
                schedule.add(column.path());
            }
        }
        for (int train : trains) {
            if (!schedule.has(train)
                    && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                return Optional.empty();
            }
        }
        var neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, train -> true, seed);
        int steps = STEPS_PER_FRACTION * (columns.size() - trains.size());
        for (int step = 0; step < steps && schedule.cost() > lp.value() + 1; step++) {
            neighbourhood.step(0);
        }
        return Optional.of(schedule.paths());
    }

    /**
     * Mends the few conflicts among the best paths of groups that have merged, which often costs little or nothing.
     *
     * @param paths of two that conflict, the earlier stays
     * @param bound the search ends at this cost
     */
    static Optional<List<TrainPath>> mend(Instance instance, List<TrainPath> paths, long bound) {
        var schedule = new Schedule(instance);
        List<TrainPath> refused = schedule.changeTo(paths);
        var near = new BitSet();
        for (TrainPath path : refused) {
            near.or(schedule.occupied().ownersNear(path, 0));
            near.set(path.train());
            if (schedule.insert(path.train(), Double.POSITIVE_INFINITY).isEmpty()) {
                return Optional.empty();
            }
        }
        var neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, near::get, 0);
        for (int step = 0; step < STEPS_PER_CONFLICT * refused.size() && schedule.cost() > bound; step++) {
            neighbourhood.step(0);
        }
        return Optional.of(schedule.paths());
    }
}
