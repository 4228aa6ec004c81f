package org.trasse.optimizer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.LargeNeighbourhoodSearch;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Mends a plan after some trains have changed, and moves the others only where those need the room. Like {@link
 * PreferenceFit} it proves nothing, and gives the same plan on any machine.
 */
public final class PreferenceRepair {
    private static final int ROUNDS = 3;
    private static final int RUNS_PER_ROUND = 2;

    /** For each train that is not where it would like to be. */
    private static final int STEPS_PER_TRAIN_AND_ROUND = 8;

    private record Candidate(List<TrainPath> paths, double excess) {}

    private PreferenceRepair() {}

    /**
     * Returns a checked plan. The two problems differ only in their preferences, and no leg may have a latest time.
     *
     * @param near prefers each train's old path. The plan is fitted to this one first
     * @param wanted then each train in turn takes a path that this one prefers, if that is free
     * @param changed the trains that have to find their room after all others
     */
    public static Plan solve(Problem near, Problem wanted, BitSet changed, int threads) {
        try (var workers = new Workers(threads)) {
            var instance = new Instance(near, 1, workers);
            List<Integer> order = new ArrayList<>(FirstComeFirstServed.order(instance));
            order.sort(Comparator.comparing(train -> changed.get(train)
                    || instance.partners().with(train).stream().anyMatch(changed::get)));
            List<TrainPath> best =
                    FirstComeFirstServed.schedule(instance, order).orElseThrow().paths();
            for (int round = 0; round < ROUNDS; round++) {
                List<TrainPath> start = best;
                long firstSeed = (long) round * RUNS_PER_ROUND;
                best = Collections.min(
                                workers.map(RUNS_PER_ROUND, run -> descend(instance, start, firstSeed + run)),
                                Comparator.comparingDouble(Candidate::excess))
                        .paths();
            }
            var other = new Instance(wanted, 1, workers);
            Schedule schedule = Schedule.of(
                    other,
                    best.stream()
                            .map(path -> TrainPath.of(other.graph(path.train()), path.steps()))
                            .toList());
            schedule.improveEachTrain(() -> true);
            return PlanChecker.checked(wanted, Schedule.plan(schedule.paths()));
        }
    }

    private static Candidate descend(Instance instance, List<TrainPath> start, long seed) {
        Schedule schedule = Schedule.of(instance, start);
        var search = new LargeNeighbourhoodSearch(instance, schedule, train -> true, seed);
        long displaced = start.stream()
                .filter(path -> path.preference() > instance.alone(path.train()).preference())
                .count();
        for (int step = 0; step < STEPS_PER_TRAIN_AND_ROUND * displaced && search.totalExcess() > 0; step++) {
            search.step(0);
        }
        return new Candidate(schedule.paths(), search.totalExcess());
    }
}
