package org.trasse.preprocess.internal.track;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.TrackPlan;

/**
 * The tracks of a station, which are known by their position in {@link #tracks()}. A train that begins or ends here
 * has only one link, and the other is null.
 */
public interface StationTracks {
    List<TrackPlan.Track> tracks();

    /** The track that a train takes if it runs through. */
    int throughTrack(@Nullable Link in, @Nullable Link out);

    /** Whether interlocking routes lead from one link to a track, and from there to the other link. */
    boolean connects(@Nullable Link in, int track, @Nullable Link out);

    /** Whether a train that has no booked stop here can wait on a track. */
    default boolean letsWait(Link in, int track, Link out) {
        return connects(in, track, out);
    }

    /** Whether its only platforms are on the line itself, so that a train which begins or ends here cannot stay long. */
    default boolean isHalt() {
        return false;
    }

    /** Whether a track belongs to the suburban railway, so that other trains keep off it. */
    default boolean isSuburban(int track) {
        return false;
    }

    /** Up to {@code count} tracks that pass a test, the best substitute for a given track first. */
    List<Integer> nearest(int track, IntPredicate test, int count);
}
