package org.trasse.preprocess.internal.profile;

import java.util.ArrayList;
import java.util.List;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.TrackModel;

/**
 * A run that a train may make in place of its usual sections from one stop to another: a diversion, or a run that leaves
 * out the stops between. It is driven at the fastest pace.
 *
 * @param arrivesByOtherSide whether it reaches the stop from the side opposite to the booked one
 */
record Alternative(int from, int to, List<Link> route, boolean arrivesByOtherSide) {
    /** Its route, cut where the train reverses. */
    List<List<Link>> parts(TrackModel trackModel) {
        List<List<Link>> parts = new ArrayList<>();
        int first = 0;
        for (int next = 1; next <= route.size(); next++) {
            if (next == route.size() || trackModel.reverses(route.get(next - 1), route.get(next))) {
                parts.add(route.subList(first, next));
                first = next;
            }
        }
        return parts;
    }
}
