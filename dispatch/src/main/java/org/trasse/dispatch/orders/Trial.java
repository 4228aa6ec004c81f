package org.trasse.dispatch.orders;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.trasse.dispatch.simulation.Simulated;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.model.orders.Order;

/** Some orders, none of which lapses, and how the trains run under them. */
record Trial(List<Order> orders, Simulated result) {

    /** Empty if the trains deadlock. */
    static Optional<Trial> of(Simulator simulator, List<Order> orders) {
        return simulator
                .under(orders)
                .map(result -> new Trial(
                        orders.stream()
                                .filter(order -> !result.lapsed().contains(order))
                                .toList(),
                        result));
    }

    long delayS() {
        return result.delayS();
    }

    List<Order> without(Collection<Order> some) {
        return orders.stream().filter(order -> !some.contains(order)).toList();
    }
}
