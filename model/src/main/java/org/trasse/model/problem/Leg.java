package org.trasse.model.problem;

import java.util.List;

/**
 * One train's option to run a profile.
 *
 * @param profile position in {@link Problem#profiles()}
 * @param earliest inclusive bound on the departure
 * @param latest inclusive bound on the departure, or {@link #NEVER}
 * @param next positions of the train's legs that may follow; empty for an end leg
 */
public record Leg(
        String id, int profile, int earliest, int latest, List<Integer> next, Due due, Preference preference) {
    /** A time later than any that a problem may state. */
    public static final int NEVER = 1_000_000_000;

    public Leg {
        next = List.copyOf(next);
    }

    /** What ending after {@code time} costs: {@code weight} for each second, and {@code penalty} once. */
    public record Due(int time, int weight, int penalty) {
        public static final Due NONE = new Due(NEVER, 0, 0);

        public Due laterBy(int shift) {
            return equals(NONE) ? this : new Due(time + shift, weight, penalty);
        }

        public long costOfEndingAt(long end) {
            return end > time ? weight * (end - time) + penalty : 0;
        }

        /** The same where times are in ticks, and only whole seconds count. */
        public long costOfEndingAt(long end, int ticksPerSecond) {
            return costOfEndingAt(time + Math.floorDiv(end - time, ticksPerSecond));
        }
    }

    /**
     * Decides between paths of equal cost, so that a plan changes no more than it must. Choosing the leg counts
     * {@code effort}, and each second between its departure and {@code departure} counts {@code weight}.
     */
    public record Preference(int effort, int departure, int weight) {
        public static final Preference NONE = new Preference(0, 0, 0);

        public long of(int actualDeparture) {
            return effort + weight * Math.abs((long) actualDeparture - departure);
        }
    }

    /** The same leg with other bounds on its departure. */
    public Leg within(int from, int until) {
        return new Leg(id, profile, from, until, next, due, preference);
    }

    /** The same leg, with so much more effort in its preference. */
    public Leg withEffort(int more) {
        return new Leg(
                id,
                profile,
                earliest,
                latest,
                next,
                due,
                new Preference(preference.effort() + more, preference.departure(), preference.weight()));
    }

    public Leg withNext(List<Integer> successors) {
        return new Leg(id, profile, earliest, latest, successors, due, preference);
    }
}
