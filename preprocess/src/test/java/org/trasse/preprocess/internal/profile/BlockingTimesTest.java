package org.trasse.preprocess.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.Units;
import org.trasse.model.area.Parameters;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.dynamics.Dynamics;
import org.trasse.preprocess.internal.dynamics.SpeedCurve;
import org.trasse.preprocess.internal.track.BlockSection;

class BlockingTimesTest {
    private static final Dynamics TRAIN_OF_400_M = new Dynamics(new TrainType(
            "t",
            "",
            true,
            400,
            100_000,
            1,
            100,
            0.5,
            new TrainType.Resistance(0, 0, 0),
            List.of(new TrainType.Effort(0, 50_000)),
            false));

    private static ExactProfile.Occupation occupation(double kmh, double entryMps, int fromM, int lengthM) {
        SpeedCurve curve = TRAIN_OF_400_M.drive(
                TRAIN_OF_400_M.ceiling(20_000, List.of(), Units.mps(kmh), 100), entryMps, new double[0]);
        var block = new BlockSection(List.of(), fromM, fromM, fromM + lengthM, 200);
        return new BlockingTimes(TRAIN_OF_400_M, new Parameters(Map.of()))
                .of(curve, List.of(), List.of(block), ExactProfile.Ending.EXIT)
                .occupations()
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({"160, 2000, 111.0", "250, 1200, 125.4"})
    void matchesTheBlockingTimesWorkedByHand(double kmh, int blockM, double seconds) {
        ExactProfile.Occupation occupation = occupation(kmh, 100, 10_000, blockM);

        assertThat(occupation.toS().orElseThrow() - occupation.fromS().orElseThrow())
                .isCloseTo(seconds, within(0.05));
    }

    @Test
    void aTrainStartingAtTheSignalHasNoApproachTime() {
        ExactProfile.Occupation occupation = occupation(160, 0, 0, 1000);

        assertThat(occupation.fromS()).hasValue(-24);
        // 1,600 m from standstill at 0.5 m/s² take 80 s.
        assertThat(occupation.toS()).hasValueCloseTo(80.0 + 6, within(0.01));
    }
}
