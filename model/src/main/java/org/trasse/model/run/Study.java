package org.trasse.model.run;

import java.math.BigInteger;
import java.util.OptionalLong;
import org.trasse.model.search.Method;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;

/**
 * A grid of runs over seeded draws. Of {@code base} it uses the solver, the iteration limit, and the pricing for the
 * paper's method; of {@code draws}, all but the seed.
 */
public record Study(int profileSetId, String name, Settings base, Disturbance draws) {
    /** One point of the grid. */
    public record Cell(Method method, double gap, double timeLimitS, int trains, int k) {}

    /** One run of it. */
    public record Draw(Cell cell, long seed) {}

    /**
     * How one draw did.
     *
     * @param optimum the proven optimum of the same trains, routes and delays, if any run of the study has it
     */
    public record Result(
            Draw draw,
            BigInteger routingOptions,
            long cost,
            OptionalLong fcfsCost,
            long lowerBound,
            OptionalLong optimum,
            double seconds,
            SearchStatistics statistics,
            int iterations,
            double pricingS,
            double cliquesS,
            double lpS) {}

    public Settings settings(Cell cell, int threads) {
        Settings.Pricing pricing = cell.method() == Method.PAPER ? base.pricing() : Settings.Pricing.LABELS;
        int iterations = base.iterationLimit();
        return new Settings(
                cell.method(), cell.timeLimitS(), cell.gap(), threads, iterations, pricing, base.solver(), cell.k());
    }

    public Disturbance disturbance(long seed) {
        return new Disturbance(seed, draws.delayedShare(), draws.meanDelayS());
    }
}
