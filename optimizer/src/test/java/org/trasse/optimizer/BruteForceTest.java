package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.Method;
import org.trasse.model.run.Settings;
import org.trasse.model.run.Solution;
import org.trasse.testing.BruteForce;
import org.trasse.testing.TinyProblems;

class BruteForceTest {
    private static Solution solve(Problem problem, int threads) {
        return new Optimizer(new Settings(Method.PMC_CG, 60, 0, threads, Integer.MAX_VALUE))
                .solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE);
    }

    @Property(tries = 1500, seed = "1")
    void costAndBoundEqualTheOptimum(@ForAll long seed) {
        Problem problem = new TinyProblems(seed).problem(3 + (int) (seed & 1), 2, false);
        long optimum = BruteForce.optimum(problem).orElseThrow();

        Solution solution = solve(problem, 1 + (int) (seed >> 1 & 1));

        assertThat(List.of(solution.plan().cost(), solution.lowerBound())).containsOnly(optimum);
    }
}
