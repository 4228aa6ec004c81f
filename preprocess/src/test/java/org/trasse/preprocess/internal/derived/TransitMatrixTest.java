package org.trasse.preprocess.internal.derived;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitMatrixTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 4", "2, 2", "2, 3", "5, 7", "11, 22"})
    void twoRoutesShareABlockExactlyIfTheyCrossOrMerge(int lines, int tracks) {
        var matrix = new TransitMatrix(lines, tracks);
        for (int a = 0; a < lines * tracks; a++) {
            for (int b = a; b < lines * tracks; b++) {
                boolean parallel = a / tracks < b / tracks && a % tracks < b % tracks;

                assertThat(Collections.disjoint(
                                matrix.crossings(a / tracks, a % tracks), matrix.crossings(b / tracks, b % tracks)))
                        .isEqualTo(parallel);
            }
        }
    }
}
