package org.trasse.preprocess.internal.track;

import java.util.Arrays;
import java.util.List;
import org.trasse.model.infrastructure.LineId;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;

/**
 * The tracks that a train takes from one stop to the next. Positions count from its head at the first stop. Two track
 * routes over the same links may differ in length, but they share the entry signal of each point.
 *
 * @param blockSections in running order; the first are those on which the train stands at its first stop
 * @param gradients where it is not level
 * @param waypoints one for each operating point, the two stops included
 * @param withoutRoute the stations in which it needs an interlocking route that does not exist
 */
public record TrackRoute(
        List<BlockSection> blockSections,
        List<SpeedLimit> limits,
        List<Gradient> gradients,
        List<Waypoint> waypoints,
        List<String> withoutRoute,
        List<RailRun> rails) {
    /** A route on a layout that has no map. */
    public TrackRoute(
            List<BlockSection> blockSections,
            List<SpeedLimit> limits,
            List<Gradient> gradients,
            List<Waypoint> waypoints,
            List<String> withoutRoute) {
        this(blockSections, limits, gradients, waypoints, withoutRoute, List.of());
    }

    /** Where a rail of the area's map lies on the route. */
    public record RailRun(int rail, int fromM, int toM) {}

    /**
     * An operating point on the route. In a station, its position is that of the track's exit signal.
     *
     * @param line the line the train comes by; at the first point, the line it leaves by
     * @param entrySignalM the last signal before the tracks of a station or junction branch; elsewhere its position
     * @param clearanceM how far beyond the point a train's tail must be to release all that depends on its track there
     */
    public record Waypoint(String point, LineId line, int entrySignalM, int positionM, int clearanceM) {}

    /** A gradient, which is positive where the track rises. */
    public record Gradient(int fromM, int toM, double permille) {}

    public int lengthM() {
        return waypoints.get(waypoints.size() - 1).positionM();
    }

    /** The block sections under a train at the first stop. */
    public List<BlockSection> under(int trainLengthM) {
        return blockSections.stream()
                .filter(section -> section.fromM() < 0 && section.toM() > -trainLengthM)
                .toList();
    }

    /** The gradient of each metre between two positions; an empty array if the whole route is level. */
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
