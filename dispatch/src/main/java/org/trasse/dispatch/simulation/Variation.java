package org.trasse.dispatch.simulation;

import java.util.List;
import java.util.SplittableRandom;

/**
 * How much longer than planned each stage of each vehicle takes, in running and in the dwell after it. Both are
 * exponentially distributed. They are never negative, since a plan already has trains run and dwell as briefly as they can.
 */
final class Variation {
    static final Variation NONE = new Variation(new double[0][], new int[0][]);

    private static final double MEAN_RUNNING_SHARE = 0.02;
    private static final double MEAN_DWELL_S = 15;

    private final double[][] runningShares;
    private final int[][] dwellsS;

    private Variation(double[][] runningShares, int[][] dwellsS) {
        this.runningShares = runningShares;
        this.dwellsS = dwellsS;
    }

    static Variation drawn(List<Vehicle> vehicles, long seed) {
        var random = new SplittableRandom(seed);
        var variation = new Variation(new double[vehicles.size()][], new int[vehicles.size()][]);
        for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
            int stages = vehicles.get(vehicle).stageCount();
            variation.runningShares[vehicle] = random.doubles(stages)
                    .map(u -> -MEAN_RUNNING_SHARE * StrictMath.log1p(-u))
                    .toArray();
            variation.dwellsS[vehicle] = random.doubles(stages)
                    .mapToInt(u -> (int) Math.round(-MEAN_DWELL_S * StrictMath.log1p(-u)))
                    .toArray();
        }
        return variation;
    }

    double runningShare(int vehicle, int stage) {
        return runningShares.length == 0 || stage < 0 ? 0 : runningShares[vehicle][stage];
    }

    int dwellS(int vehicle, int stage) {
        return dwellsS.length == 0 || stage < 0 ? 0 : dwellsS[vehicle][stage];
    }

    /** The same, but one stage is run as planned. */
    Variation withoutRunning(int vehicle, int stage) {
        double[][] shares = runningShares.clone();
        shares[vehicle] = shares[vehicle].clone();
        shares[vehicle][stage] = 0;
        return new Variation(shares, dwellsS);
    }
}
