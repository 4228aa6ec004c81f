package org.trasse.dispatch.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/** A scenario as a dispatch solves it: the search's own solution, and the advice that is made of it. */
record Solved(Solution search, Solution solution, Advice advice) {
    static Solved of(Scenario scenario) {
        var formulation = new ScenarioFormulation(scenario);
        Solution found = formulation.stored(new Optimizer(Settings.of(Method.PMC_CG, 60, 1))
                .solve(formulation.problem(), ConflictTable.derivedFrom(formulation.problem()), SearchListener.NONE));
        Advisor.Advised advised = advisor(formulation).advise(found, Method.PMC_CG);
        assertThat(found.optimal()).isTrue();
        assertThat(advised.advice().simulatedDelayS())
                .isEqualTo(advised.advice().delayS());
        return new Solved(found, advised.solution(), advised.advice());
    }

    static Advisor advisor(ScenarioFormulation formulation) {
        return new Advisor(
                formulation, RouteLimit.of(formulation.input(), formulation.problem(), Settings.UNLIMITED, List.of()));
    }

    /** Each with its worth. */
    List<String> orders() {
        return advice.orders().stream()
                .map(order -> order.text() + " " + order.worthS())
                .toList();
    }

    Order onlyOrder() {
        assertThat(advice.orders()).hasSize(1);
        return advice.orders().get(0).order();
    }

    void is(long delayS, long cost, String... orders) {
        assertThat(orders()).containsExactly(orders);
        assertThat(advice.delayS()).as("the delay").isEqualTo(delayS);
        assertThat(solution.plan().cost()).as("the cost").isEqualTo(cost);
    }
}
