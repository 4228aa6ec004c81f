package org.trasse.preprocess.internal.profile;

import java.util.Map;
import java.util.function.DoubleFunction;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.profile.Pace;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.layout.Way;

/** Finds the top speed for each pace, such that the run takes its supplement longer than the fastest does. */
final class SpeedCaps {
    private static final int LOWEST_KMH = 5;

    private SpeedCaps() {}

    static Map<Pace, Double> of(Dynamics dynamics, Way way, boolean fromStand, boolean toStand, Parameters parameters) {
        double free = Double.POSITIVE_INFINITY;
        DoubleFunction<SpeedCurve> run = capMps -> dynamics.drive(
                dynamics.ceiling(way.lengthM(), way.limits(), capMps, toStand ? 0 : free), fromStand ? 0 : free);
        SpeedCurve fastest = run.apply(free);
        return Map.of(
                Pace.FASTEST, free,
                Pace.BOOKED, cap(run, fastest, parameters.get(Parameter.SUPPLEMENT_PERCENT)),
                Pace.SLOWER, cap(run, fastest, parameters.get(Parameter.SLOWER_PERCENT)));
    }

    /** The highest whole km/h at which the run takes at least so much longer, by bisection. */
    private static double cap(DoubleFunction<SpeedCurve> run, SpeedCurve fastest, double percent) {
        double wantedS = fastest.seconds() * (1 + percent / 100);
        int slowEnough = LOWEST_KMH;
        int tooFast = (int) Math.ceil(Units.kmh(fastest.topSpeedMps())) + 1;
        while (tooFast - slowEnough > 1) {
            int middle = (slowEnough + tooFast) / 2;
            if (run.apply(Units.mps(middle)).seconds() >= wantedS) {
                slowEnough = middle;
            } else {
                tooFast = middle;
            }
        }
        return Units.mps(slowEnough);
    }
}
