package org.trasse.model.capacity;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A further train that a planner is looking for a path for. Points are given by their codes.
 *
 * @param via the points that it passes or stops at between its ends, in this order
 * @param stops those of them at which it stops
 * @param fromS it leaves no earlier
 * @param toS it arrives no later
 * @param lengthM in place of that of its type
 * @param bufferS kept between its blocking times and those of all other trains
 */
public record SlotRequest(
        String from,
        String to,
        List<String> via,
        Set<String> stops,
        int fromS,
        int toS,
        String trainType,
        OptionalInt lengthM,
        int bufferS) {
    public SlotRequest {
        via = List.copyOf(via);
        stops = Set.copyOf(stops);
    }

    public List<String> points() {
        return Stream.of(List.of(from), via, List.of(to)).flatMap(List::stream).toList();
    }
}
