package org.trasse.preprocess.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.trasse.model.analysis.Headways;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.area.Parameter;
import org.trasse.preprocess.Example;

class HeadwaysTest {
    private static final String TRAINS = "train,category,date\nRE 1,RE,2026-03-02\nGZ 2,GZ,2026-03-02";
    private static final Example LINE = Example.valley()
            .with(Parameter.SUPPLEMENT_PERCENT, 0)
            .withTrains(
                    TRAINS,
                    "train,stop,departure,passes\nRE 1,Au,07:00,yes\nRE 1,Joch,,\nGZ 2,Au,07:30,yes\nGZ 2,Joch,,");

    private static Map<String, Headways.Headway> headways(Example example) {
        return new Headways(example.build())
                .on(new Headways.LineSection("AU", "BR")).headways().stream()
                        .collect(Collectors.toMap(
                                headway -> headway.first().trainType() + ", "
                                        + headway.second().trainType(),
                                headway -> headway));
    }

    @Test
    void behindAnEqualTrainItIsTheLongestBlockingTime() {
        // At 140 km/h: 1,000 m of approach, the 3,000 m block, 200 m of overlap and 105 m of train take 110.7 s, and 30
        // s are fixed.
        Headways.Headway headway = headways(LINE).get("regional-electric, regional-electric");

        assertThat(headway.seconds()).isBetween(141, 144);
        assertThat(headway.criticalBlock()).isEqualTo("1 AU>BR #2");
    }

    @Test
    void behindASlowerTrainTheLastBlockIsCriticalAndBehindAFasterOneTheFirst() {
        // The freight train clears the last block 8,849 m on, after 318.6 + 6 s. The other claims it 4,700 m on, after
        // 120.9 - 24 s.
        assertThat(headways(LINE).get("freight, regional-electric")).satisfies(headway -> {
            assertThat(headway.seconds()).isBetween(228, 232);
            assertThat(headway.criticalBlock()).isEqualTo("1 AU>BR #3");
        });
        assertThat(headways(LINE).get("regional-electric, freight").criticalBlock())
                .isEqualTo("1 AU>BR #1");
    }

    @Test
    void aDifferenceNamesWhatChangedAndNothingElse() {
        SetDifference difference = SetDifference.between(
                LINE.build(),
                LINE.overriddenBy("line,from_m,to_m,speed_kmh\n1,3000,5000,100").build());

        assertThat(difference.runningTimes()).singleElement().satisfies(change -> {
            assertThat(change.trains()).containsExactly("RE 1");
            assertThat(change.changeS()).isPositive();
        });
        assertThat(difference.headways())
                .anyMatch(change ->
                        change.section().equals(new Headways.LineSection("AU", "BR")) && change.changeS() > 20);
        assertThat(SetDifference.between(LINE.build(), LINE.build()))
                .isEqualTo(new SetDifference(List.of(), List.of(), List.of(), List.of()));
    }
}
