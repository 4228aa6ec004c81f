package org.trasse.usecase.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.history.StoredRun;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Disturbance;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.TestUser;

/** Plans on surveyed track, as another program and the published timetable judge them. */
class SurveyedTrackTest {
    @TempDir
    Path folder;

    private static Disturbance papersDelays(long seed) {
        return new Disturbance(seed, Disturbance.PAPER_SHARE, Disturbance.PAPER_MEAN_S);
    }

    @Test
    @Slow
    void sumoDrivesAPlanOfTheInventedRailway() throws Exception {
        try (ScratchDatabase scratch = TestDatabases.create();
                var user = new TestUser(scratch.address())) {
            StoredRun run = user.dispatch(
                    new AreaRef.File(TestFiles.project("examples/muehlbach/muehlbach.yaml"), null),
                    TestUser.ALL_LATE,
                    null);

            assertThat(run.credit()).isEmpty();
            Sumo.drive(user.runs(), run, folder).assertAgreesWithThePlan();
        }
    }

    @Slow
    @Test
    void koelnKeepsItsTimetableAndSumoDrivesItsPlan() throws Exception {
        Path data = TestFiles.external("data");
        try (ScratchDatabase scratch = TestDatabases.create();
                var user = new TestUser(scratch.address())) {
            PreparedArea area = user.preprocess(TestFiles.project("examples/koeln.yaml"), data);
            Scenario fitted = area.scenario();
            ProfileSet set = fitted.set();
            long asPublished = IntStream.range(0, set.trains().size())
                    .filter(train -> area.shifts().get(train).publishedS() <= 60
                            && StopTime.of(fitted, fitted.reference(), train).stream()
                                    .filter(at -> at.stop().point().equals("KK"))
                                    .allMatch(at -> at.stop().trackPublished()
                                            && at.reference()
                                                    .track()
                                                    .equals(at.stop().track())))
                    .count();
            List<Block> openLine = set.blocks().stream()
                    .filter(block -> block.kind() == Block.Kind.OPEN_LINE)
                    .toList();

            assertThat(set.trains().stream()
                            .flatMap(train -> train.trips().stream())
                            .map(TrainTrip::id)
                            .distinct())
                    .hasSize(125);
            assertThat(asPublished).isGreaterThanOrEqualTo(113);
            assertThat(area.shifts())
                    .allSatisfy(shift -> assertThat(shift.publishedS()).isLessThanOrEqualTo(300));
            assertThat(openLine.stream().filter(Block::derived).count()).isLessThanOrEqualTo(openLine.size() / 5);
            Sumo.drive(user.runs(), user.dispatch(TestUser.stored("koeln"), papersDelays(2), null), folder)
                    .assertAgreesWithThePlan();
        }
    }
}
