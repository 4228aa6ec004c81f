package org.trasse.model.problem;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One path for each train of a problem, in the problem's order, and their total cost. */
public record Plan(List<List<Step>> paths, long cost) {
    public Plan {
        paths = paths.stream().map(List::copyOf).toList();
    }

    /** The paths with what they and the connections that they break cost. */
    public static Plan of(Problem problem, List<List<Step>> paths) {
        var uncosted = new Plan(paths, 0);
        LongStream trains = IntStream.range(0, paths.size()).mapToLong(train -> uncosted.costOf(problem, train));
        var broken = problem.connections().stream().filter(connection -> !connection.isKept(problem, paths));
        return new Plan(
                paths, trains.sum() + broken.mapToLong(TrainConnection::cost).sum());
    }

    /** One train's share of the cost, without connections. */
    public long costOf(Problem problem, int train) {
        long sum = 0;
        for (Step step : paths.get(train)) {
            Leg leg = problem.trains().get(train).legs().get(step.leg());
            long end = (long) step.departure()
                    + problem.profiles().get(leg.profile()).duration();
            sum += leg.due().costOfEndingAt(end, problem.ticksPerSecond());
        }
        return sum;
    }
}
