package org.trasse.model.orders;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * What a run has to respect of orders: their prices, the dispatcher's decisions, and those that are out already.
 *
 * @param given the orders of the cycle before, in a rolling horizon
 */
public record OrderBook(Prices prices, List<Decision> decisions, List<Given> given) {
    public static final OrderBook EMPTY = new OrderBook(Prices.NONE, List.of(), List.of());

    /** For this long before its deadline, an order is taken to have been passed on to signallers, drivers and passengers. */
    public static final int NEAR_S = 600;

    /** An order that every plan must carry out, or none may. */
    public record Decision(Order order, boolean accepted) {}

    /** An order with its deadline. */
    public record Given(Order order, int byS) {
        public boolean isNear(int nowS) {
            return byS - nowS <= NEAR_S;
        }
    }

    public OrderBook {
        decisions = List.copyOf(decisions);
        given = List.copyOf(given);
    }

    /** Whether the search is as it would be without any orders. */
    public boolean isNeutral() {
        return prices.isEmpty() && decisions.isEmpty();
    }

    public OrderBook pricedAt(Prices others) {
        return new OrderBook(others, decisions, given);
    }

    public OrderBook having(List<Given> others) {
        return new OrderBook(prices, decisions, others);
    }

    /** A later decision on the same order replaces the earlier one. An order that is refused was never given. */
    public OrderBook with(Decision decision) {
        Stream<Decision> others =
                decisions.stream().filter(each -> !each.order().isSameAs(decision.order()));
        return new OrderBook(
                prices,
                Stream.concat(others, Stream.of(decision)).toList(),
                given.stream()
                        .filter(each -> decision.accepted() || !isPartOf(decision.order(), each.order()))
                        .toList());
    }

    public OrderBook without(Collection<Decision> lapsed) {
        return new OrderBook(
                prices,
                decisions.stream().filter(each -> !lapsed.contains(each)).toList(),
                given);
    }

    /** For other numbers of the trains, with -1 for those that are gone. */
    public OrderBook among(IntUnaryOperator trains) {
        Function<Order, Stream<Order>> renumbered = order -> order.renumbered(trains, block -> block).stream();
        return new OrderBook(
                prices,
                decisions.stream()
                        .flatMap(each ->
                                renumbered.apply(each.order()).map(order -> new Decision(order, each.accepted())))
                        .toList(),
                given.stream()
                        .flatMap(each -> renumbered.apply(each.order()).map(order -> new Given(order, each.byS())))
                        .toList());
    }

    /** An order of sequence counts as accepted if any part of it is. */
    public boolean isAccepted(Order order) {
        return decisions.stream().anyMatch(each -> each.accepted() && isPartOf(each.order(), order));
    }

    public boolean isRefused(Order order) {
        return decisions.stream().anyMatch(each -> !each.accepted() && isPartOf(each.order(), order));
    }

    /** The orders that are accepted or given. */
    public Stream<Order> known() {
        return Stream.concat(
                decisions.stream().filter(Decision::accepted).map(Decision::order),
                given.stream().map(Given::order));
    }

    /** Whether an order says all or some of what a decided one does. */
    public static boolean isPartOf(Order decided, Order order) {
        if (decided instanceof Order.Sequence first && order instanceof Order.Sequence second) {
            return first.train() == second.train()
                    && first.behind().stream()
                            .anyMatch(own -> second.behind().stream().anyMatch(own::overlaps));
        }
        return decided.isSameAs(order);
    }
}
