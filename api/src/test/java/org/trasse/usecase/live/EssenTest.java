package org.trasse.usecase.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.history.DatasetKind;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.FeedServer;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.testing.Waiting;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Imports;

/** The real answers of the Timetables API for Essen Hbf, from a server of our own, on the open data of the network. */
@Slow
class EssenTest {
    @Test
    void theServiceFetchesThePlanAndFollowsItsChangesThroughFaults(@TempDir Path folder) throws Exception {
        Path answers = TestFiles.external("data/db-timetable-essen");
        Path file = Files.writeString(folder.resolve("essen.yaml"), """
                name: essen
                infrastructure: db-open-data
                centre: Essen Hbf
                boundary: [Mülheim (Ruhr) Hbf, Bochum Hbf, Gelsenkirchen Hbf, Essen-Werden, Essen-Borbeck, Essen-Steele]
                window: {from: 2014-01-03 20:00, to: 2014-01-03 21:00}
                """);
        var area = new AreaRef.File(file, TestFiles.external("data"));
        Path recorded = folder.resolve("recorded");
        try (ScratchDatabase scratch = TestDatabases.create();
                var trasse = new TestUser(scratch.address());
                var server = new FeedServer()) {
            for (int hour = 20; hour < 24; hour++) {
                server.serve(
                        "/plan/8000098/140103/" + hour,
                        Files.readString(answers.resolve("plan/8000098-140103-" + hour + ".xml")));
            }
            server.serve("/fchg/8000098", Files.readString(answers.resolve("fchg/8000098.xml")))
                    .serve("/rchg/8000098", "<timetable/>");
            server.fail(FeedServer.Fault.SERVER_ERROR, FeedServer.Fault.CUT_OFF);
            Board board;
            Board whole;
            try (var live = new Running(
                    trasse,
                    area,
                    new LiveRequest.Feeds(List.of(), List.of(), server.environment(), "2014-01-03 20:01", 5),
                    recorded)) {
                board = live.await("the changes", plan -> plan.reports() > 0);
                whole = live.await(
                        "the trains that only the changes have",
                        plan -> !plan.window().additions().isEmpty());
                Waiting.until("recent changes", () -> server.requests().contains("/rchg/8000098"));
                assertThat(live.service.status().problems()).isEmpty();
            }

            assertThat(board.trainCount()).isGreaterThan(30);
            assertThat(board.cycle().input().constraints().cancelled()).isNotEmpty();
            assertThat(board.outcome().trains()).anyMatch(train -> train.exitDelayS() > 600);
            assertThat(board.passedOver()).anyMatch(sentence -> sentence.contains("has no such trip"));
            assertThat(LiveJson.plan(whole, whole.analysis()).get("late").findValuesAsText("train"))
                    .as("a replacement train, and one that was due before the first plan file")
                    .contains("RE 72390", "IC 118");
            assertThat(whole.passedOver()).noneMatch(sentence -> sentence.contains("have no profiles"));
            assertThat(trasse.notes())
                    .contains("no plan file 8000098/140103/19")
                    .doesNotContain(FeedServer.API_KEY);
            try (var played = new Running(trasse, area, new LiveRequest.Played(recorded, 10_000), null).toItsEnd()) {
                assertThat(played.boards.get(0).cycle().input().constraints().cancelled())
                        .isEqualTo(board.cycle().input().constraints().cancelled());
            }
            Imports.Dataset fetched = new Imports(trasse.workspace())
                    .fetch(List.of("8000098"), "2014-01-03 20:00", Duration.ofHours(4), server.environment());
            assertThat(new Imports(trasse.workspace())
                            .files(DatasetKind.TIMETABLE, List.of(answers.resolve("plan")))
                            .id())
                    .isEqualTo(fetched.id());
        }
    }
}
