package org.trasse.dispatch.formulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.timetable.Traffic;

/**
 * Says what orders cost in a scenario. The prices of platforms, routes, halts and slower running lie on the legs that
 * carry them out, so the search and its bound include them. The rest depend on the times of other trains, and no leg can
 * bear them.
 */
public final class OrderPricing {
    /** Passengers need about this long to hear of another platform and get there. */
    private static final int SHORT_NOTICE_S = 600;

    private static final Pattern NUMBERED = Pattern.compile("(\\d{1,6})\\D*");

    private final Scenario scenario;
    private final OrderBook book;
    private final Prices prices;
    private final IntFunction<BookedWay> booked;

    OrderPricing(Scenario scenario, IntFunction<BookedWay> booked) {
        this.scenario = scenario;
        this.booked = booked;
        book = scenario.constraints().orders();
        prices = book.prices();
    }

    public int of(Order order) {
        if (order instanceof Order.OtherPlatform platform) {
            return ofTrack(platform.train(), platform.stop(), platform.track());
        }
        if (order instanceof Order.ExtraHalt halt) {
            return ofHalt(halt.train(), halt.section(), halt.point(), halt.track());
        }
        if (order instanceof Order.Sequence) {
            return prices.of(Price.SEQUENCE);
        }
        if (order instanceof Order.OtherRoute) {
            return prices.of(Price.OTHER_ROUTE);
        }
        if (order instanceof Order.Speed) {
            return prices.of(Price.SPEED);
        }
        return prices.of(order instanceof Order.Hold ? Price.HELD : Price.OTHER_TRACK);
    }

    /** What a vehicle pays for going from one of its legs, or from {@link OrderLegs#START}, to another. */
    IntBinaryOperator ofSteps(Train train, IntFunction<@Nullable StoredLeg> stored, List<Integer> parts) {
        int[] ofLegs = new int[train.legs().size()];
        var leaving = new BitSet();
        var startsSection = new BitSet();
        for (int number = 0; number < ofLegs.length; number++) {
            StoredLeg leg = stored.apply(number);
            if (leg != null) {
                ofLegs[number] = ofLeg(leg);
                leaving.set(number, booked.apply(leg.train()).isLeftBy(leg));
                startsSection.set(number, leg.option().leavesStop());
            }
        }
        // A train that is under way on another route has paid for it.
        var paid = (BitSet) leaving.clone();
        if (parts.stream().anyMatch(this::isOffItsRoute)) {
            train.start().forEach(paid::set);
        }
        List<OrderLegs> near = book.given().stream()
                .filter(given -> parts.contains(given.order().train())
                        && given.isNear(scenario.constraints().nowS()))
                .flatMap(given -> given.order() instanceof Order.OfWay order ? Stream.of(order) : Stream.empty())
                .map(order -> new OrderLegs(
                        train, stored, OrderLegs.carryingOut(order, scenario, booked.apply(order.train()))))
                .toList();
        int routeS = prices.of(Price.OTHER_ROUTE);
        return (from, to) -> {
            boolean turnsOff = leaving.get(to) && (from == OrderLegs.START || startsSection.get(to) || !paid.get(from));
            int priceS = ofLegs[to] + (turnsOff ? routeS : 0);
            for (OrderLegs order : near) {
                priceS += order.forgoes(from, to) ? prices.of(Price.WITHDRAWAL) : 0;
            }
            return priceS;
        };
    }

    private boolean isOffItsRoute(int train) {
        List<Step> committed = scenario.constraints().of(train).state().committed();
        return !committed.isEmpty()
                && booked.apply(train)
                        .isLeftBy(StoredLeg.of(
                                scenario.set(),
                                train,
                                committed.get(committed.size() - 1).leg()));
    }

    private int ofLeg(StoredLeg leg) {
        int train = leg.train();
        TrainConstraints constraints = scenario.constraints().of(train);
        LegOption option = leg.option();
        int priceS = option.reachesStop()
                ? ofTrack(train, option.nextStop(), leg.course().toTrack())
                : 0;
        if (option.leavesStop()
                && leg.section() == constraints.firstStop()
                && !constraints.state().isInside()) {
            priceS += ofTrack(train, leg.section(), leg.course().fromTrack());
        }
        if (leg.haltsOnTheWay()) {
            priceS += ofHalt(
                    train, leg.section(), leg.course().endPoint(), leg.course().toTrack());
        }
        boolean slower = option.leavesStop()
                && option.pace() == Pace.SLOWER
                && booked.apply(train).section(leg.section()).pace() != Pace.SLOWER;
        return priceS + (slower ? prices.of(Price.SPEED) : 0);
    }

    private int ofHalt(int train, int section, String point, String track) {
        String usual = booked.apply(train).halts(section).get(point);
        return usual == null ? prices.of(Price.EXTRA_HALT) : usual.equals(track) ? 0 : prices.of(Price.OTHER_TRACK);
    }

    /** A track that the situation gives the train is free, since it has been announced already. */
    private int ofTrack(int train, int stop, String track) {
        String usual = booked.apply(train).trackAt(stop);
        if (track.equals(usual) || scenario.constraints().of(train).tracks().containsKey(stop)) {
            return 0;
        }
        AreaTrain own = scenario.set().trains().get(train);
        BookedStop call = own.stops().get(stop);
        if (!call.calls() || own.traffic() == Traffic.FREIGHT) {
            return prices.of(Price.OTHER_TRACK);
        }
        if (shareAPlatform(usual, track)) {
            return prices.of(Price.ACROSS_PLATFORM);
        }
        var order = new Order.OtherPlatform(train, call.point(), stop, track);
        boolean announced =
                book.given().stream().anyMatch(given -> given.order().equals(order)) || book.isAccepted(order);
        int dueS = stop == 0
                ? booked.apply(train).section(0).departure()
                : booked.apply(train).section(stop - 1).arrival();
        boolean soon = dueS
                        + scenario.entryDelaysS().get(train)
                        - scenario.constraints().nowS()
                < SHORT_NOTICE_S;
        return prices.of(Price.OTHER_PLATFORM) + (soon && !announced ? prices.of(Price.SHORT_NOTICE) : 0);
    }

    /** By the usual numbering, island platforms lie between tracks 2 and 3, 4 and 5, and so on. 5a and 5b are parts of one. */
    static boolean shareAPlatform(String track, String other) {
        Matcher first = NUMBERED.matcher(track);
        Matcher second = NUMBERED.matcher(other);
        return first.matches()
                && second.matches()
                && Integer.parseInt(first.group(1)) / 2 == Integer.parseInt(second.group(1)) / 2;
    }
}
