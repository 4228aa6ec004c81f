package org.trasse.model.infrastructure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named place on the network (Betriebsstelle).
 *
 * @param code its DS100 code, in which every space counts
 */
public record OperatingPoint(
        String code,
        String name,
        Kind kind,
        @Nullable Coordinate coordinate,
        List<Platform> platforms,
        TrackPlan plan) {
    public OperatingPoint {
        platforms = List.copyOf(platforms);
    }

    /** A point whose tracks and routes are all to be derived. */
    public OperatingPoint(
            String code, String name, Kind kind, @Nullable Coordinate coordinate, List<Platform> platforms) {
        this(code, name, kind, coordinate, platforms, TrackPlan.NONE);
    }

    /** The name and the code, for messages. */
    public String describe() {
        return name.equals(code) ? name : name + " (" + code + ")";
    }

    public OperatingPoint withTracks(List<Platform> newPlatforms, TrackPlan newPlan) {
        return new OperatingPoint(code, name, kind, coordinate, newPlatforms, newPlan);
    }

    /** What trains can do at a point. */
    public enum Kind {
        /** Bahnhof: trains can pass one another, begin, end and turn. */
        STATION,
        /** Bahnhofsteil. */
        STATION_PART,
        /** Haltepunkt: a stop on the open line. */
        HALT,
        /** Abzweigstelle. */
        JUNCTION,
        /** Überleitstelle. */
        CROSSOVER,
        /** Sidings, borders, and whatever is out of use. */
        OTHER
    }

    /** The platform edge along one track. */
    public record Platform(String track, int lengthM) {}
}
