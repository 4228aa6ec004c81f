package org.trasse.preprocess.internal.track;

import java.util.Arrays;
import java.util.List;
import org.trasse.model.infrastructure.LineId;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;

/**
 * The tracks a train takes from one stop to the next. Positions count from its head at the first stop, and do not
 * depend on which station tracks it takes.
 *
 * @param blockSections in running order; where the way begins in a station, the first is the track the train stands on
 * @param gradients where it is not level
 * @param waypoints one for each operating point, the two stops included
 * @param withoutRoute the stations in which it takes a route that does not exist
 */
public record TrackRoute(
        List<BlockSection> blockSections,
        List<SpeedLimit> limits,
        List<Gradient> gradients,
        List<Waypoint> waypoints,
        List<String> withoutRoute) {
    /**
     * An operating point on the way. A station's waypoint is at its exit signal.
     *
     * @param line the line the train comes by; at the first point, the line it leaves by
     */
    public record Waypoint(String point, LineId line, int entrySignalM, int positionM) {}

    /** A gradient, which is positive where the way rises. */
    public record Gradient(int fromM, int toM, double permille) {}

    public int lengthM() {
        return waypoints.get(waypoints.size() - 1).positionM();
    }

    /** The gradient of each metre between two positions; none if the whole way is level. */
    public double[] gradientsPermille(int fromM, int toM) {
        double[] permille = new double[gradients.isEmpty() ? 0 : toM - fromM];
        for (Gradient gradient : gradients) {
            int firstM = Math.max(fromM, gradient.fromM());
            int endM = Math.min(toM, gradient.toM());
            if (firstM < endM) {
                Arrays.fill(permille, firstM - fromM, endM - fromM, gradient.permille());
            }
        }
        return permille;
    }
}
