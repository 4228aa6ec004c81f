package org.trasse.model.disruption;

import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.TrainConstraints;

/** What the changes of a settled scenario cost, in seconds of delay. It does not depend on any plan. */
public final class ServiceCosts {
    /** Taking back a turn or a cancellation that passengers and crews have been told of. An estimate. */
    private static final int ANNOUNCED_S = 900;

    /** Taking back one whose deadline is still far off. This only keeps plans of like cost from alternating. */
    private static final int PLANNED_S = 120;

    private ServiceCosts() {}

    /** Those of all trains, of the connections whose calls are not made, and of taking back what the cycle before had ordered. */
    public static long total(Scenario settled) {
        Constraints now = settled.constraints();
        Constraints before = now.unsettled();
        long trainsS = IntStream.range(0, now.trains().size())
                .mapToLong(train -> of(settled, train))
                .sum();
        long withdrawalsS = IntStream.range(0, now.services().terms().size())
                .mapToLong(train -> withdrawalS(before, train, now.services().endOf(train)))
                .sum();
        return trainsS + withdrawalsS + allConnections(before) - allConnections(now);
    }

    /** What a train leaves unserved. That of a second part is counted with its train. */
    public static long of(Scenario settled, int train) {
        Constraints now = settled.constraints();
        Services services = now.services();
        TrainConstraints booked = now.unsettled().of(train);
        if (services.changes().isEmpty() || !booked.runs()) {
            return 0;
        }
        ServiceTerms terms = services.terms().get(train);
        long priceS = terms.unservedS(booked.firstStop(), booked.lastStop());
        for (int part : IntStream.concat(IntStream.of(train), settled.secondPartOf(train).stream())
                .toArray()) {
            priceS -= terms.unservedS(now.of(part).firstStop(), now.of(part).lastStop());
            for (ServiceChange.SkippedStops skip : services.skipsOf(part)) {
                priceS += terms.skippedS(skip.stop(), skip.toStop());
            }
            if (services.endOf(part).orElse(null) instanceof ServiceChange.ShortTurn turn) {
                priceS += terms.turnSurchargeS(turn.stop());
            }
        }
        return Math.max(0, priceS);
    }

    /** What it costs to let a train end in some way, or as booked, if it has been ordered to end otherwise. Only a vehicle's first train pays. */
    public static int withdrawalS(Constraints open, int train, Optional<ServiceChange.End> end) {
        for (OrderBook.Given given : open.orders().given()) {
            if (given.order() instanceof ServiceChange.End ordered
                    && ordered.train() == train
                    && end.filter(ordered::isSameAs).isEmpty()
                    && open.beginsAWorking(train)) {
                return given.isNear(open.nowS()) ? ANNOUNCED_S : PLANNED_S;
            }
        }
        return 0;
    }

    private static long allConnections(Constraints constraints) {
        return constraints.connections().stream()
                .mapToLong(Constraints.Connection::cost)
                .sum();
    }
}
