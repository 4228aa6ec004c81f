package org.trasse.dispatch.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;

/** How the plans so far have changed the service, and on what terms the next plan may change it. */
public final class PlannedChanges {
    private final TrafficState traffic;
    private final Scenario all;
    private final Situation situation;
    private final @Nullable ServicePricing pricing;
    private final List<ServiceChange> changes = new ArrayList<>();

    PlannedChanges(TrafficState traffic, Scenario all, Situation situation) {
        this.traffic = traffic;
        this.all = all;
        this.situation = situation;
        pricing = situation.allowance().measures().isEmpty() ? null : new ServicePricing(all, situation);
    }

    /** A copy, for a copy of the traffic state. */
    PlannedChanges(TrafficState traffic, PlannedChanges other) {
        this.traffic = traffic;
        all = other.all;
        situation = other.situation;
        pricing = other.pricing;
        changes.addAll(other.changes);
    }

    public Stream<ServiceChange> stream() {
        return changes.stream();
    }

    /** Notes how a plan changes the service of some trains, in place of what was planned for them before. */
    public void replace(List<Integer> planned, List<ServiceChange> own) {
        changes.removeIf(change -> planned.contains(change.train()));
        own.forEach(change -> changes.add(change.mapped(planned::get, block -> block)));
    }

    /** The trains whose vehicle should have come with a train that is cancelled there. They do not run if cancelling is allowed. */
    List<Integer> withoutVehicle() {
        Set<Integer> formed = traffic.turnarounds().stream()
                .map(Constraints.Turnaround::leaving)
                .collect(Collectors.toSet());
        IntPredicate lostItsTurnaround = train -> traffic.constraints(train).firstStop() == 0
                && !formed.contains(train)
                && situation.turnarounds().stream().anyMatch(turn -> turn.leaving() == train);
        IntPredicate lostItsLastTrip = train -> {
            int stop = traffic.constraints(train).firstStop();
            AreaTrain own = all.set().trains().get(train);
            return stop > 0
                    && ServicePricing.beginsATrip(own, stop)
                    && own.trips().stream().anyMatch(trip -> trip.lastStop() == stop);
        };
        return IntStream.range(0, traffic.size())
                .filter(train ->
                        traffic.runs(train) && traffic.constraints(train).runs())
                .filter(lostItsTurnaround.or(lostItsLastTrip))
                .boxed()
                .toList();
    }

    /** For the scenario of some trains, given by ascending number. */
    Services services(int nowS, List<Integer> taken) {
        if (pricing == null) {
            return Services.AS_BOOKED;
        }
        Allowance allowance = situation.allowance();
        List<Integer> missing = allowance.measures().contains(ServiceMeasure.CANCEL) ? withoutVehicle() : List.of();
        List<ServiceTerms> terms = new ArrayList<>();
        for (int part : taken) {
            int train = all.wholeOf(part);
            TrainConstraints own = traffic.constraints(train);
            boolean left = own.state().isInside()
                    && changes.stream()
                            .noneMatch(
                                    change -> change instanceof ServiceChange.ShortTurn turn && turn.onto() == train);
            terms.add(pricing.of(train, own, traffic.closures(), lateS(train, nowS), left || !missing.contains(train)));
        }
        List<ServiceChange> standing = changes.stream()
                .filter(change -> taken.containsAll(change.trains()) && fits(change))
                .map(change -> change.mapped(train -> Collections.binarySearch(taken, train), block -> block))
                .toList();
        return new Services(allowance.measures(), allowance.turnS(), terms, standing, null);
    }

    /** A change lapses if a report has since cancelled that part of one of its trains. */
    private boolean fits(ServiceChange change) {
        BiPredicate<Integer, Integer> runsOn = (train, stop) -> traffic.serves(all.wholeOf(train), stop);
        return runsOn.test(change.train(), change.stop())
                && !(change instanceof ServiceChange.ShortTurn turn && !runsOn.test(turn.onto(), turn.ontoStop()));
    }

    /** A train under way is at least as late as the next departure that it has yet to make. */
    private int lateS(int train, int nowS) {
        TrainConstraints own = traffic.constraints(train);
        boolean started =
                nowS != Constraints.NO_TIME && !own.state().committed().isEmpty();
        return started && traffic.nextStop(train) < own.lastStop()
                ? Math.max(
                        traffic.entryDelayS(train),
                        nowS
                                - all.section(all.reference(), train, traffic.nextStop(train))
                                        .departure())
                : traffic.entryDelayS(train);
    }
}
