package org.trasse.preprocess.internal.surveyed;

import org.trasse.model.Units;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.survey.Rail;

/**
 * What each rail and turn costs a kind of train, in seconds. Its way is the cheapest, so these costs keep it on its own
 * track and line, and off crossovers that it does not need.
 *
 * @param mustHavePower whether rails without power are forbidden, and not just dear
 * @param pastClosure whether it is passing a closure, for which the wrong track and another line will do
 */
record RailCosts(RouteCosts train, boolean mustHavePower, boolean pastClosure) {
    private static final double DIVERGING_S = 6;
    private static final double YARD_FACTOR = 20;
    private static final double SIDING_FACTOR = 1.1;
    private static final double WRONG_TRACK_FACTOR = 3;
    private static final double UNWIRED_FACTOR = 1.2;
    private static final double UNWIRED_FACTOR_IF_ELECTRIC = 20;

    double of(Rail rail) {
        double factor = train.aversion(rail.traits().use()) * (rail.isAgainstUsualDirection() ? WRONG_TRACK_FACTOR : 1);
        factor = pastClosure ? Math.sqrt(factor) : factor;
        factor *= switch (rail.features().usage()) {
            case YARD -> YARD_FACTOR;
            case SIDING -> SIDING_FACTOR;
            case MAIN, BRANCH -> 1;
        };
        if (!rail.suppliesPower(train.traffic())) {
            if (mustHavePower) {
                return Double.POSITIVE_INFINITY;
            }
            factor *= train.electricOnly() ? UNWIRED_FACTOR_IF_ELECTRIC : UNWIRED_FACTOR;
        }
        return factor
                * rail.lengthM()
                / Math.min(train.maxSpeedMps(), Units.mps(rail.traits().speedKmh()));
    }

    static double of(Rail.Turn turn) {
        return turn.diverging() ? DIVERGING_S : 0;
    }
}
