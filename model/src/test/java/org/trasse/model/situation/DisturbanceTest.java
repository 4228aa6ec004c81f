package org.trasse.model.situation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class DisturbanceTest {
    @Test
    void oneTrainInFiveIsLateByAnExponentialTimeWithAMeanOfFiveMinutes() {
        List<Integer> late = new Disturbance(7, 0.2, 300)
                .draw(100_000).stream().filter(delay -> delay > 0).toList();

        assertThat(late.size()).isBetween(19_500, 20_500);
        assertThat(late.stream().mapToInt(delay -> delay).average().orElseThrow())
                .isBetween(292.0, 308.0);
        assertThat(late.stream().filter(delay -> delay > 300).count() / (double) late.size())
                .isCloseTo(Math.exp(-1), within(0.015));
    }

    @Test
    void aSeedGivesTheSameDelaysInEveryReleaseAndForAnyNumberOfTrains() {
        List<Integer> sixty = new Disturbance(1, 0.2, 300).draw(60);

        assertThat(sixty.stream().filter(delay -> delay > 0)).containsExactly(25, 1829, 7, 520, 402, 917, 111, 32);
        assertThat(new Disturbance(1, 0.2, 300).draw(40)).isEqualTo(sixty.subList(0, 40));
    }
}
