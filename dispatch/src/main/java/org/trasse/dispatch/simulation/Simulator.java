package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.timetable.Traffic;

/**
 * Runs the trains of a scenario without a plan. Each keeps its booked way and its booked place in every sequence, except as
 * it is ordered. It runs as early as the blocks allow, makes up time when it is late, and obeys speed restrictions. It
 * waits for a closure to end, and for its other portion, but for no connection. Thread-safe.
 */
public final class Simulator {
    private final ScenarioFormulation formulation;
    private final Problem problem;
    private final Closures closures;
    private final Ties ties;
    private final List<Vehicle> vehicles;
    private final List<Map<List<Order.OfWay>, WayFinder>> finders;

    /** Takes the plain problem of the formulation, which may have been limited to some routes. */
    public Simulator(ScenarioFormulation formulation, Problem problem) {
        this.formulation = formulation;
        this.problem = problem;
        closures = new Closures(formulation.input().constraints());
        ties = new Ties(formulation);
        vehicles = IntStream.range(0, formulation.chains().size())
                .mapToObj(number -> new Vehicle(formulation, problem, number))
                .toList();
        finders = Stream.<Map<List<Order.OfWay>, WayFinder>>generate(ConcurrentHashMap::new)
                .limit(vehicles.size())
                .toList();
    }

    /** An order that would lead into a deadlock lapses. Empty if the trains deadlock even so. */
    public Optional<Simulated> under(List<Order> orders) {
        return under(orders, Variation.NONE);
    }

    /** Empty if the rule deadlocks. */
    public Optional<Simulated> under(Baseline rule) {
        return under(rule, Variation.NONE);
    }

    /** The delay with dwells and running times drawn from a seed. The same seed gives the same ones under any orders or rule. */
    public OptionalLong delayS(List<Order> orders, long seed) {
        return under(orders, Variation.drawn(vehicles, seed)).stream()
                .mapToLong(Simulated::delayS)
                .findFirst();
    }

    public OptionalLong delayS(Baseline rule, long seed) {
        return under(rule, Variation.drawn(vehicles, seed)).stream()
                .mapToLong(Simulated::delayS)
                .findFirst();
    }

    /** Where a plan of the problem has trains in another sequence than the booked one. */
    public List<Swap> swapsIn(Plan plan) {
        return Swaps.in(plan, vehicles, problem.blocks().size());
    }

    private Optional<Simulated> under(List<Order> orders, Variation variation) {
        List<Order> valid = new ArrayList<>(orders);
        List<Order> lapsed = new ArrayList<>();
        while (true) {
            var simulation = new Simulation(this, valid, new BookedSequence(valid, this::vehicleOf), variation);
            Optional<PrecedenceGraph> graph = simulation.run();
            if (graph.isPresent() || simulation.culprit().isEmpty()) {
                return graph.map(settled -> new Simulated(problem, settled, lapsed));
            }
            valid.remove(simulation.culprit().get());
            lapsed.add(simulation.culprit().get());
        }
    }

    private Optional<Simulated> under(Baseline rule, Variation variation) {
        List<AreaTrain> trains = formulation.input().set().trains();
        Sequencing sequencing = switch (rule) {
            case BOOKED -> new BookedSequence(List.of(), this::vehicleOf);
            case FIRST_COME -> new RuleSequence(train -> 0);
            case PRIORITY -> new RuleSequence(train -> rank(trains.get(train).traffic()));
        };
        return new Simulation(this, List.of(), sequencing, variation)
                .run()
                .map(graph -> new Simulated(problem, graph, List.of()));
    }

    private static int rank(Traffic traffic) {
        return switch (traffic) {
            case LONG_DISTANCE -> 0;
            case REGIONAL -> 1;
            case SUBURBAN -> 2;
            case FREIGHT -> 3;
        };
    }

    Problem problem() {
        return problem;
    }

    Ties ties() {
        return ties;
    }

    Closures closures() {
        return closures;
    }

    int vehicleOf(int train) {
        return formulation.vehicleOf(train);
    }

    WayFinder[] wayFinders(List<Order> orders) {
        Map<Integer, List<Order.OfWay>> byVehicle = new HashMap<>();
        for (Order order : ties.forBothPortions(orders)) {
            if (order instanceof Order.OfWay way) {
                byVehicle
                        .computeIfAbsent(vehicleOf(order.train()), vehicle -> new ArrayList<>())
                        .add(way);
            }
        }
        var all = new WayFinder[vehicles.size()];
        Arrays.setAll(
                all,
                vehicle -> finders.get(vehicle)
                        .computeIfAbsent(
                                byVehicle.getOrDefault(vehicle, List.of()),
                                own -> new WayFinder(vehicles.get(vehicle), own, closures)));
        return all;
    }

    List<TrainConnection> connectionsHeldBy(List<Order> orders) {
        return problem.connections().isEmpty()
                ? List.of()
                : orders.stream()
                        .flatMap(order -> order instanceof Order.Hold hold
                                ? formulation.connectionOf(hold).stream().boxed()
                                : Stream.empty())
                        .map(problem.connections()::get)
                        .toList();
    }
}
