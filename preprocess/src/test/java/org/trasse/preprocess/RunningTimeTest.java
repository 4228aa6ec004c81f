package org.trasse.preprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trasse.importer.Railtoolkit;
import org.trasse.model.InputException;
import org.trasse.model.rollingstock.RunningPath;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.testing.TestFiles;

class RunningTimeTest {
    // 0.5 m/s² both ways, 200 m long, no resistance.
    private static final TrainType PLAIN = new TrainType(
            "plain",
            "",
            false,
            200,
            100_000,
            1,
            40,
            0.5,
            new TrainType.Resistance(0, 0, 0),
            List.of(new TrainType.Effort(0, 50_000)),
            false);

    private static RunningPath.Section section(double fromM, double speedMps, double gradient) {
        return new RunningPath.Section(fromM, speedMps, gradient);
    }

    @Test
    void acceleratesCruisesAndBrakes() {
        // 40 s over 400 m at each end, and 9,200 m at 20 m/s.
        assertThat(RunningTime.seconds(PLAIN, new RunningPath(List.of(section(0, 20, 0)), 10_000)))
                .isCloseTo(540, within(0.01));
    }

    @Test
    void aLimitHoldsUntilTheTailHasLeftIt() {
        // Slowing to 10 m/s and regaining 20 m/s each lose 5 s; 1,000 m and the train's 200 m at half speed lose 60 s.
        var path = new RunningPath(List.of(section(0, 20, 0), section(4000, 10, 0), section(5000, 20, 0)), 10_000);

        assertThat(RunningTime.seconds(PLAIN, path)).isCloseTo(540 + 70, within(0.01));
    }

    @Test
    void aTrainThatStallsIsToldSo() {
        assertThatThrownBy(() -> RunningTime.seconds(
                        PLAIN, new RunningPath(List.of(section(0, 20, 0), section(1000, 20, 80)), 10_000)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("stalls");
    }

    @Test
    void matchesTheTwelveRailtoolkitTimesWithinOnePercent() throws IOException {
        Path folder = TestFiles.external("data/railtoolkit");
        List<String> rows = Files.readAllLines(folder.resolve("running-times.tsv"));

        assertThat(rows.subList(1, rows.size())).hasSize(12).allSatisfy(row -> {
            String[] cells = row.split("\t");
            double seconds = RunningTime.seconds(
                    Railtoolkit.readTrain(folder.resolve("trains/" + cells[0] + ".yaml")),
                    Railtoolkit.readPath(folder.resolve("paths/" + cells[1] + ".yaml")));
            assertThat(seconds).isCloseTo(Double.parseDouble(cells[2]), withinPercentage(1));
        });
    }
}
