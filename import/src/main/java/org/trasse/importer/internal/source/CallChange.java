package org.trasse.importer.internal.source;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a feed says of one call of a trip. */
public record CallChange(Event arrival, Event departure) {
    /** How a time is known. */
    public enum Basis {
        /** It is stated to the minute, in German local time. */
        LOCAL_MINUTE,
        STATED,
        /** It follows from the delay at an earlier call. */
        CARRIED
    }

    /**
     * A changed time.
     *
     * @param time null if only the delay is given
     * @param reportedAt null for a file, which does not say
     */
    public record Estimate(
            @Nullable Instant time,
            int delayS,
            Basis basis,
            @Nullable Instant reportedAt) {
        /** In the hour that the clocks show twice, a local time is read so that it suits the expected one. */
        public Instant near(Instant expected) {
            return time == null
                    ? expected.plusSeconds(delayS)
                    : basis == Basis.LOCAL_MINUTE ? ClockChange.nearest(time, expected) : time;
        }
    }

    /**
     * An arrival or a departure. What is null, the feed does not give.
     *
     * @param track the changed platform; empty if that is taken back
     * @param cancelled false revokes a cancellation
     * @param path the changed path: the stations before an arrival, or after a departure
     */
    public record Event(
            @Nullable Estimate estimate,
            @Nullable Instant planned,
            @Nullable String track,
            @Nullable Boolean cancelled,
            @Nullable List<String> path) {
        public boolean isCancelled() {
            return Boolean.TRUE.equals(cancelled);
        }

        /** Whether it shows that the train does arrive, or depart. */
        public boolean takesPlace() {
            return !isCancelled() && saysAnything();
        }

        /** Empty if it is cancelled. */
        public Optional<Estimate> changed() {
            return Optional.ofNullable(isCancelled() ? null : estimate);
        }

        /** The planned time, read as a changed one is. */
        public Optional<Instant> plannedNear(Instant expected) {
            return Optional.ofNullable(planned).map(own -> ClockChange.nearest(own, expected));
        }

        private boolean saysAnything() {
            return estimate != null || track != null || cancelled != null || path != null;
        }

        private Event updatedBy(Event later) {
            return new Event(
                    later.estimate != null ? later.estimate : estimate,
                    later.planned != null ? later.planned : planned,
                    later.track != null ? later.track : track,
                    later.cancelled != null ? later.cancelled : cancelled,
                    later.path != null ? later.path : path);
        }
    }

    /** A later change replaces the attributes that it has, and keeps the others. */
    public CallChange updatedBy(CallChange later) {
        return new CallChange(arrival.updatedBy(later.arrival), departure.updatedBy(later.departure));
    }

    /** False for a record with nothing but messages. */
    public boolean saysAnything() {
        return arrival.saysAnything() || departure.saysAnything();
    }
}
