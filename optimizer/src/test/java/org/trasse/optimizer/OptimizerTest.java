package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.testing.SingleLine;
import org.trasse.testing.Sketch;
import org.trasse.testing.Slow;

class OptimizerTest {
    private static final Problem HARD = SingleLine.problem(1, 12, 4);

    private static Settings settings(Method method, double gap, int iterations) {
        return new Settings(method, 600, gap, 1, iterations, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);
    }

    private static Solution solve(Optimizer optimizer, Problem problem, SearchListener listener) {
        return optimizer.solve(problem, ConflictTable.derivedFrom(problem), listener);
    }

    @ParameterizedTest
    @CsvSource({"PMC_CG, 40", "PAPER, 4"})
    @Slow
    void oneThreadAndAnIterationLimitGiveTheSameResultEveryTime(Method method, int iterations) {
        List<Solution> solutions = Stream.generate(
                        () -> solve(new Optimizer(settings(method, 0, iterations)), HARD, SearchListener.NONE))
                .limit(2)
                .toList();

        assertThat(solutions.get(0).iterations()).hasSize(iterations);
        assertThat(solutions.stream()
                        .map(s -> List.of(
                                s.plan(),
                                s.lowerBound(),
                                s.iterations().stream()
                                        .map(Iteration::relaxation)
                                        .toList()))
                        .distinct())
                .hasSize(1);
    }

    @Test
    void itStopsAtTheGapAndTellsOfEachBetterPlanAndBound() {
        List<long[]> told = new ArrayList<>();

        Solution solution = solve(
                new Optimizer(settings(Method.PMC_CG, 0.2, Settings.UNLIMITED)),
                SingleLine.problem(4, 5, 4),
                (seconds, cost, bound) -> told.add(new long[] {cost, bound}));

        assertThat(solution.gap()).isLessThanOrEqualTo(0.2);
        assertThat(told.get(0)[0]).isEqualTo(solution.fcfs().cost());
        assertThat(told)
                .hasSizeGreaterThan(2)
                .isSortedAccordingTo(Comparator.comparingLong(news -> -news[0]))
                .isSortedAccordingTo(Comparator.comparingLong(news -> news[1]));
        assertThat(told.subList(0, told.size() - 1)).allMatch(news -> news[0] - news[1] > 0.2 * news[0]);
    }

    @Test
    void stoppingReturnsTheBestPlanSoFar() {
        var optimizer = new Optimizer(settings(Method.PMC_CG, 0, Settings.UNLIMITED));

        Solution solution = solve(optimizer, HARD, (seconds, cost, bound) -> optimizer.stop());

        assertThat(solution.status()).isEqualTo("feasible");
        assertThat(solution.plan().cost()).isLessThanOrEqualTo(solution.fcfs().cost());
    }

    @Test
    void aProblemWithoutTrainsCostsNothing() {
        assertThat(solve(new Optimizer(Settings.of(Method.PMC_CG, 10, 2)), new Sketch().problem(), SearchListener.NONE)
                        .optimal())
                .isTrue();
    }
}
