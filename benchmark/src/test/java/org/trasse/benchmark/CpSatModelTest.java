package org.trasse.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.testing.SingleLine;
import org.trasse.testing.Sketch;
import org.trasse.testing.Slow;

class CpSatModelTest {
    @Test
    void theComparisonModelFindsTheOptimumThatWasWorkedByHand() {
        Problem problem = new Sketch()
                .train(
                        "slow",
                        "main: 100s west 0..100, main 90..101 held | loop: 110s west 0..100, loop 90..110 held",
                        "on: 400s east 0..400 due 500")
                .train("fast", "through: 150s west 0..50, main 45..55, east 50..150 from 100 due 250")
                .problem();
        Plan first = new Optimizer(Settings.of(Method.FCFS, 60, 1))
                .solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE)
                .plan();

        assertThat(new CpSatModel(problem, first)
                        .solve(60, 1, SearchListener.NONE)
                        .map(Plan::cost))
                .contains(150L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    @Slow
    void branchAndPriceProvesTheSameOptimumOnProblemsTooLargeForBruteForce(int seed) {
        Problem problem = SingleLine.problem(seed, 4, 3);

        Solution solution = new Optimizer(Settings.of(Method.PMC_CG, 120, 2))
                .solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE);

        long optimum = new CpSatModel(problem, solution.fcfs())
                .solve(120, 2, SearchListener.NONE)
                .orElseThrow()
                .cost();
        assertThat(List.of(solution.plan().cost(), solution.lowerBound())).containsOnly(optimum);
    }
}
