package org.trasse.model.timetable;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One numbered train as it is published (Zugfahrt).
 *
 * @param line the line shown to passengers, or empty
 * @param portions ids of the services that run coupled to this one for part of the way
 * @param continuesAs id of the service that the same vehicle runs next
 * @param trainType id of the type that runs it; if none, its category decides
 */
public record Service(
        String id,
        String category,
        String number,
        String line,
        Traffic traffic,
        List<Call> calls,
        List<String> portions,
        @Nullable String continuesAs,
        @Nullable String trainType) {
    public Service {
        calls = List.copyOf(calls);
        portions = List.copyOf(portions);
    }

    public String name() {
        return (category + " " + number).strip();
    }

    public Service linked(List<String> newPortions, @Nullable String next) {
        return new Service(id, category, number, line, traffic, calls, newPortions, next, trainType);
    }

    public Service runBy(String type) {
        return new Service(id, category, number, line, traffic, calls, portions, continuesAs, type);
    }

    public Service withCalls(List<Call> newCalls) {
        return new Service(id, category, number, line, traffic, newCalls, portions, continuesAs, trainType);
    }

    /**
     * A booked stop. Many have no published time or track.
     *
     * @param passes whether the train only runs through
     * @param platformSection the part of the platform at which it stops, such as "A-C"; empty if none is named
     */
    public record Call(
            PublishedStop stop,
            @Nullable Instant arrival,
            @Nullable Instant departure,
            @Nullable String track,
            boolean passes,
            String platformSection)
            implements Timed {
        public Call(
                PublishedStop stop,
                @Nullable Instant arrival,
                @Nullable Instant departure,
                @Nullable String track,
                boolean passes) {
            this(stop, arrival, departure, track, passes, "");
        }

        public Call(String stop, @Nullable Instant arrival, @Nullable Instant departure, @Nullable String track) {
            this(PublishedStop.named(stop), arrival, departure, track, false);
        }

        public Call laterBy(int seconds) {
            return new Call(
                    stop,
                    arrival == null ? null : arrival.plusSeconds(seconds),
                    departure == null ? null : departure.plusSeconds(seconds),
                    track,
                    passes,
                    platformSection);
        }

        public static Call untimed(String stop) {
            return new Call(stop, null, null, null);
        }
    }
}
