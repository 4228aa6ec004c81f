package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.TrainConnection;

/** How the trains ran in one simulation. */
public final class Simulated {
    private final Problem problem;
    private final Movements movements;
    private final int[] startsS;
    private final long[] delaysS;
    private final long delayS;
    private final List<Order> lapsed;

    Simulated(Problem problem, PrecedenceGraph graph, List<Order> lapsed) {
        this.problem = problem;
        this.lapsed = List.copyOf(lapsed);
        movements = graph.movements();
        startsS = IntStream.range(0, movements.nodes()).map(graph::startS).toArray();
        delaysS =
                IntStream.range(0, movements.vehicles()).mapToLong(this::costOf).toArray();
        delayS = LongStream.of(delaysS).sum()
                + problem.connections().stream()
                        .filter(each -> !keeps(each))
                        .mapToLong(TrainConnection::cost)
                        .sum();
    }

    /** What the plan costs without prices. */
    public long delayS() {
        return delayS;
    }

    /** One vehicle's share of that, without connections inside the area. */
    public long delayS(int vehicle) {
        return delaysS[vehicle];
    }

    /** Whether every run starts at the same time in both. */
    public boolean hasTimesOf(Simulated other) {
        return Arrays.equals(startsS, other.startsS);
    }

    /** The orders that could not be carried out, because trains would have waited for one another in a circle. */
    public List<Order> lapsed() {
        return lapsed;
    }

    /** As a plan of the plain problem. It is valid only if the simulation had no variation. */
    public Plan plan() {
        List<List<Step>> paths = new ArrayList<>();
        for (int train = 0; train < problem.trains().size(); train++) {
            paths.add(
                    train < movements.vehicles()
                            ? path(train)
                            : List.of(new Step(
                                    0, problem.trains().get(train).legs().get(0).earliest())));
        }
        return new Plan(paths, delayS);
    }

    private List<Step> path(int vehicle) {
        Way way = movements.way(vehicle);
        return IntStream.range(0, way.steps())
                .mapToObj(step -> new Step(way.leg(step), timeS(vehicle, step, way.beginS(step))))
                .toList();
    }

    private int timeS(int vehicle, int step, int offsetS) {
        int node = movements.node(vehicle, movements.way(vehicle).runOf(step));
        return startsS[node] + movements.stretched(node, offsetS);
    }

    private long costOf(int vehicle) {
        Way way = movements.way(vehicle);
        long cost = 0;
        for (int step = 0; step < way.steps(); step++) {
            cost += way.vehicle().leg(way.leg(step)).due().costOfEndingAt(timeS(vehicle, step, way.endS(step)));
        }
        return cost;
    }

    private boolean keeps(TrainConnection connection) {
        Way feeder = movements.way(connection.feeder().train());
        Way onward = movements.way(connection.onward().train());
        int arrival = feeder.stepAmong(connection.feeder().legs());
        int departure = onward.stepAmong(connection.onward().legs());
        return timeS(connection.onward().train(), departure, onward.beginS(departure))
                >= timeS(connection.feeder().train(), arrival, feeder.endS(arrival)) + connection.transferS();
    }
}
