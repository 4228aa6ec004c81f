package org.trasse.model.search;

import java.util.Locale;

/**
 * What the user asks of the optimizer.
 *
 * @param gap it may stop once {@code (cost - lower bound) / cost} is at most this
 * @param iterationLimit it stops after so many rounds of column generation, or {@link #UNLIMITED}
 * @param pricing how the paper's method prices; the others always use labels
 * @param routeLimit the paper's k, which is applied to a problem before the optimizer gets it; or {@link #UNLIMITED}
 */
public record Settings(
        Method method,
        double timeLimitS,
        double gap,
        int threads,
        int iterationLimit,
        Pricing pricing,
        Solver solver,
        int routeLimit) {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    /** How new paths are found. */
    public enum Pricing {
        MIP,
        LABELS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What solves the linear and integer programs. */
    public enum Solver {
        ORTOOLS,
        GUROBI;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** With all routes. */
    public Settings(
            Method method,
            double timeLimitS,
            double gap,
            int threads,
            int iterationLimit,
            Pricing pricing,
            Solver solver) {
        this(method, timeLimitS, gap, threads, iterationLimit, pricing, solver, UNLIMITED);
    }

    /** Whether nothing but the time limit may depend on a clock. */
    public boolean isReproducible() {
        return threads == 1 && iterationLimit != UNLIMITED;
    }

    public Settings withTimeLimit(double seconds) {
        return new Settings(method, seconds, gap, threads, iterationLimit, pricing, solver, routeLimit);
    }

    public Settings withGap(double other) {
        return new Settings(method, timeLimitS, other, threads, iterationLimit, pricing, solver, routeLimit);
    }

    public Settings withRouteLimit(int k) {
        return new Settings(method, timeLimitS, gap, threads, iterationLimit, pricing, solver, k);
    }

    /** A method with its usual pricing, run to a gap of 0 on OR-Tools. */
    public static Settings of(Method method, double timeLimitS, int threads) {
        Pricing pricing = method == Method.PAPER ? Pricing.MIP : Pricing.LABELS;
        return new Settings(method, timeLimitS, 0, threads, UNLIMITED, pricing, Solver.ORTOOLS);
    }
}
