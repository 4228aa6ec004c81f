package org.trasse.dispatch.horizon;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Update;

/**
 * One cycle of a rolling horizon.
 *
 * @param solution with its plans in stored form
 * @param advice null under first come, first served, which gives no orders
 * @param updates the updates that it took in
 * @param postponed what is known, but cannot take effect while trains are committed as they are
 * @param replanned how many trains got another path than they had
 * @param notes what had to be assumed, and where its orders fall short
 */
public record PlannedCycle(
        ScenarioFormulation formulation,
        Solution solution,
        @Nullable Advice advice,
        List<Update> updates,
        List<Update> postponed,
        int replanned,
        List<String> notes) {
    public Scenario input() {
        return formulation.input();
    }

    /** What it means for each train and block, once the checker has accepted it. */
    public RunOutcome outcome() {
        return Outcomes.of(formulation, solution).with(advice);
    }

    /** Its orders, with the trains given by their numbers in the profile set. */
    public List<OrderBook.Given> given() {
        return Stream.ofNullable(advice)
                .flatMap(each -> each.orders().stream())
                .map(issued -> new OrderBook.Given(
                        issued.order().mapped(input().trainNumbers()::get, block -> block), issued.byS()))
                .toList();
    }

    /** The same with what led to it. The notes come before its own. */
    public PlannedCycle after(List<Update> taken, List<Update> putOff, List<String> assumed) {
        List<String> all = Stream.concat(assumed.stream(), notes.stream()).toList();
        return new PlannedCycle(formulation, solution, advice, taken, putOff, replanned, all);
    }
}
