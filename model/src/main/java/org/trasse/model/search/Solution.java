package org.trasse.model.search;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Plan;

/**
 * A checked plan and what is proven about it.
 *
 * @param fcfs the plan under first come, first served, if that rule finds one
 * @param lowerBound no plan of the problem costs less
 * @param estimate the figure at which the paper's method stopped, which is no bound
 * @param seconds wall time from the problem being in memory to the plan
 */
public record Solution(
        Plan plan,
        @Nullable Plan fcfs,
        long lowerBound,
        OptionalDouble estimate,
        double seconds,
        List<Iteration> iterations,
        SearchStatistics statistics) {
    public Solution {
        iterations = List.copyOf(iterations);
        if (lowerBound > plan.cost()) {
            throw new IllegalStateException("The lower bound " + lowerBound + " exceeds the cost " + plan.cost());
        }
    }

    /** The same solution with its plans in another form. */
    public Solution withPlans(UnaryOperator<Plan> form) {
        Plan own = form.apply(plan);
        Plan first = fcfs == null ? null : form.apply(fcfs);
        return new Solution(own, first, lowerBound, estimate, seconds, iterations, statistics);
    }

    public Solution withPlan(Plan other) {
        return new Solution(other, fcfs, lowerBound, estimate, seconds, iterations, statistics);
    }

    public Solution withoutFcfs() {
        return new Solution(plan, null, lowerBound, estimate, seconds, iterations, statistics);
    }

    public boolean optimal() {
        return lowerBound == plan.cost();
    }

    public String status() {
        return optimal() ? "optimal" : "feasible";
    }

    /** The share of the cost that a better plan could save at most. */
    public double gap() {
        return optimal() ? 0 : (double) (plan.cost() - lowerBound) / plan.cost();
    }
}
