package org.trasse.model.timetable;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One numbered train as it is published (Zugfahrt).
 *
 * @param line the line shown to passengers, or empty
 * @param portions ids of the services that run coupled to this one for part of the way
 * @param continuesAs id of the service that the same vehicle runs next
 */
public record Service(
        String id,
        String category,
        String number,
        String line,
        Traffic traffic,
        List<Call> calls,
        List<String> portions,
        @Nullable String continuesAs) {
    public Service {
        calls = List.copyOf(calls);
        portions = List.copyOf(portions);
    }

    public String name() {
        return category + " " + number;
    }

    /** A booked stop. Most have no published time or track. */
    public record Call(
            String stop,
            @Nullable Instant arrival,
            @Nullable Instant departure,
            @Nullable String track) {
        public static Call untimed(String stop) {
            return new Call(stop, null, null, null);
        }

        public Stream<Instant> times() {
            return Stream.concat(Stream.ofNullable(arrival), Stream.ofNullable(departure));
        }
    }
}
