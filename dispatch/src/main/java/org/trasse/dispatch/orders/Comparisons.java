package org.trasse.dispatch.orders;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.model.Progress;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.Noise;
import org.trasse.model.orders.Order;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;

/** What the rules of the railway make of a scenario, and what is left of a plan's gain when times vary. */
public final class Comparisons {
    private static final double NINETIETH = 0.9;

    private Comparisons() {}

    /** The delay under each rule that does not deadlock. */
    public static Map<Baseline, Long> baselinesS(ScenarioFormulation formulation) {
        return delaysS(baselines(formulation, new Simulator(formulation, formulation.plainProblem())));
    }

    /** The plans have passed the checker. */
    static Map<Baseline, Plan> baselines(ScenarioFormulation formulation, Simulator simulator) {
        Map<Baseline, Plan> plans = new EnumMap<>(Baseline.class);
        for (Baseline rule : Baseline.values()) {
            simulator
                    .under(rule)
                    .ifPresent(
                            result -> plans.put(rule, PlanChecker.checked(formulation.plainProblem(), result.plan())));
        }
        return plans;
    }

    static Map<Baseline, Long> delaysS(Map<Baseline, Plan> plans) {
        return plans.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().cost()));
    }

    /** The orders and each rule meet the same variations. */
    static Noise noise(Simulator simulator, List<Order> orders, Progress progress) {
        try (Progress.Task task = progress.begin("Simulating with noise", 1 + Baseline.values().length)) {
            Map<Baseline, Noise.Spread> rules = new EnumMap<>(Baseline.class);
            for (Baseline rule : Baseline.values()) {
                rules.put(rule, spread(seed -> simulator.delayS(rule, seed)));
                task.advance();
            }
            return new Noise(spread(seed -> simulator.delayS(orders, seed)), rules);
        }
    }

    private static Noise.Spread spread(LongFunction<OptionalLong> delayS) {
        long[] sortedS = LongStream.rangeClosed(1, Noise.DRAWS)
                .parallel()
                .flatMap(seed -> delayS.apply(seed).stream())
                .sorted()
                .toArray();
        if (sortedS.length == 0) {
            return new Noise.Spread(null, null, Noise.DRAWS);
        }
        long meanS = Math.round(LongStream.of(sortedS).average().orElseThrow());
        return new Noise.Spread(
                meanS, sortedS[(int) Math.ceil(NINETIETH * sortedS.length) - 1], Noise.DRAWS - sortedS.length);
    }
}
