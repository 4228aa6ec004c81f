package org.trasse.dispatch.disruption;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.optimizer.SearchListener;

/** An open scenario as a dispatch solves it, with its orders. The plan is proven, and has passed both checkers. */
record Dispatched(Scenario settled, Solution solution, Advice advice, RunOutcome outcome) {
    static final Settings SETTINGS = Settings.of(Method.PMC_CG, 60, 1);

    static Dispatched of(BlockedLine line) {
        return of(line.snapshot().scenario(), line);
    }

    static Dispatched of(Scenario scenario, BlockedLine line) {
        var open = new ScenarioFormulation(scenario);
        ServiceSearch.Found found = new ServiceSearch(SETTINGS)
                .solve(open, line.conflicts(), open.warmStart(Method.PMC_CG), 60, SearchListener.NONE);
        Advisor.Advised advised =
                new Advisor(found.formulation(), RouteLimit.NONE).advise(found.solution(), Method.PMC_CG);
        assertThat(advised.solution().optimal()).as("proven").isTrue();
        assertThat(advised.advice().suffices())
                .as("the orders bring the plan about")
                .isTrue();
        return new Dispatched(
                found.formulation().input(),
                advised.solution(),
                advised.advice(),
                Outcomes.of(found.formulation(), advised.solution()));
    }

    /** The same with a decision on one of its changes. */
    Dispatched deciding(int change, boolean accepted, BlockedLine line) {
        Constraints open = settled.constraints().unsettled();
        var decision = new OrderBook.Decision(changes().get(change).order(), accepted);
        return of(settled.under(open.with(open.orders().with(decision))), line);
    }

    List<IssuedOrder> changes() {
        return advice.orders().stream()
                .filter(order -> order.order() instanceof ServiceChange)
                .toList();
    }

    List<String> measures(int train) {
        return outcome.trains().get(train).measures().stream()
                .map(TakenMeasure::sentence)
                .toList();
    }

    void is(long delayS, long cost, String... changes) {
        assertThat(changes().stream().map(IssuedOrder::text)).containsExactlyInAnyOrder(changes);
        assertThat(advice.delayS()).as("the delay").isEqualTo(delayS);
        assertThat(solution.plan().cost()).as("the cost").isEqualTo(cost);
    }
}
