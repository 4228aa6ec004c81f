package org.trasse.preprocess.internal.profile;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.trasse.model.Units;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.profile.Pace;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.track.TrackRoute;

/** Finds the top speed for each pace, at which a run takes its running time supplement longer than the fastest. */
final class SpeedCaps {
    private static final int LOWEST_KMH = 5;

    private SpeedCaps() {}

    static Map<Pace, Double> of(
            Dynamics dynamics, TrackRoute route, boolean fromStand, boolean toStand, Parameters parameters) {
        double free = Double.POSITIVE_INFINITY;
        double[] gradients = route.gradientsPermille(0, route.lengthM());
        double entryMps = fromStand ? 0 : free;
        DoubleFunction<double[]> ceiling =
                capMps -> dynamics.ceiling(route.lengthM(), route.limits(), capMps, toStand ? 0 : free);
        SpeedCurve fastest = dynamics.drive(ceiling.apply(free), entryMps, gradients);
        DoubleFunction<Optional<SpeedCurve>> run =
                capMps -> dynamics.tryToDrive(ceiling.apply(capMps), entryMps, gradients);
        return Map.of(
                Pace.FASTEST, free,
                Pace.BOOKED, cap(run, fastest, parameters.get(Parameter.SUPPLEMENT_PERCENT)),
                Pace.SLOWER, cap(run, fastest, parameters.get(Parameter.SLOWER_PERCENT)));
    }

    /** The highest whole km/h at which the run takes at least so much longer, by bisection; but none so low that it stalls. */
    private static double cap(DoubleFunction<Optional<SpeedCurve>> run, SpeedCurve fastest, double percent) {
        double wantedS = fastest.seconds() * (1 + percent / 100);
        int slowEnough = LOWEST_KMH;
        boolean stalls = false;
        int tooFast = (int) Math.ceil(Units.kmh(fastest.topSpeedMps())) + 1;
        while (tooFast - slowEnough > 1) {
            int middle = (slowEnough + tooFast) / 2;
            Optional<SpeedCurve> curve = run.apply(Units.mps(middle));
            if (curve.isEmpty() || curve.get().seconds() >= wantedS) {
                slowEnough = middle;
                stalls = curve.isEmpty();
            } else {
                tooFast = middle;
            }
        }
        return Units.mps(stalls ? tooFast : slowEnough);
    }
}
