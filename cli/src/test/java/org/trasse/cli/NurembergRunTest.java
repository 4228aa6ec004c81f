package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.db.Database;
import org.trasse.db.RunStore;
import org.trasse.model.run.Measures;
import org.trasse.model.run.Scenario;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** The whole toolchain on Deutsche Bahn's data. */
@Slow
class NurembergRunTest {
    @TempDir
    Path folder;

    @Test
    void dispatchesSixtyRealTrains() throws Exception {
        Path data = TestFiles.external("data");
        try (ScratchDatabase scratch = TestDatabases.create();
                Database database = Database.open(scratch.address())) {
            Terminal trasse = Terminal.on(scratch.address());

            JsonNode run = trasse.run(
                            "run",
                            TestFiles.project("examples/nuremberg.yaml"),
                            "--data",
                            data,
                            "--trains",
                            60,
                            "--seed",
                            1,
                            "--json")
                    .json();

            assertThat(run.get("trains").asInt()).isEqualTo(60);
            assertThat(run.get("cost").asLong())
                    .isBetween(
                            run.get("lowerBound").asLong(), run.get("fcfsCost").asLong());
            // The paper has 6,500 routing options. Here no train is counted for more than 200 of them.
            assertThat(Long.parseLong(trasse.ask(
                            "select sum(least(routing_options, 200)) from run_train join train using (train_no)")))
                    .isGreaterThan(6500);

            RunStore.StoredRun stored = database.runs().load(1).orElseThrow();
            assertThat(IntStream.range(0, 60)
                            .mapToObj(train -> Measures.variations(
                                    (Scenario) stored.input(), stored.solution().plan(), train))
                            .flatMap(Set::stream))
                    .contains(Measures.Variation.values());

            JsonNode onTime = trasse.run("dispatch", "nuremberg", "--json").json();
            assertThat(List.of(
                            onTime.get("cost").asLong(), onTime.get("fcfsCost").asLong()))
                    .containsOnly(0L);

            trasse.run("export", "problem", 1, "--out", folder.resolve("problem.json"), "--json")
                    .json();
            trasse.run("export", "plan", 1, "--out", folder.resolve("plan.json"), "--json")
                    .json();
            assertThat(Terminal.costByReferenceChecker(folder.resolve("problem.json"), folder.resolve("plan.json")))
                    .isEqualTo(run.get("cost").asLong());
        }
    }
}
