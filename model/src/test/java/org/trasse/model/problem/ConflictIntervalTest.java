package org.trasse.model.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ConflictIntervalTest {
    @Test
    void twoSingleTrackStretchesWithALoopBetweenGiveTwoIntervals() {
        var up = new Profile(
                "up", 250, false, List.of(new BlockUse(0, 0, 100, false), new BlockUse(1, 150, 250, false)));
        var down = new Profile(
                "down", 250, false, List.of(new BlockUse(1, 0, 100, false), new BlockUse(0, 150, 250, false)));

        assertThat(ConflictInterval.between(up, down))
                .containsExactly(
                        new ConflictInterval(-249, -51, false, false, 0, 0),
                        new ConflictInterval(51, 249, false, false, 1, 1));
    }

    @Test
    void keepsTheBlockThatSetsEachEndAndAddsTheHaltingInterval() {
        var slow =
                new Profile("slow", 200, true, List.of(new BlockUse(0, 0, 100, false), new BlockUse(1, 90, 200, true)));
        var fast =
                new Profile("fast", 90, false, List.of(new BlockUse(0, 0, 50, false), new BlockUse(1, 40, 90, false)));

        assertThat(ConflictInterval.between(slow, fast))
                .containsExactly(
                        new ConflictInterval(-49, 159, false, false, 0, 1),
                        new ConflictInterval(1, 159, true, false, 1, 1));
        assertThat(ConflictInterval.between(fast, slow))
                .containsExactlyElementsOf(ConflictInterval.between(slow, fast).stream()
                        .map(ConflictInterval::mirrored)
                        .toList());
    }
}
