package org.trasse.optimizer.internal.precedence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.heuristics.Sketch;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.BruteForce;
import org.trasse.testing.SingleLine;
import org.trasse.testing.TinyProblems;

class PrecedenceSearchTest {
    private static final int PROBLEMS = Integer.getInteger("trasse.test.tries", 50);

    /** The tree search proves this cost for five trains on a single line. */
    private static final long SINGLE_LINE_OPTIMUM = 604;

    private static final class Found implements PrecedenceSearch.Findings {
        final Map<List<Integer>, Long> bounds = new HashMap<>();
        final List<TrainPath> optimum = new ArrayList<>();

        @Override
        public void bound(List<Integer> trains, long seconds) {
            bounds.merge(trains, seconds, Math::max);
        }

        @Override
        public void optimum(List<TrainPath> paths) {
            optimum.addAll(paths);
        }

        @Override
        public void paths(List<TrainPath> paths) {}

        @Override
        public void sketch(Sketch sketch) {}
    }

    private static Instance instance(Problem problem) {
        try (var workers = new Workers(1)) {
            return new Instance(problem, 0, workers);
        }
    }

    private static List<TrainPath> firstPlan(Instance instance) {
        return FirstComeFirstServed.schedule(instance).orElseThrow().paths();
    }

    private static Found search(Instance instance, boolean exact) {
        var found = new Found();
        var search = new PrecedenceSearch(instance, new TickScale(instance.problem(), instance), exact, found);
        List<TrainPath> plan = firstPlan(instance);
        while (!search.isFinished()) {
            search.step(plan, new Deadline(60));
        }
        return found;
    }

    @Test
    void exactClustersEndInAnOptimalPlanThatNoBoundExceeds() {
        for (int seed = 0; seed < PROBLEMS; seed++) {
            Problem problem = new TinyProblems(seed).problem(4, 2, false);
            Instance instance = instance(problem);

            Found exact = search(instance, true);
            Found relaxed = search(instance, false);

            var plan = new Schedule(instance);
            assertThat(plan.changeTo(exact.optimum)).as("seed %d", seed).isEmpty();
            assertThat(plan.cost())
                    .as("seed %d", seed)
                    .isEqualTo(BruteForce.optimum(problem).orElseThrow());
            for (Found found : List.of(exact, relaxed)) {
                found.bounds.forEach((trains, bound) -> assertThat(bound)
                        .isLessThanOrEqualTo(TrainPath.totalCost(
                                trains.stream().map(plan::path).toList())));
            }
        }
    }

    @Test
    void itProvesTheOptimumOfASingleLine() {
        Found found = search(instance(SingleLine.problem(2, 5, 3)), true);

        assertThat(TrainPath.totalCost(found.optimum)).isEqualTo(SINGLE_LINE_OPTIMUM);
        assertThat(found.bounds).containsEntry(List.of(0, 1, 2, 3, 4), SINGLE_LINE_OPTIMUM);
    }

    @Test
    void resequencingLeadsFromFirstComeFirstServedToThatOptimum() {
        Instance instance = instance(SingleLine.problem(2, 5, 3));
        List<TrainPath> plan = firstPlan(instance);
        assertThat(TrainPath.totalCost(plan)).isGreaterThan(SINGLE_LINE_OPTIMUM);
        var resequencing = new Resequencing(instance, new TickScale(instance.problem(), instance), plan);

        for (int step = 0; step < 100 && TrainPath.totalCost(plan) > SINGLE_LINE_OPTIMUM; step++) {
            var found = new Schedule(instance);
            found.changeTo(resequencing.step(plan, new Deadline(60)));
            plan = found.paths().size() == plan.size() ? found.paths() : plan;
        }

        assertThat(TrainPath.totalCost(plan)).isEqualTo(SINGLE_LINE_OPTIMUM);
    }
}
