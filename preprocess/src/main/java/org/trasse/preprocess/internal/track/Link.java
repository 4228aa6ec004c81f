package org.trasse.preprocess.internal.track;

import java.util.List;

/**
 * The connection from one operating point to the next, in one direction. Its {@code toString()} must tell it from all
 * other links and be the same in every run, because it is part of the hash by which cached legs are found.
 */
public interface Link {
    String from();

    String to();

    /** Whether it is run on the track of the other direction, to pass a closure. */
    boolean isWrongTrack();

    /** The same link as it is run when there are no works. */
    Link regular();

    /** The point reached after so many links of a route. */
    static String pointAt(List<? extends Link> route, int index) {
        return index == 0 ? route.get(0).from() : route.get(index - 1).to();
    }
}
