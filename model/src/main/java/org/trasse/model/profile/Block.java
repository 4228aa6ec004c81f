package org.trasse.model.profile;

/**
 * A piece of track that holds one train at a time.
 *
 * @param point the station or junction it belongs to; on the open line, the one its stretch begins at
 * @param derived whether Trasse inferred it, as it must where a source has no signals or track plans
 */
public record Block(String name, Kind kind, String point, int lengthM, boolean derived) {
    private static final String TRACK = " track ";

    /** Where a block lies. */
    public enum Kind {
        OPEN_LINE,
        STATION_TRACK,
        /** A place in a station throat or junction where routes cross or merge. */
        CROSSING,
        /** No track: the twin of a block under a speed restriction, which the profiles that are too fast occupy. */
        RESTRICTION,
        /** A block of a problem file. */
        UNKNOWN
    }

    /** A station track as a block. */
    public static Block ofTrack(String point, String track, int lengthM, boolean derived) {
        return new Block(point + TRACK + track, Kind.STATION_TRACK, point, lengthM, derived);
    }

    /** For a station track, its name within the station. */
    public String track() {
        return name.substring(point.length() + TRACK.length());
    }

    /** Whether it is open line that trains of both directions share. Its name has no arrow then. */
    public boolean isSingleTrack() {
        return kind == Kind.OPEN_LINE && !name.contains(">");
    }
}
