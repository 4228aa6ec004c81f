package org.trasse.preprocess.internal.profile;

import org.jspecify.annotations.Nullable;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;

/**
 * A {@link LegOption} before rounding: an exact profile between two dispatching points of a section.
 *
 * @param capMps the speed it keeps under
 * @param detour whether it runs over a line that the booked route does not
 * @param wrongTrack whether it runs on the track of the other direction
 * @param offThroughTrack whether it ends on another track than a passing train takes
 */
record ExactLeg(
        Position from,
        Position to,
        Pace pace,
        ExactProfile exact,
        double capMps,
        boolean reachesStop,
        boolean detour,
        boolean wrongTrack,
        boolean offThroughTrack) {
    /**
     * The state of a train at a dispatching point.
     *
     * @param route which of the section's routes it is on
     * @param pace the pace a moving train keeps to; a standing one is free to choose
     */
    record Position(
            int route,
            DispatchingPoints.Place place,
            int track,
            @Nullable Pace pace,
            Handover handover) {}

    ExactLeg withDwell(int dwellS) {
        return new ExactLeg(
                from, to, pace, exact.withDwell(dwellS), capMps, reachesStop, detour, wrongTrack, offThroughTrack);
    }

    boolean leavesStop() {
        return from.place().positionM() == 0;
    }
}
