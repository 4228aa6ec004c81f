package org.trasse.dispatch.orders;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.dispatch.measures.Obstacles;
import org.trasse.dispatch.measures.ServiceWords;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;

/**
 * The orders that change the service. The simulator takes them as given, so none is thinned out, and none has a worth of its
 * own: the rest of the plan rests on them.
 */
final class ServiceOrders {
    private final Scenario scenario;
    private final Constraints constraints;
    private final Plan stored;
    private final ServiceWords words;

    ServiceOrders(Scenario scenario, Plan stored) {
        this.scenario = scenario;
        this.stored = stored;
        constraints = scenario.constraints();
        words = new ServiceWords(scenario);
    }

    /** Those that have yet to be carried out, ranked by their deadlines. */
    List<IssuedOrder> issued(Deadlines deadlines) {
        List<IssuedOrder> issued = new ArrayList<>();
        constraints.services().changes().stream()
                .filter(this::isAhead)
                .sorted(Comparator.comparingInt(deadlines::of))
                .forEach(change -> issued.add(new IssuedOrder(
                        change,
                        deadlines.of(change),
                        text(change),
                        reason(change),
                        null,
                        issued.size() + 1,
                        null,
                        constraints.orders().isAccepted(change))));
        return issued;
    }

    private boolean isAhead(ServiceChange change) {
        if (change instanceof ServiceChange.ShortTurn turn) {
            return !constraints.of(turn.onto()).state().isInside();
        }
        if (!constraints.of(change.train()).runs()) {
            return scenario.section(scenario.reference(), change.train(), change.stop())
                                    .departure()
                            + scenario.entryDelaysS().get(change.train())
                    > constraints.nowS();
        }
        return scenario.arrivalS(
                        stored,
                        change.train(),
                        change instanceof ServiceChange.SkippedStops skip ? skip.toStop() : change.stop())
                > constraints.nowS();
    }

    private String text(ServiceChange change) {
        int train = change.train();
        String name = words.train(train);
        if (change instanceof ServiceChange.SkippedStops skip) {
            String stops = OrderTexts.listed(IntStream.range(skip.stop() + 1, skip.toStop())
                    .mapToObj(stop -> words.place(train, stop))
                    .toList());
            SectionRun run = scenario.section(stored, train, skip.stop());
            return Obstacles.divertedBy(scenario, train, run).isPresent()
                    ? "Divert " + name + " from " + words.place(train, skip.stop()) + " to "
                            + words.place(train, skip.toStop()) + OrderTexts.byLines(scenario.set(), run)
                            + ", leaving out " + stops + "."
                    : "Let " + name + " pass " + stops + " without stopping.";
        }
        var end = (ServiceChange.End) change;
        Siding siding = end.siding();
        if (end instanceof ServiceChange.ShortTurn turn) {
            SectionRun onward = scenario.section(stored, turn.onto(), turn.ontoStop());
            return "Turn " + name + " at " + words.place(train, end.stop())
                    + (siding == null ? "" : ", shunting it by track " + siding.track() + ",") + " to leave track "
                    + onward.fromTrack() + " at " + scenario.set().clock().time(onward.departure()) + " as "
                    + words.train(turn.onto()) + ".";
        }
        OptionalInt untilS = ((ServiceChange.Cancellation) end).untilS();
        if (untilS.isEmpty()) {
            return "Cancel " + name + words.unserved(end) + ".";
        }
        String track = siding == null
                ? scenario.runTo(stored, train, end.stop()).orElseThrow().toTrack()
                : siding.track();
        return "Cancel " + name + words.unserved(end) + ", and stable its vehicle on track " + track + " until "
                + scenario.set().clock().time(untilS.getAsInt()) + ".";
    }

    private String reason(ServiceChange change) {
        ServiceTerms terms = constraints.services().terms().get(change.train());
        if (change instanceof ServiceChange.SkippedStops skip) {
            return "The stops that it leaves out are priced at " + terms.skippedS(skip.stop(), skip.toStop()) + " s.";
        }
        var end = (ServiceChange.End) change;
        String why = words.lacksItsVehicle(end)
                ? "No vehicle is there for it. "
                : Obstacles.beyond(scenario, end)
                        .map(cause -> "Its booked way runs into " + cause.name() + ", until "
                                + scenario.set().clock().time(terms.blockedUntilS()) + ". ")
                        .orElse("");
        long priceS = terms.unservedS(end.stop(), words.resumesAt(end))
                + (end instanceof ServiceChange.ShortTurn ? terms.turnSurchargeS(end.stop()) : 0);
        return why + "Not running" + words.unserved(end) + " is priced at " + priceS + " s.";
    }
}
