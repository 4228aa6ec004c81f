package org.trasse.dispatch.formulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;

/**
 * Where a vehicle's legs carry out an order of way. A path either has one of those legs, or there is exactly one step at
 * which it gives up the last chance of one.
 */
public final class OrderLegs {
    /** Stands for the leg before the first. */
    static final int START = -1;

    private final Train train;
    private final BitSet carrying = new BitSet();
    private final BitSet leading = new BitSet();

    OrderLegs(Train train, IntFunction<@Nullable StoredLeg> stored, Predicate<StoredLeg> carriesOut) {
        this.train = train;
        List<Integer> order = train.legsInRunningOrder();
        for (int i = order.size() - 1; i >= 0; i--) {
            int leg = order.get(i);
            StoredLeg own = stored.apply(leg);
            carrying.set(leg, own != null && carriesOut.test(own));
            leading.set(
                    leg,
                    carrying.get(leg) || train.legs().get(leg).next().stream().anyMatch(leading::get));
        }
    }

    /** The test for the stored legs that carry out an order. */
    public static Predicate<StoredLeg> carryingOut(Order.OfWay order, Scenario scenario, BookedWay booked) {
        Predicate<StoredLeg> ofTrain = leg -> leg.train() == order.train();
        if (order instanceof Order.OtherPlatform platform) {
            int firstStop = scenario.constraints().of(order.train()).firstStop();
            return ofTrain.and(leg -> leg.trackAt(platform.stop(), firstStop)
                    .filter(platform.track()::equals)
                    .isPresent());
        }
        Predicate<StoredLeg> inSection = ofTrain.and(leg -> leg.section() == order.section());
        if (order instanceof Order.ExtraHalt halt) {
            return inSection.and(leg -> leg.haltsOnTheWay()
                    && leg.course().endPoint().equals(halt.point())
                    && leg.course().toTrack().equals(halt.track()));
        }
        if (order instanceof Order.Speed speed) {
            return inSection.and(
                    leg -> leg.option().leavesStop() && leg.option().pace() == speed.pace());
        }
        if (order instanceof Order.OtherRoute route) {
            int block = landmark(route, scenario.set(), booked);
            return inSection.and(leg -> leg.uses(block));
        }
        return inSection.and(leg -> runsThrough(leg, order.point()));
    }

    /** The block by which a route is known: the middle one of those that are not booked, on the open line if it can be. */
    private static int landmark(Order.OtherRoute route, ProfileSet set, BookedWay booked) {
        List<Integer> other = route.blocks().stream()
                .filter(block -> !booked.uses(route.section(), block))
                .toList();
        List<Integer> open = other.stream()
                .filter(block -> set.blocks().get(block).kind() == Block.Kind.OPEN_LINE)
                .toList();
        List<Integer> telling = open.isEmpty() ? other : open;
        return telling.isEmpty() ? -1 : telling.get(telling.size() / 2);
    }

    private static boolean runsThrough(StoredLeg leg, String point) {
        return leg.course().waypoints().stream().anyMatch(at -> at.point().equals(point) && at.speedKmh() > 0)
                && !(leg.haltsOnTheWay() && leg.course().endPoint().equals(point));
    }

    boolean carriesOut(int leg) {
        return carrying.get(leg);
    }

    /** Whether a path gives the order up by going from one leg, or from {@link #START}, to another. */
    boolean forgoes(int from, int to) {
        boolean open = from == START
                ? train.start().stream().anyMatch(leading::get)
                : leading.get(from) && !carrying.get(from);
        return open && !leading.get(to);
    }
}
