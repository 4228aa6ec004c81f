package org.trasse.optimizer.internal.master;

import java.util.Arrays;
import java.util.function.Supplier;

/** Times the three parts of one round of column generation. */
public final class Stopwatch {
    private static final int LP = 0;
    private static final int PRICING = 1;
    private static final int CLIQUES = 2;

    private final double[] seconds = new double[3];

    /** What one round reached, and how long its parts took. */
    public record Round(double value, int paths, int cliques, double lpS, double pricingS, double cliquesS) {}

    public <T> T lp(Supplier<T> work) {
        return time(LP, work);
    }

    public <T> T pricing(Supplier<T> work) {
        return time(PRICING, work);
    }

    public <T> T cliques(Supplier<T> work) {
        return time(CLIQUES, work);
    }

    /** Ends a round and begins the next. */
    public Round lap(double value, int paths, int cliques) {
        var round = new Round(value, paths, cliques, seconds[LP], seconds[PRICING], seconds[CLIQUES]);
        Arrays.fill(seconds, 0);
        return round;
    }

    private <T> T time(int part, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        seconds[part] += (System.nanoTime() - start) / 1e9;
        return result;
    }
}
