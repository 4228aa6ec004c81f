package org.trasse.model.profile;

import java.util.List;
import org.trasse.model.infrastructure.LineId;

/**
 * Where and how fast a profile runs: its tracks, points and speeds. Reports use it, and the optimizer does not.
 *
 * @param fromTrack the station track it starts on, or empty on the open line
 * @param runningS seconds until it reaches its end, which is its duration less the minimum dwell
 * @param waypoints the operating points along it; it may begin and end between two, and have none
 */
public record Course(
        String trainType,
        String fromTrack,
        String toTrack,
        int lengthM,
        int runningS,
        double entrySpeedKmh,
        double topSpeedKmh,
        double exitSpeedKmh,
        List<Waypoint> waypoints,
        ProfileTrace trace) {
    public Course {
        waypoints = List.copyOf(waypoints);
    }

    /**
     * The train's head at an operating point, measured from the start of the profile.
     *
     * @param line the line it came by; at the start of the profile, the line it leaves by
     */
    public record Waypoint(String point, LineId line, int distanceM, int timeS, double speedKmh) {}

    /** The point where it ends, for a profile that ends at a standstill or at the boundary. */
    public String endPoint() {
        return waypoints.get(waypoints.size() - 1).point();
    }

    /** The seconds until it has covered a distance. */
    int timeAt(double distanceM) {
        int fromM = 0;
        int fromS = 0;
        int toM = lengthM;
        int toS = runningS;
        for (Waypoint at : waypoints) {
            if (at.distanceM() <= distanceM) {
                fromM = at.distanceM();
                fromS = at.timeS();
            } else if (at.distanceM() < toM) {
                toM = at.distanceM();
                toS = at.timeS();
            }
        }
        return fromS + (int) Math.round((toS - fromS) * (distanceM - fromM) / Math.max(1, toM - fromM));
    }
}
