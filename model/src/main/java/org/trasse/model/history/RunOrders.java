package org.trasse.model.history;

import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;

/**
 * The orders of a stored run, with what is needed to find them again in another version of its area.
 *
 * @param orders by deadline, with the trains given by their numbers in the run's profile set
 * @param trains the names of that set's trains, by number
 * @param blocks the names of its blocks, by number
 */
public record RunOrders(String area, List<IssuedOrder> orders, List<String> trains, List<String> blocks) {
    /** One of the orders in the terms of a profile set. Empty if that lacks a train that it names, or has it stop elsewhere. */
    public Optional<Order> within(ProfileSet set, int position) {
        List<String> trainNames = set.trains().stream().map(AreaTrain::name).toList();
        List<String> blockNames = set.blocks().stream().map(Block::name).toList();
        return orders.get(position)
                .order()
                .renumbered(
                        train -> trainNames.indexOf(trains.get(train)), block -> blockNames.indexOf(blocks.get(block)))
                .filter(order -> fits(order, set));
    }

    private static boolean fits(Order order, ProfileSet set) {
        BiPredicate<Integer, Integer> has =
                (train, stop) -> stop < set.trains().get(train).stops().size();
        IntPredicate isAt = stop -> has.test(order.train(), stop)
                && set.trains().get(order.train()).stops().get(stop).point().equals(order.point());
        if (order instanceof Order.Sequence sequence) {
            return sequence.behind().stream()
                    .allMatch(each -> has.test(order.train(), each.section() + 1)
                            && has.test(each.other(), each.otherSection() + 1));
        }
        if (order instanceof ServiceChange change) {
            return isAt.test(change.stop());
        }
        if (order instanceof Order.Hold hold) {
            return isAt.test(hold.stop());
        }
        return order instanceof Order.OtherPlatform platform
                ? isAt.test(platform.stop())
                : has.test(order.train(), ((Order.OfWay) order).section() + 1);
    }
}
