package org.trasse.model.rollingstock;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.trasse.model.Fingerprint;

/**
 * A formed and loaded train, as far as its motion depends on it.
 *
 * @param tractiveEffort points of its curve by rising speed; straight between them and level beyond
 * @param estimated whether the figures are Trasse's estimates and not from a vehicle file
 */
public record TrainType(
        String id,
        String name,
        boolean electric,
        double lengthM,
        double massKg,
        double rotatingMassFactor,
        double maxSpeedMps,
        double brakingMps2,
        Resistance resistance,
        List<Effort> tractiveEffort,
        boolean estimated) {
    public TrainType {
        tractiveEffort = List.copyOf(tractiveEffort);
    }

    /** The greatest force at the wheels at one speed. */
    public record Effort(double speedMps, double forceN) {
        /** The force of a curve at any speed. */
        public static double at(List<Effort> curve, double speedMps) {
            int above = 0;
            for (int end = curve.size(); above < end; ) {
                int middle = (above + end) >>> 1;
                if (curve.get(middle).speedMps <= speedMps) {
                    above = middle + 1;
                } else {
                    end = middle;
                }
            }
            Effort low = curve.get(Math.max(0, above - 1));
            if (above == 0 || above == curve.size()) {
                return low.forceN;
            }
            Effort high = curve.get(above);
            return low.forceN + (speedMps - low.speedMps) / (high.speedMps - low.speedMps) * (high.forceN - low.forceN);
        }
    }

    /** Running resistance on level track in Davis's form, {@code a + b v + c v²} newtons for v in m/s. */
    public record Resistance(double a, double b, double c) {
        public double forceN(double speedMps) {
            return a + (b + c * speedMps) * speedMps;
        }

        public Resistance plus(Resistance other) {
            return new Resistance(a + other.a, b + other.b, c + other.c);
        }
    }

    /** The same train with another length, and the same mass. Its id says the length. */
    public TrainType withLength(double otherM) {
        return new TrainType(
                id + ", " + Math.round(otherM) + " m",
                name,
                electric,
                otherM,
                massKg,
                rotatingMassFactor,
                maxSpeedMps,
                brakingMps2,
                resistance,
                tractiveEffort,
                estimated);
    }

    /** Adds all that the train's motion depends on. */
    public void addTo(Fingerprint fingerprint) {
        fingerprint.add(id).add(Boolean.toString(electric));
        DoubleConsumer add = figure -> fingerprint.add(Double.toHexString(figure));
        DoubleStream.of(lengthM, massKg, rotatingMassFactor, maxSpeedMps, brakingMps2)
                .forEach(add);
        DoubleStream.of(resistance.a, resistance.b, resistance.c).forEach(add);
        tractiveEffort.forEach(
                effort -> DoubleStream.of(effort.speedMps, effort.forceN).forEach(add));
    }
}
