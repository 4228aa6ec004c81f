package org.trasse.optimizer;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.trasse.model.problem.Leg;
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
 * Finds a conflict-free plan whose cost plus {@link Leg.Preference preferences} is small, by simulated annealing. It
 * proves nothing. It is seeded and counts steps, so a problem gives the same plan on any machine and any threads.
 *
 * @param rounds the temperature falls in this many equal steps to 0
 * @param firstTemperature the mean amount by which a move may worsen the plan at the start
 */
public record PreferenceFit(int rounds, double firstTemperature) {
    private static final int RUNS_PER_ROUND = 2;
    private static final int STEPS_PER_TRAIN_AND_ROUND = 3;

    private record Candidate(List<TrainPath> paths, double excess) {}

    /** Returns a checked plan. No leg may have a latest time, so that first come, first served finds a start. */
    public Plan solve(Problem problem, int threads, Runnable afterEachRound) {
        try (var workers = new Workers(threads)) {
            var instance = new Instance(problem, 1, workers);
            List<TrainPath> best =
                    FirstComeFirstServed.schedule(instance).orElseThrow().paths();
            for (int round = 0; round < rounds; round++) {
                List<TrainPath> start = best;
                int thisRound = round;
                List<Candidate> candidates =
                        workers.map(RUNS_PER_ROUND, run -> anneal(instance, start, thisRound, run));
                best = Collections.min(candidates, Comparator.comparingDouble(Candidate::excess))
                        .paths();
                afterEachRound.run();
            }
            Schedule schedule = Schedule.of(instance, best);
            schedule.improveEachTrain(() -> true);
            return PlanChecker.checked(problem, Schedule.plan(schedule.paths()));
        }
    }

    /** Whether first come, first served finds a start. Trains that are bound by precedences may have no way together. */
    public static boolean canStart(Problem problem) {
        try (var workers = new Workers(1)) {
            return FirstComeFirstServed.schedule(new Instance(problem, 1, workers))
                    .isPresent();
        }
    }

    private Candidate anneal(Instance instance, List<TrainPath> start, int round, int run) {
        Schedule schedule = Schedule.of(instance, start);
        var search =
                new LargeNeighbourhoodSearch(instance, schedule, train -> true, (long) round * RUNS_PER_ROUND + run);
        double temperature = firstTemperature * (rounds - 1 - round) / rounds;
        for (int step = 0; step < STEPS_PER_TRAIN_AND_ROUND * instance.size() && search.totalExcess() > 0; step++) {
            search.step(temperature);
        }
        return new Candidate(schedule.paths(), search.totalExcess());
    }
}
