package org.trasse.dispatch.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.trasse.dispatch.simulation.Swap;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;

/** Groups the blocks on which trains have changed places into orders of sequence. */
final class Sequences {
    /** Two trains that meet again within this time have not parted, so one order covers both meetings. */
    private static final int ONE_STRETCH_S = 300;

    /** Trains that go first at one place within this time are named in one order. */
    private static final int ONE_VISIT_S = 1800;

    private Sequences() {}

    /** Takes swaps in the order of time. An order that is given already keeps its place, though its trains have moved on. */
    static List<Order> of(List<Swap> swaps, OrderBook book) {
        record Place(int train, String point, int firstS) {}
        Map<Place, List<Order.Behind>> places = new LinkedHashMap<>();
        for (List<Swap> stretch : stretches(swaps)) {
            Swap first = stretch.get(0);
            int train = first.leg().train();
            var behind = new Order.Behind(
                    first.otherLeg().train(),
                    first.leg().section(),
                    first.otherLeg().section(),
                    stretch.stream().map(Swap::meeting).toList());
            var alone = new Order.Sequence(train, first.point(), List.of(behind));
            String point = book.known()
                    .filter(order -> OrderBook.isPartOf(order, alone))
                    .findFirst()
                    .orElse(alone)
                    .point();
            Place place = places.keySet().stream()
                    .filter(each -> each.train() == train
                            && each.point().equals(point)
                            && first.timeS() - each.firstS() < ONE_VISIT_S)
                    .findFirst()
                    .orElse(new Place(train, point, first.timeS()));
            places.computeIfAbsent(place, key -> new ArrayList<>()).add(behind);
        }
        return places.entrySet().stream()
                .<Order>map(each ->
                        new Order.Sequence(each.getKey().train(), each.getKey().point(), each.getValue()))
                .toList();
    }

    /** Whether an order brings a swap about. */
    static boolean covers(Order.Sequence order, Swap swap) {
        var behind = new Order.Behind(swap.otherLeg().train(), 0, 0, List.of(swap.meeting()));
        return swap.leg().train() == order.train() && order.behind().stream().anyMatch(behind::overlaps);
    }

    private static List<List<Swap>> stretches(List<Swap> swaps) {
        List<List<Swap>> stretches = new ArrayList<>();
        Map<List<Integer>, List<Swap>> latest = new HashMap<>();
        for (Swap swap : swaps) {
            List<Integer> pair = List.of(swap.leg().train(), swap.otherLeg().train());
            List<Swap> stretch = latest.get(pair);
            if (stretch == null || !follows(swap, stretch.get(stretch.size() - 1))) {
                stretch = new ArrayList<>();
                stretches.add(stretch);
                latest.put(pair, stretch);
            }
            stretch.add(swap);
        }
        return stretches;
    }

    private static boolean follows(Swap swap, Swap before) {
        return swap.point().equals(before.point()) || swap.timeS() - before.timeS() <= ONE_STRETCH_S;
    }
}
