package org.trasse.model.profile;

/**
 * A piece of track that holds one train at a time.
 *
 * @param name unique within an area, and meant for people: no code may take it apart
 * @param point the station or junction it belongs to; on the open line, the one at which its line section begins
 * @param track for a station track, its name within the station; otherwise empty
 * @param towards for a track of the open line that has a usual direction, the station or junction it leads to;
 *     otherwise empty
 * @param derived whether Trasse inferred it, as it must where a source has no signals or track plans
 */
public record Block(String name, Kind kind, String point, String track, String towards, int lengthM, boolean derived) {
    /** Where a block lies. */
    public enum Kind {
        OPEN_LINE,
        STATION_TRACK,
        /** A place in a station throat or junction where routes cross or merge. */
        CROSSING,
        /** A virtual copy of a block under a speed restriction. Only the profiles that are too fast occupy it. */
        RESTRICTION,
        /** A block of a problem file. */
        UNKNOWN
    }

    /** A block that is no station track and has no usual direction. */
    public Block(String name, Kind kind, String point, int lengthM, boolean derived) {
        this(name, kind, point, "", "", lengthM, derived);
    }

    public static Block ofTrack(String point, String track, int lengthM, boolean derived) {
        return new Block(point + " track " + track, Kind.STATION_TRACK, point, track, "", lengthM, derived);
    }

    /** Whether it is a station track, or lies in a throat or a junction. */
    public boolean isAtPoint() {
        return kind == Kind.STATION_TRACK || kind == Kind.CROSSING;
    }

    /** Whether it is open line that trains of both directions share. */
    public boolean isSingleTrack() {
        return kind == Kind.OPEN_LINE && towards.isEmpty();
    }
}
