package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Train;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.testing.BruteForce;
import org.trasse.testing.TinyProblems;

class BruteForceTest {
    private static Solution solve(Problem problem, Settings settings) {
        return new Optimizer(settings).solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE);
    }

    @Property(seed = "1")
    void costAndBoundEqualTheOptimum(@ForAll long seed) {
        Problem problem = new TinyProblems(seed).problem(3 + (int) (seed & 1), 2, false);
        long optimum = BruteForce.optimum(problem).orElseThrow();

        Solution solution = solve(problem, Settings.of(Method.PMC_CG, 60, 1 + (int) (seed >> 1 & 1)));

        assertThat(List.of(solution.plan().cost(), solution.lowerBound())).containsOnly(optimum);
    }

    @Property(seed = "2")
    void withLatestTimesItFindsTheOptimumOrProvesThatThereIsNone(@ForAll long seed) {
        assertExact(new TinyProblems(seed).problem(3 + Math.floorMod(seed, 3), 3, true));
    }

    @Property(seed = "4")
    void soItDoesWithTrainsUnderWay(@ForAll long seed) {
        var random = new TinyProblems(seed);
        assertExact(random.underWay(random.problem(3 + Math.floorMod(seed, 2), 3, true)));
    }

    @Property(seed = "5")
    void andWithConnections(@ForAll long seed) {
        var random = new TinyProblems(seed);
        Problem problem = random.connected(
                random.problem(2 + Math.floorMod(seed, 2), (seed & 6) > 0 ? 3 : 2, (seed & 6) > 0),
                1 + Math.floorMod(seed, 3));
        assertExact((seed & 6) == 2 ? random.underWay(problem) : problem);
    }

    private static void assertExact(Problem problem) {
        OptionalLong optimum = BruteForce.optimum(problem);

        try {
            Solution solution = solve(problem, Settings.of(Method.PMC_CG, 60, 1));
            assertThat(List.of(solution.plan().cost(), solution.lowerBound())).containsOnly(optimum.orElseThrow());
        } catch (NoPlanException e) {
            List<Train> named = problem.trains().stream()
                    .filter(train -> e.getMessage().contains(train.id()))
                    .toList();
            assertThat(e).hasMessageStartingWith("Proven impossible");
            assertThat(BruteForce.optimum(new Problem(problem.blocks(), problem.profiles(), named)))
                    .isEmpty();
            assertThat(named)
                    .allSatisfy(spared -> assertThat(BruteForce.optimum(new Problem(
                                    problem.blocks(),
                                    problem.profiles(),
                                    named.stream()
                                            .filter(train -> !train.equals(spared))
                                            .toList())))
                            .isPresent());
        }
    }

    @Property(tries = 150, seed = "3")
    void thePapersMethodLiesBetweenTheOptimumAndItsStartAndClaimsNoFalseBound(@ForAll long seed) {
        Problem problem = new TinyProblems(seed).problem(3, 2, false);
        long optimum = BruteForce.optimum(problem).orElseThrow();

        Solution solution = solve(problem, Settings.of(Method.PAPER, 60, 1));

        assertThat(solution.plan().cost()).isBetween(optimum, solution.fcfs().cost());
        assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum);
    }
}
