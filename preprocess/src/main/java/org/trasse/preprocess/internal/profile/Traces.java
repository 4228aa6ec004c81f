package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.profile.ProfileTrace;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.track.BlockSection;
import org.trasse.preprocess.internal.track.TrackRoute;

/** Reduces a run, which is known at every metre, to the few figures of a {@link ProfileTrace}. */
final class Traces {
    private static final int STEP_M = 20;
    private static final double TOLERANCE_MPS = Units.mps(2);

    private Traces() {}

    static ProfileTrace of(
            SpeedCurve curve, List<SpeedLimit> limits, List<BlockSection> occupied, List<Integer> rails) {
        List<Integer> speeds = new ArrayList<>(List.of(0, kmh(curve.speedAt(0))));
        addCorners(curve, 0, curve.lengthM(), speeds);
        List<Integer> extents = new ArrayList<>();
        occupied.forEach(blockSection -> blockSection
                .blocks()
                .forEach(block -> Collections.addAll(extents, blockSection.fromM(), blockSection.toM())));
        return new ProfileTrace(speeds, steps(limits, curve.lengthM()), extents, rails);
    }

    /** The rails from the tail of a train at the start of a run to its head at the end, and where each begins in that run. */
    static List<Integer> rails(TrackRoute route, int tailM, int startM, int lengthM) {
        return route.rails().stream()
                .filter(run -> run.toM() > tailM && (run.fromM() < startM + lengthM || run.toM() == startM + lengthM))
                .flatMap(run -> Stream.of(run.rail(), run.fromM() - startM))
                .toList();
    }

    /** After Douglas and Peucker: splits where the curve is furthest from a straight line, until it is near enough. */
    private static void addCorners(SpeedCurve curve, int fromM, int toM, List<Integer> speeds) {
        double slope = (curve.speedAt(toM) - curve.speedAt(fromM)) / Math.max(1, toM - fromM);
        double furthest = TOLERANCE_MPS;
        int corner = -1;
        for (int x = fromM + STEP_M; x < toM; x += STEP_M) {
            double off = Math.abs(curve.speedAt(x) - curve.speedAt(fromM) - slope * (x - fromM));
            if (off > furthest) {
                furthest = off;
                corner = x;
            }
        }
        if (corner < 0) {
            Collections.addAll(speeds, toM, kmh(curve.speedAt(toM)));
        } else {
            addCorners(curve, fromM, corner, speeds);
            addCorners(curve, corner, toM, speeds);
        }
    }

    private static List<Integer> steps(List<SpeedLimit> limits, int lengthM) {
        List<Integer> steps = new ArrayList<>();
        Set<Integer> changes = new TreeSet<>();
        limits.forEach(limit -> Collections.addAll(changes, Math.max(0, limit.fromM()), Math.max(0, limit.toM())));
        for (int x : changes) {
            OptionalInt kmh = limits.stream()
                    .filter(limit -> limit.fromM() <= x && x < limit.toM() && Double.isFinite(limit.speedMps()))
                    .mapToInt(limit -> kmh(limit.speedMps()))
                    .min();
            if (x < lengthM && kmh.isPresent() && (steps.isEmpty() || steps.get(steps.size() - 1) != kmh.getAsInt())) {
                Collections.addAll(steps, x, kmh.getAsInt());
            }
        }
        return steps;
    }

    private static int kmh(double speedMps) {
        return (int) Math.round(Units.kmh(speedMps));
    }
}
