package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Partition crossover (Whitley, Hains and Howe). The trains on which two plans differ fall into sets that can each be taken
 * from either plan. So a plan that is worse as a whole still hands over what it does better at some hour or place.
 */
public final class Crossover {
    private Crossover() {}

    /** Takes each set from the schedule if that is cheaper than in the plan. Both must have all trains. */
    public static List<TrainPath> of(List<TrainPath> plan, Schedule schedule) {
        Set<Integer> different = plan.stream()
                .filter(path -> !path.equals(schedule.path(path.train())))
                .map(TrainPath::train)
                .collect(Collectors.toSet());
        var sets = new UnionFind<>(different);
        for (int train : different) {
            schedule.occupied().ownersNear(plan.get(train), 0).stream().forEach(other -> sets.union(train, other));
        }
        Map<Integer, Long> savings = new HashMap<>();
        for (int train : different) {
            savings.merge(
                    sets.find(train),
                    plan.get(train).cost() - schedule.path(train).cost(),
                    Long::sum);
        }
        List<TrainPath> child = new ArrayList<>(plan);
        different.stream()
                .filter(train -> savings.getOrDefault(sets.find(train), 0L) > 0)
                .forEach(train -> child.set(train, schedule.path(train)));
        return List.copyOf(child);
    }
}
