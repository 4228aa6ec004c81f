package org.trasse.preprocess.internal.profile;

import java.util.List;
import java.util.stream.Stream;

/**
 * How a train may use the stop at one end of a section.
 *
 * @param tracks the station tracks it may take, in ascending order; just {@link #OPEN_LINE} at a halt
 * @param stands false where it crosses the boundary in motion
 * @param dwellS the least time it stands there
 * @param outermost whether this is its first or last stop in the area
 */
record StopChoice(List<Integer> tracks, boolean stands, int dwellS, boolean outermost) {
    static final int OPEN_LINE = -1;

    /** Where a train stands at a halt that it has reached on the track of the other direction. */
    static final int WRONG_TRACK = -2;

    StopChoice withDwell(int otherS) {
        return new StopChoice(tracks, stands, otherS, outermost);
    }

    StopChoice withTracksOf(StopChoice other) {
        return new StopChoice(
                Stream.concat(tracks.stream(), other.tracks.stream())
                        .distinct()
                        .sorted()
                        .toList(),
                stands,
                dwellS,
                outermost);
    }

    static boolean isInStation(int track) {
        return track >= 0;
    }
}
