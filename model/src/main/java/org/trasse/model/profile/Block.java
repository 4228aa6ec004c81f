package org.trasse.model.profile;

/**
 * A piece of track that holds one train at a time.
 *
 * @param point the station or junction it belongs to; on the open line, the one its stretch begins at
 * @param derived whether Trasse inferred it, as it must where a source has no signals or track plans
 */
public record Block(String name, Kind kind, String point, int lengthM, boolean derived) {
    /** Where a block lies. */
    public enum Kind {
        OPEN_LINE,
        STATION_TRACK,
        /** A place in a station throat or junction where routes cross or merge. */
        CROSSING
    }
}
