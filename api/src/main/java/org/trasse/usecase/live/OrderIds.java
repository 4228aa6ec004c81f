package org.trasse.usecase.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trasse.dispatch.tracking.Handover;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;

/** Gives each order an id that it keeps for as long as plans have it, so that a decision reaches the order that was meant. */
final class OrderIds {
    /** The ids of an earlier start of the service name nothing. */
    private final String prefix = Long.toString(System.currentTimeMillis(), Character.MAX_RADIX) + "-";

    private Map<String, OrderBook.Given> current = Map.of();
    private long count;

    /** Takes the orders of a new plan, and returns their ids. */
    List<String> of(List<OrderBook.Given> orders) {
        Map<String, OrderBook.Given> next = new LinkedHashMap<>();
        for (OrderBook.Given given : orders) {
            String id = current.entrySet().stream()
                    .filter(old -> !next.containsKey(old.getKey())
                            && old.getValue().order().isSameAs(given.order()))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElseGet(() -> prefix + ++count);
            next.put(id, given);
        }
        current = next;
        return List.copyOf(next.keySet());
    }

    /** Empty if the last plan does not have it. */
    Optional<Order> find(String id) {
        return Optional.ofNullable(current.get(id)).map(OrderBook.Given::order);
    }

    void handOver(Handover handover) {
        Map<String, OrderBook.Given> next = new LinkedHashMap<>();
        current.forEach((id, given) -> handover.given(given).ifPresent(same -> next.put(id, same)));
        current = next;
    }
}
