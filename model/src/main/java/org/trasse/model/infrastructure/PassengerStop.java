package org.trasse.model.infrastructure;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The name and EVA number by which timetables know an operating point. One stop may span several points. */
public record PassengerStop(
        int eva,
        String name,
        String ifopt,
        List<String> points,
        @Nullable Coordinate coordinate) {
    public PassengerStop {
        points = List.copyOf(points);
    }
}
