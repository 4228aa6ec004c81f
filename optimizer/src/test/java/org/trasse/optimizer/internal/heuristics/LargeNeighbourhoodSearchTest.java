package org.trasse.optimizer.internal.heuristics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.internal.instance.CommitmentConflictException;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Workers;
import org.trasse.testing.BruteForce;
import org.trasse.testing.SingleLine;
import org.trasse.testing.Sketch;
import org.trasse.testing.TinyProblems;

class LargeNeighbourhoodSearchTest {
    @Property(tries = 300, seed = "1")
    void everyMoveLeavesAValidPlanAndAColdOneNoDearerPlan(@ForAll long seed) {
        var random = new TinyProblems(seed);
        Problem problem = (seed & 3) == 0 ? SingleLine.problem(seed, 6, 4) : random.problem(5, 3, (seed & 1) == 0);
        try (var workers = new Workers(1)) {
            var instance = new Instance(problem, 0, workers);
            FirstComeFirstServed.schedule(instance).ifPresent(schedule -> makeMoves(instance, schedule, seed));
        } catch (CommitmentConflictException e) {
            assertThat(BruteForce.optimum(problem)).isEmpty();
        }
    }

    /** A should wait 10 s for B at the first junction, and B 20 s for A at the second. Right of way at both costs 190 s. */
    @Test
    void onlyReorderingLetsEachOfTwoTrainsWaitForTheOther() {
        Problem problem = new Sketch()
                .train("A", "in: 210s first 0..100, a 100..210 held from 90", "out: 100s second 0..100 due 400")
                .train("B", "in: 390s first 0..100, b 100..390 held from 0", "out: 100s second 0..100 due 490")
                .problem();

        assertThat(costAfter(problem, neighbourhood -> neighbourhood.step(0))).isEqualTo(190);
        assertThat(costAfter(problem, neighbourhood -> neighbourhood.reorder(0)))
                .isEqualTo(30);
    }

    private static long costAfter(Problem problem, Consumer<LargeNeighbourhoodSearch> move) {
        try (var workers = new Workers(1)) {
            var instance = new Instance(problem, 0, workers);
            Schedule schedule = FirstComeFirstServed.schedule(instance).orElseThrow();
            var neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, train -> true, 1);
            IntStream.range(0, 100).forEach(step -> move.accept(neighbourhood));
            return schedule.cost();
        }
    }

    private static void makeMoves(Instance instance, Schedule schedule, long seed) {
        var neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, train -> true, seed);
        for (int step = 0; step < 40; step++) {
            long before = schedule.cost();
            boolean cold = step % 2 == 0;

            neighbourhood.reorder(cold ? 0 : 100);

            assertThat(PlanChecker.violations(instance.problem(), Schedule.plan(schedule.paths())))
                    .isEmpty();
            assertThat(schedule.cost())
                    .isEqualTo(TrainPath.totalCost(schedule.paths()))
                    .isLessThanOrEqualTo(cold ? before : Long.MAX_VALUE);
        }
    }
}
