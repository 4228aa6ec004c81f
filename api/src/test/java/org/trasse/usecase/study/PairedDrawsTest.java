package org.trasse.usecase.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.trasse.model.run.Comparison;

class PairedDrawsTest {

    private static Comparison.Figure cost(long[] base, long[] variant) {
        List<Comparison.Result> results = IntStream.range(0, 2 * base.length)
                .mapToObj(run -> {
                    long cost = (run % 2 == 0 ? base : variant)[run / 2];
                    return new Comparison.Result(
                            new Comparison.Draw(run / 2, run % 2 == 1), cost, cost, Map.of(), Map.of());
                })
                .toList();
        return new PairedDraws(results).figures().get(2);
    }

    /** The differences have a mean of -20 and a standard deviation of 10. With two degrees of freedom, t is 4.303. */
    @Test
    void theIntervalIsThatOfThePairedTTest() {
        Comparison.Figure figure = cost(new long[] {100, 5000, 900}, new long[] {90, 4980, 870});

        assertThat(figure.low()).isCloseTo(-20 - 4.303 * 10 / Math.sqrt(3), within(0.01));
        assertThat(figure.high()).isCloseTo(-20 + 4.303 * 10 / Math.sqrt(3), within(0.01));
        assertThat(figure.verdict()).isEqualTo(Comparison.Verdict.NOISE);
    }

    @Test
    void aSmallSteadyGainShowsAmongDrawsThatDifferMuch() {
        assertThat(cost(new long[] {100, 5000, 900}, new long[] {90, 4989, 891}).verdict())
                .isEqualTo(Comparison.Verdict.LOWER);
    }
}
