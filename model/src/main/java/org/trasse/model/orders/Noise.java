package org.trasse.model.orders;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The total delay when dwells and running times vary, over many simulations.
 *
 * @param plan under the plan's orders
 */
public record Noise(Spread plan, Map<Baseline, Spread> baselines) {
    public static final int DRAWS = 1000;

    public Noise {
        baselines = Map.copyOf(baselines);
    }

    /**
     * The mean and the 90th percentile of the simulations that came to an end. Both are null if none did.
     *
     * @param deadlocks how many did not
     */
    public record Spread(@Nullable Long meanS, @Nullable Long p90S, int deadlocks) {}

    public Spread of(Baseline baseline) {
        return requireNonNull(baselines.get(baseline));
    }
}
