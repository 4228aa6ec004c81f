package org.trasse.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.trasse.model.displib.Displib;
import org.trasse.model.displib.DisplibLegs;
import org.trasse.model.displib.EventChecker;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;

class DisplibTest {
    private static final List<String> RESOURCES = TinyDisplib.RESOURCES;
    private static final int PROBLEMS = Math.max(100, Integer.getInteger("trasse.test.tries", 0));
    private static final Settings SETTINGS =
            new Settings(Method.PMC_CG, 20, 0, 1, 300, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);

    /** Two trains that could pass within a tick take long to prove, so the search is cut short and few may stay open. */
    @Test
    void theCostIsTheOptimumOverAllOrdersOfEventsAndTheBoundNoHigher() {
        var random = new SplittableRandom(1);
        int open = 0;
        for (int i = 0; i < PROBLEMS; i++) {
            Displib displib = TinyDisplib.problem(random, 2 + i % 2);
            open += checkedSolution(displib)
                            .filter(solution ->
                                    solution.lowerBound() < solution.plan().cost())
                            .isPresent()
                    ? 1
                    : 0;
        }
        assertThat(open).isLessThan(PROBLEMS / 50);
    }

    @Test
    void aHandOverWithinOneSecondIsFree() {
        assertThat(checkedSolution(new Displib(RESOURCES, List.of(moving(0, 1), moving(1, 2), moving(2, 3)))))
                .hasValueSatisfying(
                        solution -> assertThat(solution.plan().cost()).isZero());
    }

    @Test
    void aSwapOrARotationIsImpossible() {
        assertThat(checkedSolution(new Displib(RESOURCES, List.of(moving(0, 1), moving(1, 0)))))
                .isEmpty();
        assertThat(checkedSolution(new Displib(RESOURCES, List.of(moving(0, 1), moving(1, 2), moving(2, 0)))))
                .isEmpty();
    }

    /** Stands on one resource, and is on time if it is on the other after 5 s. */
    private static List<Displib.Operation> moving(int from, int to) {
        return List.of(
                new Displib.Operation(0, 0, 5, List.of(new Displib.Use(from, 0)), List.of(1), List.of()),
                new Displib.Operation(
                        0,
                        Leg.NEVER,
                        5,
                        List.of(new Displib.Use(to, 0)),
                        List.of(2),
                        List.of(new Displib.Cost(5, 1, 0))),
                new Displib.Operation(0, Leg.NEVER, 0, List.of(), List.of(), List.of()));
    }

    private static Optional<Solution> checkedSolution(Displib displib) {
        OptionalLong optimum = EventOrders.optimum(displib);
        Problem problem = DisplibLegs.of(displib);
        Supplier<Solution> solve =
                () -> new Optimizer(SETTINGS).solve(problem, ConflictTable.derivedFrom(problem), SearchListener.NONE);
        if (optimum.isEmpty()) {
            assertThatThrownBy(solve::get).as("%s", displib).hasMessageStartingWith("Proven impossible");
            return Optional.empty();
        }
        Solution solution = solve.get();
        EventChecker.Verdict verdict =
                EventChecker.check(displib, DisplibLegs.events(displib, problem, solution.plan()));
        assertThat(verdict.violation()).as("%s", displib).isEmpty();
        assertThat(List.of(verdict.cost(), solution.plan().cost()))
                .as("%s", displib)
                .containsOnly(optimum.getAsLong());
        assertThat(solution.lowerBound()).as("%s", displib).isLessThanOrEqualTo(optimum.getAsLong());
        return Optional.of(solution);
    }
}
