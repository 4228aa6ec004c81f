package org.trasse.preprocess.internal.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.trasse.model.Units;
import org.trasse.model.rollingstock.TrainType;

/**
 * Drives one type of train as fast as it may go, in steps of one metre and three stages: speed limits, braking curves
 * backwards, full traction forwards.
 *
 * <pre>
 *  speed   ________ limit __________
 *         /  .--------.\       .---.\      the ceiling is the limits cut by braking curves;
 *        /  /           \_____/      \     the train accelerates until it meets the ceiling
 * </pre>
 */
public final class Dynamics {

    private final TrainType type;
    private final double[] effortSpeedsMps;
    private final double[] effortForcesN;

    public Dynamics(TrainType type) {
        this.type = type;
        effortSpeedsMps = type.tractiveEffort().stream()
                .mapToDouble(TrainType.Effort::speedMps)
                .toArray();
        effortForcesN = type.tractiveEffort().stream()
                .mapToDouble(TrainType.Effort::forceN)
                .toArray();
    }

    public int trainLengthM() {
        return (int) Math.ceil(type.lengthM());
    }

    /**
     * The highest speed at each metre from 0 to {@code lengthM} from which the train can keep every limit ahead and
     * end at no more than {@code exitMps}. A limit holds until the train's tail has left it.
     */
    public double[] ceiling(int lengthM, List<SpeedLimit> limits, double capMps, double exitMps) {
        double[] ceiling = new double[lengthM + 1];
        Arrays.fill(ceiling, Math.min(capMps, type.maxSpeedMps()));
        for (SpeedLimit limit : limits) {
            int last = Math.min(lengthM, limit.toM() + trainLengthM());
            for (int x = Math.max(0, limit.fromM()); x <= last; x++) {
                if (limit.speedMps() < ceiling[x]) {
                    ceiling[x] = limit.speedMps();
                }
            }
        }
        ceiling[lengthM] = Math.min(ceiling[lengthM], exitMps);
        for (int x = lengthM - 1; x >= 0; x--) {
            if (ceiling[x] > ceiling[x + 1]) {
                ceiling[x] = Math.min(ceiling[x], Math.sqrt(ceiling[x + 1] * ceiling[x + 1] + 2 * type.brakingMps2()));
            }
        }
        return ceiling;
    }

    /**
     * Full traction under a ceiling.
     *
     * @param gradientPermille for each metre, or none on level track; it acts on the whole train at its head
     * @throws Stall if the train stalls
     */
    public SpeedCurve drive(double[] ceiling, double entryMps, double[] gradientPermille) {
        double[] speed = integrate(ceiling, entryMps, gradientPermille);
        if (speed.length < ceiling.length) {
            int atM = speed.length - 1;
            throw new Stall(atM, atM < gradientPermille.length ? gradientPermille[atM] : 0);
        }
        return new SpeedCurve(speed);
    }

    /** Like {@link #drive}, but returns nothing if the train stalls. */
    public Optional<SpeedCurve> tryToDrive(double[] ceiling, double entryMps, double[] gradientPermille) {
        return Optional.of(integrate(ceiling, entryMps, gradientPermille))
                .filter(speed -> speed.length == ceiling.length)
                .map(SpeedCurve::new);
    }

    /** The speed at each metre, as far as the train gets. */
    private double[] integrate(double[] ceiling, double entryMps, double[] gradientPermille) {
        double inertiaKg = type.massKg() * type.rotatingMassFactor();
        double[] speed = new double[ceiling.length];
        speed[0] = Math.min(entryMps, ceiling[0]);
        double forceSpeed = -1;
        double spareForceN = 0;
        int above = 0;
        for (int x = 1; x < speed.length; x++) {
            double v = speed[x - 1];
            if (v != forceSpeed) {
                forceSpeed = v;
                above = pointAbove(v, above);
                spareForceN = effortN(v, above) - type.resistance().forceN(v);
            }
            double gradient = x <= gradientPermille.length ? gradientPermille[x - 1] / 1000 : 0;
            double squared = v * v + 2 * (spareForceN - type.massKg() * Units.GRAVITY_MPS2 * gradient) / inertiaKg;
            if (squared <= 0) {
                return Arrays.copyOf(speed, x);
            }
            speed[x] = squared >= ceiling[x] * ceiling[x] ? ceiling[x] : Math.sqrt(squared);
        }
        return speed;
    }

    /** The first point of the effort curve above a speed. The search starts at that of the metre before. */
    private int pointAbove(double speedMps, int near) {
        int above = near;
        while (above < effortSpeedsMps.length && effortSpeedsMps[above] <= speedMps) {
            above++;
        }
        while (above > 0 && effortSpeedsMps[above - 1] > speedMps) {
            above--;
        }
        return above;
    }

    private double effortN(double speedMps, int above) {
        int below = Math.max(0, above - 1);
        if (above == 0 || above == effortSpeedsMps.length) {
            return effortForcesN[below];
        }
        double share = (speedMps - effortSpeedsMps[below]) / (effortSpeedsMps[above] - effortSpeedsMps[below]);
        return effortForcesN[below] + share * (effortForcesN[above] - effortForcesN[below]);
    }

    public double brakingDistanceM(double speedMps) {
        return speedMps * speedMps / (2 * type.brakingMps2());
    }
}
