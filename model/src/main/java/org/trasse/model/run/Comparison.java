package org.trasse.model.run;

import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.trasse.model.situation.Disturbance;

/**
 * A study that dispatches two profile sets under the same draws.
 *
 * @param trains the first so many regional and long-distance trains of the base, or all
 * @param situation the text of a situation file that holds on both sides, or empty
 */
public record Comparison(
        int baseId,
        int variantId,
        OptionalInt trains,
        double delayedShare,
        double meanDelayS,
        double timeLimitS,
        String situation) {
    /** One run of it. */
    public record Draw(long seed, boolean ofVariant) {}

    /**
     * How one run did.
     *
     * @param delays by the name of the train
     * @param lostS by the code of a point, the time that trains lose there to other trains and to works
     */
    public record Result(
            Draw draw, long cost, long lowerBound, Map<String, Delay> delays, Map<String, Integer> lostS) {}

    /** A train's delay on leaving the area, and the part of it that others cause. */
    public record Delay(int exitS, int knockOnS) {}

    /**
     * The means of one figure on both sides, and the confidence interval of their difference.
     *
     * @param point the code of the point that it is about; empty for the whole area
     */
    public record Figure(String name, String point, double base, double variant, double low, double high) {
        /** The variant less the base. */
        public double difference() {
            return variant - base;
        }

        public Verdict verdict() {
            if (low == 0 && high == 0) {
                return Verdict.SAME;
            }
            return high < 0 ? Verdict.LOWER : low > 0 ? Verdict.HIGHER : Verdict.NOISE;
        }
    }

    /** What the draws say of a figure under the variant. */
    public enum Verdict {
        /** It is the same in every draw. */
        SAME,
        /** The difference is within the noise. */
        NOISE,
        LOWER,
        HIGHER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Disturbance disturbance(long seed) {
        return new Disturbance(seed, delayedShare, meanDelayS);
    }
}
