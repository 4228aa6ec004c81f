package org.trasse.dispatch.tracking;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.orders.Order;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Movement;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SameTrains;

/** The numbers and times that the trains, stops, legs, blocks and orders of one profile set have in another. */
final class Renumbering {
    private final ProfileSet from;
    private final ProfileSet to;
    private final Map<Integer, SameTrains.Same> trains;
    private final Map<String, Integer> blocks = new HashMap<>();
    private final int offsetS;

    Renumbering(ProfileSet from, ProfileSet to) {
        this.from = from;
        this.to = to;
        trains = SameTrains.between(from, to);
        offsetS = SameTrains.offsetS(from, to);
        to.blocks().forEach(block -> blocks.put(block.name(), blocks.size()));
    }

    /** It is -1 if the other set lacks the train. */
    int train(int train) {
        return Optional.ofNullable(trains.get(train))
                .map(SameTrains.Same::train)
                .orElse(-1);
    }

    int timeS(int timeS) {
        return timeS + offsetS;
    }

    /** It may lie before the train's first stop there, or after its last. */
    int stop(int train, int stop) {
        return stop + requireNonNull(trains.get(train)).stopShift();
    }

    int lastStop(int train) {
        return to.trains().get(train(train)).stops().size() - 1;
    }

    /** Without the stops that the train does not have there. */
    <T> Map<Integer, T> byStop(int train, Map<Integer, T> values, UnaryOperator<T> change) {
        return values.entrySet().stream()
                .filter(each -> stop(train, each.getKey()) >= 0 && stop(train, each.getKey()) <= lastStop(train))
                .collect(Collectors.toMap(each -> stop(train, each.getKey()), each -> change.apply(each.getValue())));
    }

    /** The legs there that make the same movement at the same place of the train's way. */
    List<Integer> legs(int train, int leg) {
        LegOption old = from.trains().get(train).legs().get(leg);
        Movement movement = Movement.of(from, old);
        List<LegOption> options = to.trains().get(train(train)).legs();
        return IntStream.range(0, options.size())
                .filter(each -> options.get(each).section() == stop(train, old.section())
                        && to.profiles().get(options.get(each).profile()).duration() == movement.durationS()
                        && Movement.of(to, options.get(each)).equals(movement))
                .boxed()
                .toList();
    }

    /** Empty if the other set lacks a train that the order names, or that part of its way. */
    Optional<Order> order(Order order) {
        if (!order.trains().stream().allMatch(trains::containsKey)) {
            return Optional.empty();
        }
        return Optional.of(withStopsAndTimes(order))
                .filter(moved -> !(moved instanceof Order.OfWay way) || hasSection(way.train(), way.section()))
                .filter(moved -> !(moved instanceof Order.OtherPlatform platform) || platform.stop() >= 0)
                .flatMap(moved -> moved.renumbered(
                        this::train,
                        block -> blocks.getOrDefault(from.blocks().get(block).name(), -1)));
    }

    private boolean hasSection(int train, int sectionThere) {
        return sectionThere >= 0 && sectionThere < lastStop(train);
    }

    private Order withStopsAndTimes(Order order) {
        int train = order.train();
        String point = order.point();
        if (order instanceof Order.Sequence sequence) {
            return new Order.Sequence(
                    train,
                    point,
                    sequence.behind().stream()
                            .map(each -> new Order.Behind(
                                    each.other(),
                                    stop(train, each.section()),
                                    stop(each.other(), each.otherSection()),
                                    meetings(each)))
                            .filter(each ->
                                    hasSection(train, each.section()) && hasSection(each.other(), each.otherSection()))
                            .toList());
        }
        if (order instanceof Order.OtherPlatform platform) {
            return new Order.OtherPlatform(train, point, stop(train, platform.stop()), platform.track());
        }
        if (order instanceof Order.OtherRoute route) {
            return new Order.OtherRoute(train, point, stop(train, route.section()), route.blocks(), route.diverted());
        }
        if (order instanceof Order.ExtraHalt halt) {
            return new Order.ExtraHalt(train, point, stop(train, halt.section()), halt.track());
        }
        if (order instanceof Order.Speed speed) {
            List<Integer> same = speed.legs().stream()
                    .flatMap(leg -> legs(train, leg).stream())
                    .toList();
            return new Order.Speed(train, point, stop(train, speed.section()), speed.pace(), same);
        }
        // Connections and changes of service come from situations, whose horizon stays in one set.
        return new Order.NoHalt(train, point, stop(train, ((Order.NoHalt) order).section()));
    }

    private List<Order.Meeting> meetings(Order.Behind behind) {
        return behind.meetings().stream()
                .map(each -> new Order.Meeting(each.block(), timeS(each.bookedS()), timeS(each.otherBookedS())))
                .toList();
    }
}
