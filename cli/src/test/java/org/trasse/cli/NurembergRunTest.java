package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.db.Database;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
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

            // The plan varies profiles in the paper's three ways: the pace alone, the blocks alone, and both.
            StoredRun stored = database.runs().load(1).orElseThrow();
            assertThat(IntStream.range(0, 60)
                            .boxed()
                            .flatMap(train -> variations(
                                    stored.input().railway().orElseThrow(),
                                    stored.solution().plan(),
                                    train)))
                    .contains(new Variation(true, false), new Variation(false, true), new Variation(true, true));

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

    private record Variation(boolean otherPace, boolean otherBlocks) {}

    private static Stream<Variation> variations(Scenario scenario, Plan plan, int train) {
        List<SectionRun> usual = scenario.sections(scenario.reference(), train);
        Function<SectionRun, Set<Integer>> blocks = run -> scenario.set().occupations(train, run.steps()).stream()
                .map(Occupation::block)
                .collect(Collectors.toSet());
        return scenario.sections(plan, train).stream()
                .map(run -> new Variation(
                        run.pace() != usual.get(run.section()).pace(),
                        !blocks.apply(run).equals(blocks.apply(usual.get(run.section())))));
    }
}
