package org.trasse.dispatch.orders;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.trasse.dispatch.formulation.BookedWay;
import org.trasse.dispatch.formulation.OrderLegs;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.dispatch.simulation.Swap;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/** By when each order of a plan must be given: before the first route is set that depends on it. */
final class Deadlines {
    private final ScenarioFormulation formulation;
    private final Scenario scenario;
    private final Plan stored;
    private final List<Swap> swaps;

    Deadlines(ScenarioFormulation formulation, Plan stored, List<Swap> swaps) {
        this.formulation = formulation;
        this.stored = stored;
        this.swaps = swaps;
        scenario = formulation.input();
    }

    /** Never before now, except for an order that was given for an earlier deadline and is being carried out. */
    int of(Order order) {
        int nowS = scenario.constraints().nowS();
        OptionalInt givenS = scenario.constraints().orders().given().stream()
                .filter(given -> OrderBook.isPartOf(given.order(), order))
                .mapToInt(OrderBook.Given::byS)
                .min();
        if (givenS.isPresent() && givenS.getAsInt() <= nowS) {
            return givenS.getAsInt();
        }
        OptionalInt plannedS = order instanceof Order.Sequence sequence
                ? ofSequence(sequence)
                : order instanceof Order.OfWay way
                        ? ofWay(way)
                        : order instanceof ServiceChange change ? ofChange(change) : ofHold((Order.Hold) order);
        return Math.max(
                nowS,
                plannedS.orElseGet(() -> givenS.orElseGet(
                        () -> stored.paths().get(order.train()).get(0).departure())));
    }

    /** If the plan has none of its swaps, the order only keeps the train from going first, from the start of its section. */
    private OptionalInt ofSequence(Order.Sequence order) {
        OptionalInt firstS = swaps.stream()
                .filter(swap -> Sequences.covers(order, swap))
                .mapToInt(Swap::byS)
                .min();
        return firstS.isPresent()
                ? firstS
                : firstSetS(
                        order.train(),
                        leg -> leg.section() == order.behind().get(0).section());
    }

    /** A driver needs the advice on a pace at the start, and a signaller any other order where the train leaves its booked blocks. */
    private OptionalInt ofWay(Order.OfWay order) {
        BookedWay booked = formulation.booked(order.train());
        Predicate<StoredLeg> leavesBlocks = leg -> leg.section() == order.section() && booked.lacksABlockOf(leg);
        Predicate<StoredLeg> carriesOut = OrderLegs.carryingOut(order, scenario, booked);
        OptionalInt firstS =
                firstSetS(order.train(), order instanceof Order.OtherRoute ? carriesOut.or(leavesBlocks) : carriesOut);
        return firstS.isPresent() ? firstS : firstSetS(order.train(), leg -> leg.section() == order.section());
    }

    /** Before the train leaves the last stop at which passengers can be told, or would have come to its first platform. */
    private OptionalInt ofChange(ServiceChange change) {
        int train = change.train();
        if (!scenario.constraints().of(train).runs()) {
            SectionRun booked = formulation.booked(train).section(change.stop());
            return OptionalInt.of(booked.departure()
                    + scenario.entryDelaysS().get(train)
                    - RouteSetting.leadS(scenario.set(), booked.legs().get(0), false));
        }
        return firstSetS(
                train,
                leg -> change instanceof ServiceChange.End
                        ? leg.option().nextStop() == change.stop()
                        : leg.section() == change.stop());
    }

    /** Before the train's route is set for the time at which it could leave otherwise. */
    private OptionalInt ofHold(Order.Hold order) {
        int bookedS = formulation.booked(order.train()).section(order.stop()).departure();
        int readyS = order.stop() == scenario.constraints().of(order.train()).firstStop()
                ? bookedS + scenario.entryDelaysS().get(order.train())
                : Math.max(bookedS, scenario.arrivalS(stored, order.train(), order.stop()));
        return OpenSection.of(scenario, stored, order.train()).stream()
                .filter(open -> open.section() == order.stop())
                .mapToInt(open -> readyS
                        - RouteSetting.leadS(scenario.set(), open.legs().get(0).option(), true))
                .findFirst();
    }

    private OptionalInt firstSetS(int train, Predicate<StoredLeg> test) {
        boolean inside = scenario.constraints().of(train).state().isInside();
        return OpenSection.of(scenario, stored, train).stream()
                .flatMapToInt(open -> open.legs().stream()
                        .filter(test)
                        .mapToInt(
                                leg -> open.departureS(leg) - RouteSetting.leadS(scenario.set(), leg.option(), inside)))
                .min();
    }
}
