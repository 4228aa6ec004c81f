package org.trasse.optimizer.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trasse.optimizer.internal.solver.OrTools;

class BoundPackingTest {
    /** Alone, the five trains cost 15 in all. */
    private final BoundPacking packing = new BoundPacking(new OrTools(), new long[] {1, 2, 3, 4, 5});

    @Test
    void disjointSetsAddUpAndOtherTrainsCountAlone() {
        packing.add(List.of(0, 1), 3 + 100);
        packing.add(List.of(2, 3), 7 + 50);

        assertThat(packing.bound()).isEqualTo(15 + 150);
    }

    @Test
    void aTrainThatIsInTwoSetsIsNotCountedTwice() {
        packing.add(List.of(0, 1), 3 + 100);
        packing.add(List.of(1, 2), 5 + 100);

        assertThat(packing.bound()).isEqualTo(15 + 100);
    }

    @Test
    void threePairsOfThreeTrainsCountHalfEach() {
        packing.add(List.of(0, 1), 3 + 100);
        packing.add(List.of(1, 2), 5 + 100);
        packing.add(List.of(0, 2), 4 + 100);

        assertThat(packing.bound()).isEqualTo(15 + 150);
    }
}
