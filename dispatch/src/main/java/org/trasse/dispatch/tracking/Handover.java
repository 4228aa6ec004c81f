package org.trasse.dispatch.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/**
 * Carries trains under way, and the dispatcher's decisions, over into another profile set of the same area. That is needed when
 * the window moves on, when a report needs further profiles, and when a service starts again from its last stored cycle.
 */
public final class Handover {
    private final Scenario from;
    private final Plan plan;
    private final Scenario to;
    private final Renumbering numbers;

    /** Takes some trains with their constraints and their paths, of which any may be empty, and all trains of the other set. */
    public Handover(Scenario from, Plan plan, Scenario to) {
        this.from = from;
        this.plan = plan;
        this.to = to;
        numbers = new Renumbering(from.set(), to.set());
    }

    /** Of all trains, also those that have left or have not been planned yet. */
    public static Handover of(TrainMovements movements, Scenario to) {
        List<Integer> trains = movements.all().trainNumbers();
        return new Handover(movements.traffic().scenario(movements.nowS(), trains), movements.planOf(trains), to);
    }

    /** The same without where the trains are. */
    public Handover withoutPaths() {
        return new Handover(from, new Plan(Collections.nCopies(plan.paths().size(), List.of()), 0), to);
    }

    /** An order in the terms of the other set. Empty if that lacks one of its trains. */
    public Optional<OrderBook.Given> given(OrderBook.Given given) {
        return numbers.order(given.order()).map(order -> new OrderBook.Given(order, numbers.timeS(given.byS())));
    }

    /** Takes the movements of the other set, and returns what could not be carried over. */
    public List<Contradiction> into(TrainMovements movements) {
        TrafficState traffic = movements.traffic();
        List<Contradiction> lost = new ArrayList<>();
        for (int train = 0; train < plan.paths().size(); train++) {
            String name = from.trainName(train);
            if (numbers.train(train) >= 0) {
                carryOver(train, movements);
            } else if (from.constraints().of(train).state().isInside() && !hasLeft(train)) {
                lost.add(
                        new Contradiction(
                                name,
                                name
                                        + " is under way, but the timetable now has it run otherwise. It is placed anew from its reports."));
            }
        }
        // A stored cycle knows the cancelled trains only by their names.
        IntStream.range(0, traffic.size())
                .filter(train -> from.profileSetId() == to.profileSetId()
                        && from.constraints().cancelled().contains(to.trainName(train)))
                .forEach(train -> traffic.apply(new Update.Cancellation(Constraints.NO_TIME, train)));
        OrderBook book = from.constraints().orders();
        for (OrderBook.Decision decision : book.decisions()) {
            Optional<Order> order = numbers.order(decision.order());
            order.ifPresent(
                    same -> traffic.keep(traffic.orders().with(new OrderBook.Decision(same, decision.accepted()))));
            if (order.isEmpty()
                    && decision.order().trains().stream()
                            .anyMatch(train -> numbers.train(train) < 0 && !hasLeft(train))) {
                String name = from.trainName(decision.order().train());
                lost.add(new Contradiction(
                        name,
                        "The decision on the order for " + name + " at "
                                + from.set().nameOf(decision.order().point())
                                + " has lapsed, because the timetable now has one of its trains run otherwise."));
            }
        }
        traffic.give(book.given().stream().flatMap(each -> given(each).stream()).toList());
        return lost;
    }

    private boolean hasLeft(int train) {
        return from.set().occupations(train, plan.paths().get(train)).stream()
                .allMatch(each -> each.toS() <= from.constraints().nowS());
    }

    private void carryOver(int train, TrainMovements movements) {
        TrafficState traffic = movements.traffic();
        int there = numbers.train(train);
        TrainConstraints own = from.constraints().of(train);
        int firstStop = own.firstStop() == 0 ? 0 : Math.max(0, numbers.stop(train, own.firstStop()));
        int lastStop = own.lastStop() == from.set().trains().get(train).stops().size() - 1
                ? numbers.lastStop(train)
                : Math.min(numbers.lastStop(train), numbers.stop(train, own.lastStop()));
        if (firstStop >= lastStop || from.constraints().cancelled().contains(from.trainName(train))) {
            traffic.apply(new Update.Cancellation(Constraints.NO_TIME, there));
            return;
        }
        Map<Integer, Integer> nextStops =
                new HashMap<>(numbers.byStop(train, own.nextStops(), stop -> numbers.stop(train, stop)));
        nextStops
                .entrySet()
                .removeIf(skip -> !to.set().trains().get(there).runsThrough(skip.getKey(), skip.getValue()));
        traffic.constrain(
                there,
                traffic.constraints(there)
                        .between(firstStop, lastStop)
                        .with(
                                numbers.byStop(train, own.departuresS(), numbers::timeS),
                                numbers.byStop(train, own.tracks(), track -> track))
                        .skipping(nextStops));
        traffic.delay(there, numbers.stop(train, 0) == 0 ? from.entryDelaysS().get(train) : 0);
        if (!plan.paths().get(train).isEmpty()) {
            var nearest = new NearestPath(to, there, traffic.constraints(there));
            List<Step> path = nearest.to(keptLegs(train), delaysS(train)).steps();
            nearest.stopsOffTrack(path)
                    .forEach(stop ->
                            traffic.constrain(there, traffic.constraints(there).with(Map.of(), Map.of(stop, ""))));
            movements.follow(there, path);
        }
    }

    private Map<Integer, Integer> keptLegs(int train) {
        Map<Integer, Integer> kept = new HashMap<>();
        plan.paths()
                .get(train)
                .forEach(step ->
                        numbers.legs(train, step.leg()).forEach(leg -> kept.put(leg, numbers.timeS(step.departure()))));
        return kept;
    }

    private NavigableMap<Integer, Integer> delaysS(int train) {
        NavigableMap<Integer, Integer> delaysS = new TreeMap<>();
        for (SectionRun run : from.sections(plan, train)) {
            int stop = numbers.stop(train, run.section());
            to.runFrom(to.reference(), numbers.train(train), stop)
                    .ifPresent(booked -> delaysS.put(stop, numbers.timeS(run.departure()) - booked.departure()));
        }
        return delaysS;
    }
}
