package org.trasse.model.timetable;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;

/**
 * A stop as a timetable gives it.
 *
 * @param name its name, or the code of an operating point
 * @param ids whatever the timetable calls it by, which may be an EVA number, an IFOPT or neither
 */
public record PublishedStop(
        String name, List<String> ids, @Nullable Coordinate coordinate) {
    public PublishedStop {
        ids = List.copyOf(ids);
    }

    public static PublishedStop named(String name) {
        return new PublishedStop(name, List.of(), null);
    }
}
