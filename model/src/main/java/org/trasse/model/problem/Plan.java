package org.trasse.model.problem;

import java.util.List;

/** One path for each train of a problem, in the problem's order, and their total cost. */
public record Plan(List<List<Step>> paths, long cost) {
    public Plan {
        paths = paths.stream().map(List::copyOf).toList();
    }

    /** One train's share of the cost. */
    public long costOf(Problem problem, int train) {
        long sum = 0;
        for (Step step : paths.get(train)) {
            Leg leg = problem.trains().get(train).legs().get(step.leg());
            sum += leg.due()
                    .costOfEndingAt((long) step.departure()
                            + problem.profiles().get(leg.profile()).duration());
        }
        return sum;
    }
}
