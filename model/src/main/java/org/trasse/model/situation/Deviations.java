package org.trasse.model.situation;

import java.util.SplittableRandom;

/**
 * How simulated trains depart from the plan. Each draw depends only on the seed and on what it is about, so a train deviates
 * alike whatever is planned for it, and under every rule that a plan is compared with.
 *
 * @param share the chance that a train overstays one of its stops, and the chance that an order is ignored
 */
public record Deviations(long seed, double share) {
    public static final double MEAN_OVERSTAY_S = 180;

    /** An order that is ignored is followed after all if plans still have it so long after it became due. */
    public static final int REMINDER_S = 300;

    /** What came of them in a closed loop. */
    public record Counts(int overstays, int ignoredOrders, int contradictions) {}

    /** A random generator for one train or order, which some words tell from all others. */
    public SplittableRandom of(String subject) {
        return new SplittableRandom(31 * new SplittableRandom(seed).nextLong() + subject.hashCode());
    }
}
