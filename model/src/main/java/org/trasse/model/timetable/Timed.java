package org.trasse.model.timetable;

import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place on a train's way for which an arrival, a departure, both or neither are published. */
public interface Timed {
    @Nullable
    Instant arrival();

    @Nullable
    Instant departure();

    default boolean isTimed() {
        return arrival() != null || departure() != null;
    }

    /** Those of the two that are published, in that order. */
    default Stream<Instant> times() {
        return Stream.concat(Stream.ofNullable(arrival()), Stream.ofNullable(departure()));
    }
}
