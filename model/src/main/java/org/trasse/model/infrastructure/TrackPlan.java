package org.trasse.model.infrastructure;

import java.util.List;

/**
 * What a planner says of a station's tracks and routes. Whatever it leaves out is derived.
 *
 * @param tracks all tracks across the station, from the north; in a station that lies north-south, from the west
 * @param routes for each line that has any here, the only routes between that line and the tracks
 */
public record TrackPlan(List<Track> tracks, List<Route> routes) {
    public static final TrackPlan NONE = new TrackPlan(List.of(), List.of());

    public TrackPlan {
        tracks = List.copyOf(tracks);
        routes = List.copyOf(routes);
    }

    /**
     * A station track.
     *
     * @param platformM 0 if it has no platform
     * @param lengthM the longest train that may stand on it, or 0 if that is not known
     * @param derived whether it is Trasse's guess
     */
    public record Track(String name, int platformM, int lengthM, boolean derived) {
        public boolean holds(double trainLengthM) {
            return lengthM == 0 || trainLengthM <= lengthM;
        }
    }

    /**
     * An interlocking route through a throat, between a station track and a line.
     *
     * @param towards the next point on that line
     * @param speedKmh 0 if it is derived
     * @param crossings the names of the turnouts and crossings it passes; none if they are derived
     */
    public record Route(
            int line, String towards, Direction direction, String track, int speedKmh, List<String> crossings) {
        public Route {
            crossings = List.copyOf(crossings);
        }
    }

    /** Whether a route leads into the station, out of it, or both ways. */
    public enum Direction {
        IN,
        OUT,
        BOTH
    }
}
