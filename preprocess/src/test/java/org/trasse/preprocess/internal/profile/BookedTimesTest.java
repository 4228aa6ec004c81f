package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class BookedTimesTest {
    // Dwell, run, dwell, run, dwell, run, dwell.
    private static final int[] GAPS = {300, 100, 30, 200, 30, 100, 300};

    @Test
    void runsOutwardsFromOneKnownTime() {
        assertThat(BookedTimes.complete(GAPS, new TreeMap<>(Map.of(3, 1000))))
                .containsExactly(570, 870, 970, 1000, 1200, 1230, 1330, 1630);
    }

    @Test
    void spareTimeGoesToTheStopsAndMissingTimeComesFromTheRuns() {
        assertThat(BookedTimes.complete(GAPS, new TreeMap<>(Map.of(1, 0, 6, 520))))
                .containsExactly(-300, 0, 100, 160, 360, 420, 520, 820);
        assertThat(BookedTimes.complete(GAPS, new TreeMap<>(Map.of(1, 0, 6, 430))))
                .containsExactly(-300, 0, 90, 120, 310, 340, 430, 730);
    }
}
