package org.trasse.dispatch.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.BookedWay;
import org.trasse.dispatch.formulation.OrderLegs;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.dispatch.measures.Obstacles;
import org.trasse.dispatch.simulation.Simulated;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.TrainConstraints;

/**
 * Finds orders that are enough to bring a plan about, whatever each is worth. It begins with every change of track, halt, route and
 * sequence. While the simulator falls short of the plan under those, it says exactly how to run wherever the simulator ran otherwise.
 */
final class OrderFinder {
    private final ScenarioFormulation formulation;
    private final Scenario scenario;
    private final Simulator simulator;

    OrderFinder(ScenarioFormulation formulation, Simulator simulator) {
        this.formulation = formulation;
        this.simulator = simulator;
        scenario = formulation.input();
    }

    /** Takes a plan in stored form. */
    List<Order> ordersFor(Plan stored) {
        Plan plain = formulation.plain(stored);
        List<OpenSection> sections = OpenSection.in(scenario, stored);
        List<Order> orders = new ArrayList<>(
                Sequences.of(simulator.swapsIn(plain), scenario.constraints().orders()));
        for (OpenSection section : sections) {
            addAccepted(section, orders);
            Stream.of(platforms(section), halts(section), holds(section, stored))
                    .flatMap(List::stream)
                    .forEach(order -> addNew(order, orders));
            if (section.legs().stream().anyMatch(formulation.booked(section.train())::isLeftBy)) {
                addNew(route(section), orders);
            }
        }
        for (int before = -1; before < orders.size(); ) {
            before = orders.size();
            Optional<Simulated> result = simulator.under(orders);
            if (result.filter(each -> each.delayS() <= plain.cost() && formulation.obeysDecisions(each::plan))
                    .isEmpty()) {
                result.map(each -> formulation.stored(each.plan()))
                        .ifPresent(run -> sections.forEach(section -> spellOut(section, run, orders)));
                // If the trains deadlocked, nothing shows where they went astray.
                if (orders.size() == before) {
                    sections.stream()
                            .filter(this::leavesBookedBlocks)
                            .forEach(section -> addNew(route(section), orders));
                }
                if (orders.size() == before) {
                    sections.forEach(section -> addNew(speed(section), orders));
                }
            }
        }
        return orders;
    }

    private boolean leavesBookedBlocks(OpenSection open) {
        BookedWay booked = formulation.booked(open.train());
        return open.blocks(scenario.set()).stream().anyMatch(block -> !booked.uses(open.section(), block));
    }

    private void addAccepted(OpenSection section, List<Order> orders) {
        for (OrderBook.Decision decision : scenario.constraints().orders().decisions()) {
            if (decision.accepted()
                    && decision.order() instanceof Order.OfWay order
                    && section.legs().stream()
                            .anyMatch(OrderLegs.carryingOut(order, scenario, formulation.booked(order.train())))) {
                addNew(
                        order instanceof Order.Speed
                                ? speed(section)
                                : order instanceof Order.OtherRoute ? route(section) : order,
                        orders);
            }
        }
    }

    private List<Order> platforms(OpenSection open) {
        TrainConstraints constraints = scenario.constraints().of(open.train());
        Map<Integer, String> tracks =
                new TreeMap<>(Map.of(open.run().nextStop(), open.run().toTrack()));
        if (open.section() == constraints.firstStop() && !constraints.state().isInside()) {
            tracks.put(open.section(), open.run().fromTrack());
        }
        return tracks.entrySet().stream()
                .filter(at ->
                        !at.getValue().equals(formulation.booked(open.train()).trackAt(at.getKey()))
                                && !constraints.tracks().containsKey(at.getKey()))
                .<Order>map(at -> new Order.OtherPlatform(
                        open.train(), point(open.train(), at.getKey()), at.getKey(), at.getValue()))
                .toList();
    }

    private List<Order> halts(OpenSection open) {
        Map<String, String> booked = formulation.booked(open.train()).halts(open.section());
        Set<String> passed = new TreeSet<>();
        open.legs()
                .forEach(leg -> leg.course().waypoints().stream()
                        .filter(at -> at.speedKmh() > 0)
                        .forEach(at -> passed.add(at.point())));
        List<Order> orders = new ArrayList<>();
        for (StoredLeg leg : open.legs()) {
            if (leg.haltsOnTheWay()) {
                String point = leg.course().endPoint();
                passed.remove(point);
                if (!leg.course().toTrack().equals(booked.get(point))) {
                    orders.add(new Order.ExtraHalt(
                            open.train(), point, open.section(), leg.course().toTrack()));
                }
            }
        }
        passed.stream()
                .filter(booked::containsKey)
                .forEach(point -> orders.add(new Order.NoHalt(open.train(), point, open.section())));
        return orders;
    }

    private List<Order> holds(OpenSection open, Plan stored) {
        return scenario.constraints().connections().stream()
                .filter(each -> each.onward() == open.train()
                        && each.onwardStop() == open.section()
                        && !open.isBegun()
                        && scenario.keeps(stored, each))
                .<Order>map(each -> new Order.Hold(
                        open.train(),
                        point(open.train(), open.section()),
                        open.section(),
                        each.feeder(),
                        each.feederStop()))
                .toList();
    }

    private void spellOut(OpenSection planned, Plan simulated, List<Order> orders) {
        Optional<OpenSection> run = OpenSection.of(scenario, simulated, planned.train()).stream()
                .filter(each -> each.section() == planned.section())
                .findFirst();
        if (run.filter(each -> each.run().legs().equals(planned.run().legs())).isPresent()) {
            return;
        }
        boolean otherBlocks = run.filter(each ->
                        Set.copyOf(each.blocks(scenario.set())).equals(Set.copyOf(planned.blocks(scenario.set()))))
                .isEmpty();
        if (!(otherBlocks && addNew(route(planned), orders))) {
            addNew(speed(planned), orders);
        }
    }

    private Order route(OpenSection open) {
        return new Order.OtherRoute(
                open.train(),
                point(open.train(), open.section()),
                open.section(),
                open.blocks(scenario.set()),
                Obstacles.divertedBy(scenario, open.train(), open.run()).isPresent());
    }

    private Order speed(OpenSection open) {
        List<Integer> legs = open.run().steps().stream().map(Step::leg).toList();
        return new Order.Speed(
                open.train(),
                point(open.train(), open.section()),
                open.section(),
                open.legs().get(0).option().pace(),
                legs);
    }

    private static boolean addNew(Order order, List<Order> orders) {
        return !orders.contains(order) && orders.add(order);
    }

    private String point(int train, int stop) {
        return scenario.set().trains().get(train).stops().get(stop).point();
    }
}
