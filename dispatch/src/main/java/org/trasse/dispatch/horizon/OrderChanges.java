package org.trasse.dispatch.horizon;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.OrderCounts;
import org.trasse.model.situation.Update;

/** Counts, over the cycles of a rolling horizon, how often a dispatcher is told something else at the last moment. */
public final class OrderChanges {

    private List<OrderBook.Given> last = List.of();
    private boolean begun;
    private int orders;
    private int changedLate;
    private int addedLate;

    public void note(PlannedCycle cycle) {
        int nowS = cycle.input().constraints().nowS();
        List<OrderBook.Given> next = cycle.given();
        Predicate<OrderBook.Given> late = given -> given.byS() - nowS <= OrderCounts.LATE_S
                && cycle.updates().stream().noneMatch(update -> concerns(update, given.order()));
        for (OrderBook.Given given : last) {
            if (given.byS() > nowS
                    && late.test(given)
                    && next.stream().map(OrderBook.Given::order).noneMatch(given.order()::isSameAs)) {
                changedLate++;
            }
        }
        for (OrderBook.Given given : next) {
            if (last.stream().noneMatch(old -> OrderBook.isPartOf(old.order(), given.order()))) {
                orders++;
                addedLate += begun && late.test(given) ? 1 : 0;
            }
        }
        last = next;
        begun = true;
    }

    public OrderCounts counts() {
        return new OrderCounts(orders, changedLate, addedLate);
    }

    private static boolean concerns(Update update, Order order) {
        return update instanceof Update.Works
                || update instanceof Update.Reopening
                || !Collections.disjoint(update.trains(), order.trains());
    }
}
