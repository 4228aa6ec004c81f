package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.PublishedStop;

/**
 * A stop of the timetable, with its place if that is known.
 *
 * @param sections for each track that trains are booked on, the sections of its platform that they name, or an empty text
 */
public record BookedPlace(PublishedStop stop, Map<String, Set<String>> sections) {
    boolean isPlaced() {
        return stop.coordinate() != null;
    }

    Coordinate place() {
        return requireNonNull(stop.coordinate());
    }

    /** The tracks on which trains are booked at different sections. */
    Stream<String> dividedTracks() {
        return sections.entrySet().stream()
                .filter(track -> track.getValue().size() > 1)
                .map(Map.Entry::getKey);
    }
}
