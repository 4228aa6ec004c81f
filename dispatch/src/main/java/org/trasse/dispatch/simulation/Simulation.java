package org.trasse.dispatch.simulation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.TrainConnection;

/**
 * One attempt to run all trains under some orders. Whether a train makes up time depends on its times, and those depend
 * on how the others run, so the times are worked out a few times over, each time with the paces that the last suggest.
 */
final class Simulation {
    private static final int MOST_ROUNDS = 4;

    private final Simulator simulator;
    private final List<Order> orders;
    private final Sequencing sequencing;
    private final WayFinder[] finders;
    private final Driving[] drivings;

    /** The stages in which a train does not hurry, because it would get in the way of a train that must pass it first. */
    private final BitSet[] steady;

    private Variation variation;
    private Optional<Order> culprit = Optional.empty();

    Simulation(Simulator simulator, List<Order> orders, Sequencing sequencing, Variation variation) {
        this.simulator = simulator;
        this.orders = orders;
        this.sequencing = sequencing;
        this.variation = variation;
        finders = simulator.wayFinders(orders);
        drivings = Stream.of(finders).map(WayFinder::alone).toArray(Driving[]::new);
        steady = Stream.generate(BitSet::new).limit(finders.length).toArray(BitSet[]::new);
    }

    /** Empty if the trains deadlock. */
    Optional<PrecedenceGraph> run() {
        for (int round = 1; ; ) {
            Way[] ways = new Way[finders.length];
            Arrays.setAll(ways, vehicle -> finders[vehicle].way(drivings[vehicle]));
            var movements = new Movements(ways, simulator.problem().blocks().size(), variation);
            var graph = new PrecedenceGraph(
                    movements,
                    simulator.closures(),
                    node -> movements.stageOf(node) >= 0
                            && !drivings[movements.vehicleOfNode(node)]
                                    .restricted()
                                    .get(movements.stageOf(node)));
            holdForConnections(graph);
            OptionalInt apart = simulator.ties().link(graph);
            if (apart.isPresent()) {
                culprit = simulator.ties().blame(movements.vehicleOfNode(apart.getAsInt()), orders);
                return Optional.empty();
            }
            Obstruction obstruction = sequencing.apply(graph);
            if (obstruction == null && (round++ == MOST_ROUNDS || !adjustPaces(graph))) {
                return Optional.of(graph);
            }
            if (obstruction != null && !clear(graph, obstruction)) {
                culprit = sequencing.blame(movements, obstruction).or(() -> orderIn(movements, obstruction));
                return Optional.empty();
            }
        }
    }

    /** After a deadlock, an order that has a part in it. */
    Optional<Order> culprit() {
        return culprit;
    }

    private void holdForConnections(PrecedenceGraph graph) {
        Movements movements = graph.movements();
        for (TrainConnection connection : simulator.connectionsHeldBy(orders)) {
            Way feeder = movements.way(connection.feeder().train());
            Way onward = movements.way(connection.onward().train());
            int arrival = feeder.stepAmong(connection.feeder().legs());
            int departure = onward.stepAmong(connection.onward().legs());
            int from = movements.node(connection.feeder().train(), feeder.runOf(arrival));
            int to = movements.node(connection.onward().train(), onward.runOf(departure));
            graph.link(
                    from,
                    to,
                    movements.stretched(from, feeder.endS(arrival))
                            + connection.transferS()
                            - movements.stretched(to, onward.beginS(departure)));
        }
    }

    /** Lets trains hurry just where they are late, and says whether any takes other legs for that. */
    private boolean adjustPaces(PrecedenceGraph graph) {
        boolean changed = false;
        for (int vehicle = 0; vehicle < finders.length; vehicle++) {
            changed |= hurry(graph, vehicle, lateStages(graph, vehicle));
        }
        return changed;
    }

    /** Trains that have waited make up time, which may clear the way of one that cannot wait. */
    private boolean hurryAhead(PrecedenceGraph graph, Obstruction obstruction) {
        boolean changed = false;
        for (int vehicle : obstruction
                .nodes()
                .map(graph.movements()::vehicleOfNode)
                .distinct()
                .toArray()) {
            if (vehicle != graph.movements().vehicleOfNode(obstruction.node())) {
                BitSet late = lateStages(graph, vehicle);
                late.or(drivings[vehicle].hurried());
                changed |= hurry(graph, vehicle, late);
            }
        }
        return changed;
    }

    private BitSet lateStages(PrecedenceGraph graph, int vehicle) {
        BitSet late = finders[vehicle].hurried(
                graph.movements().way(vehicle),
                run -> graph.startS(graph.movements().node(vehicle, run)),
                drivings[vehicle]);
        late.andNot(steady[vehicle]);
        return late;
    }

    private boolean hurry(PrecedenceGraph graph, int vehicle, BitSet stages) {
        if (stages.equals(drivings[vehicle].hurried())) {
            return false;
        }
        drivings[vehicle] = drivings[vehicle].hurrying(stages);
        return !finders[vehicle]
                .way(drivings[vehicle])
                .hasLegsOf(graph.movements().way(vehicle));
    }

    /** Does what drivers and signals would do about an obstruction without any order, if there is anything left. */
    private boolean clear(PrecedenceGraph graph, Obstruction obstruction) {
        Movements movements = graph.movements();
        int vehicle = movements.vehicleOfNode(obstruction.node());
        return switch (obstruction.kind()) {
            case TOO_FAST -> {
                drivings[vehicle] = drivings[vehicle].slowingIn(movements.stageOf(obstruction.node()));
                yield true;
            }
            case UNDER_WAY ->
                hurryAhead(graph, obstruction)
                        || stopShort(vehicle, movements.way(vehicle))
                        || sequencing.letPass(movements, obstruction);
            case CIRCULAR_WAIT -> keepPlannedTimes(movements, obstruction) || keepBookedPace(movements, obstruction);
        };
    }

    private boolean stopShort(int vehicle, Way way) {
        Driving stopping = drivings[vehicle].stoppingShort();
        if (drivings[vehicle].stopsShort() || finders[vehicle].way(stopping).hasLegsOf(way)) {
            return false;
        }
        drivings[vehicle] = stopping;
        return true;
    }

    /** A run cannot pause at a signal, as a real train would that is a little late for a tight meeting. It loses its variation instead. */
    private boolean keepPlannedTimes(Movements movements, Obstruction obstruction) {
        Variation before = variation;
        obstruction.nodes().forEach(node -> {
            if (variation.runningShare(movements.vehicleOfNode(node), movements.stageOf(node)) > 0) {
                variation = variation.withoutRunning(movements.vehicleOfNode(node), movements.stageOf(node));
            }
        });
        return variation != before;
    }

    private boolean keepBookedPace(Movements movements, Obstruction obstruction) {
        boolean changed = false;
        for (int node : obstruction.nodes().toArray()) {
            int vehicle = movements.vehicleOfNode(node);
            int stage = movements.stageOf(node);
            if (stage >= 0 && drivings[vehicle].hurried().get(stage)) {
                steady[vehicle].set(stage);
                var hurried = (BitSet) drivings[vehicle].hurried().clone();
                hurried.clear(stage);
                drivings[vehicle] = drivings[vehicle].hurrying(hurried);
                changed = true;
            }
        }
        return changed;
    }

    /** An order for one of the runs that are stuck, or else for one of their trains. */
    private Optional<Order> orderIn(Movements movements, Obstruction obstruction) {
        Predicate<Order> ofVehicle = order -> obstruction
                .nodes()
                .anyMatch(node -> movements.vehicleOfNode(node) == simulator.vehicleOf(order.train()));
        Predicate<Order> ofRun = order -> order instanceof Order.OfWay way
                && obstruction.nodes().anyMatch(node -> {
                    int vehicle = simulator.vehicleOf(order.train());
                    int later = movements.stageOf(node)
                            - movements.way(vehicle).vehicle().stage(way.train(), way.section());
                    return movements.vehicleOfNode(node) == vehicle
                            && (later == 0 || (later == 1 && order instanceof Order.OtherPlatform));
                });
        return orders.stream()
                .filter(ofRun)
                .findFirst()
                .or(() -> orders.stream().filter(ofVehicle).findFirst());
    }
}
