package org.trasse.preprocess.internal.itinerary;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.trasse.model.timetable.Timed;

/** A place where a train stops or has a time, after {@code index} links of its route, as the timetable gives it. */
public record Stop(
        int index,
        Role role,
        @Nullable Instant arrival,
        @Nullable Instant departure,
        @Nullable String track) implements Timed {
    /** What the train does there. */
    public enum Role {
        /** It makes a booked stop, and runs on. */
        CALL,
        /** It begins or ends here, and holds its platform meanwhile. */
        TERMINUS,
        /** It splits from its leader here, or joins it. */
        COUPLING,
        /** It runs through. Among the stops of an itinerary, that is only where it crosses the boundary. */
        PASS,
        /** It stops only to change direction. */
        REVERSAL
    }

    public static Stop untimed(int index, Role role) {
        return new Stop(index, role, null, null, null);
    }

    public Stop shifted(int byLinks) {
        return new Stop(index + byLinks, role, arrival, departure, track);
    }
}
