package org.trasse.model.orders;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a dispatcher gets with a plan: the orders that bring it about, and what to compare it with. A delay here is what
 * a plan would cost without prices, so it is weighted, and includes broken connections, where a situation says so.
 *
 * @param orders by their deadlines
 * @param simulatedDelayS what the simulator reaches with the orders alone; null if it deadlocks
 * @param fcfsDelayS that of the plan under first come, first served, if there is one
 * @param searchCost the cost of the plan that the search found, before orders of little worth were left out
 * @param baselinesS the delay under each rule; one that deadlocks is missing
 */
public record Advice(
        List<IssuedOrder> orders,
        long delayS,
        @Nullable Long simulatedDelayS,
        @Nullable Long fcfsDelayS,
        long searchCost,
        Map<Baseline, Long> baselinesS,
        @Nullable Noise noise) {
    public Advice {
        orders = List.copyOf(orders);
        baselinesS = Map.copyOf(baselinesS);
    }

    /** The least delay under any rule, first come, first served included. Gains are stated against this. */
    public OptionalLong bestRuleS() {
        return bestRuleS(baselinesS, fcfsDelayS);
    }

    public static OptionalLong bestRuleS(Map<Baseline, Long> baselinesS, @Nullable Long fcfsDelayS) {
        return Stream.concat(baselinesS.values().stream(), Stream.ofNullable(fcfsDelayS))
                .mapToLong(Long::longValue)
                .min();
    }

    /** Whether the orders alone lead to no more than the plan's delay. */
    public boolean suffices() {
        return simulatedDelayS != null && simulatedDelayS <= delayS;
    }

    public Advice with(Noise measured) {
        return new Advice(orders, delayS, simulatedDelayS, fcfsDelayS, searchCost, baselinesS, measured);
    }
}
