package org.trasse.model.profile;

import java.util.List;

/**
 * A profile that a train may run at one place in its journey.
 *
 * @param section the train's stop after which the leg lies
 * @param skippedStops how many booked stops the train leaves out between that stop and the next one that it makes
 * @param detour whether it runs over a line that the booked route does not
 * @param wrongTrack whether it runs on the track of the other direction
 * @param leavesStop whether it is the first leg of its section
 * @param reachesStop whether it is the last leg of its section
 * @param next positions of the train's legs that may follow
 */
public record LegOption(
        int profile,
        int section,
        int skippedStops,
        boolean detour,
        boolean wrongTrack,
        Pace pace,
        boolean leavesStop,
        boolean reachesStop,
        List<Integer> next) {
    public LegOption {
        next = List.copyOf(next);
    }

    /** A leg between two neighbouring stops. */
    public LegOption(
            int profile,
            int section,
            boolean detour,
            boolean wrongTrack,
            Pace pace,
            boolean leavesStop,
            boolean reachesStop,
            List<Integer> next) {
        this(profile, section, 0, detour, wrongTrack, pace, leavesStop, reachesStop, next);
    }

    /** The stop that it leads to. */
    public int nextStop() {
        return section + 1 + skippedStops;
    }

    public LegOption withProfile(int number) {
        return new LegOption(number, section, skippedStops, detour, wrongTrack, pace, leavesStop, reachesStop, next);
    }

    public LegOption withNext(List<Integer> successors) {
        return new LegOption(
                profile, section, skippedStops, detour, wrongTrack, pace, leavesStop, reachesStop, successors);
    }
}
