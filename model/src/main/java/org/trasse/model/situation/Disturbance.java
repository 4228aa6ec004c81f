package org.trasse.model.situation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Delays on entering the area, after Schwanhäußer: a train is late with a given probability, and then by an
 * exponentially distributed time.
 */
public record Disturbance(long seed, double delayedShare, double meanDelayS) {
    /** In the paper one train in five is late, by five minutes on average. */
    public static final double PAPER_SHARE = 0.2;

    public static final double PAPER_MEAN_S = 300;

    /** The most that users may ask for: a day. */
    public static final double LONGEST_MEAN_S = 86_400;

    /** The delay in seconds of each train. A train's delay does not depend on how many follow it. */
    public List<Integer> draw(int trains) {
        var random = new SplittableRandom(seed);
        List<Integer> delays = new ArrayList<>();
        for (int train = 0; train < trains; train++) {
            boolean late = random.nextDouble() < delayedShare;
            double delay = -meanDelayS * StrictMath.log(1 - random.nextDouble());
            delays.add(late ? (int) Math.round(delay) : 0);
        }
        return delays;
    }
}
