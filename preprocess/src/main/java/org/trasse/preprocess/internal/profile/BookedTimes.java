package org.trasse.preprocess.internal.profile;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/**
 * Fills in the times that a timetable lacks. Before its first and after its last known time a train runs as booked
 * with minimum dwells; between two known times, what is to spare is shared among the stops between.
 */
final class BookedTimes {
    private BookedTimes() {}

    /**
     * Events alternate: the arrival at stop 0, the departure from it, the arrival at stop 1, and so on.
     *
     * @param gapsS the least time from each event to the next
     * @param known the times of some events, at least one
     */
    static int[] complete(int[] gapsS, NavigableMap<Integer, Integer> known) {
        int[] times = new int[gapsS.length + 1];
        known.forEach((event, time) -> times[event] = time);
        for (int event = known.firstKey() - 1; event >= 0; event--) {
            times[event] = times[event + 1] - gapsS[event];
        }
        for (int from : known.keySet()) {
            Integer to = known.higherKey(from);
            int end = to == null ? times.length : to;
            int spareS = to == null
                    ? 0
                    : times[to] - times[from] - Arrays.stream(gapsS, from, to).sum();
            // Time that is missing cannot come out of the dwells, so it comes out of the runs.
            int parity = spareS >= 0 ? 0 : 1;
            int shares = (int) IntStream.range(from, end)
                    .filter(event -> event % 2 == parity)
                    .count();
            for (int event = from; event + 1 < end; event++) {
                times[event + 1] = times[event] + gapsS[event] + (event % 2 == parity ? spareS / shares : 0);
            }
        }
        return times;
    }
}
