package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.importer.ProblemFile;
import org.trasse.testing.SingleLine;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

class DisplibCommandsTest {
    private static final Terminal TRASSE = Terminal.WITHOUT_DATABASE;

    /** Two trains cross on two resources, so one waits outside until the other is through. */
    private static final String CROSSING = """
            {"trains": [
              [{"start_ub": 0, "successors": [1]},
               {"min_duration": 4, "resources": [{"resource": "west"}], "successors": [2]},
               {"min_duration": 4, "resources": [{"resource": "east", "release_time": 1}], "successors": [3]},
               {"successors": []}],
              [{"start_ub": 0, "successors": [1]},
               {"min_duration": 6, "resources": [{"resource": "east"}], "successors": [2]},
               {"min_duration": 6, "resources": [{"resource": "west"}], "successors": [3]},
               {"successors": []}]],
             "objective": [
              {"type": "op_delay", "train": 0, "operation": 3, "threshold": 8, "coeff": 1},
              {"type": "op_delay", "train": 1, "operation": 3, "threshold": 13, "coeff": 1, "increment": 2}]}
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Each three numbers are a time, a train and an operation. */
    private Path events(int... numbers) throws IOException {
        return file(
                "events.json",
                IntStream.range(0, numbers.length / 3)
                        .mapToObj(i -> "{\"time\": %s, \"train\": %s, \"operation\": %s}"
                                .formatted(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]))
                        .collect(Collectors.joining(", ", "{\"events\": [", "]}")));
    }

    @Test
    void aSolutionIsWrittenInDisplibsFormAndVerified() throws IOException {
        Path problem = file("crossing.json", CROSSING);
        Path solution = folder.resolve("solution.json");

        JsonNode result =
                TRASSE.run("solve", problem, "--out", solution, "--json").json();

        // The second train enters at 9 and leaves at 21, which is 8 s late and costs 2 more.
        assertThat(List.of(result.get("cost").asLong(), result.get("lowerBound").asLong()))
                .containsOnly(10L);
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(TRASSE.run("verify", problem, solution).out()).contains("valid, and costs 10");
        Files.writeString(
                solution, Files.readString(solution).replace("\"objective_value\":10", "\"objective_value\":9"));
        TRASSE.run("verify", problem, solution).failsWith(2, "states the value 9, not 10");
    }

    @Test
    void verifyNamesTheRuleThatIsBroken() throws IOException {
        Path problem = file("crossing.json", CROSSING);

        TRASSE.run("verify", problem, events(0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 6, 0, 2, 6, 1, 2))
                .failsWith(2, "event 4", "needs east, which train 1 holds");
        TRASSE.run("verify", problem, events(0, 0, 0, 0, 1, 0, 0, 0, 1, 4, 0, 2, 8, 0, 3, 8, 1, 1))
                .failsWith(2, "has not yet released");
        TRASSE.run("verify", problem, events(0, 0, 0, 0, 0, 1, 3, 0, 2)).failsWith(2, "cuts operation 1 short");
        TRASSE.run("verify", problem, events(0, 0, 0, 0, 0, 2)).failsWith(2, "no successor");
        TRASSE.run("verify", problem, events(1, 0, 0)).failsWith(2, "outside the operation's bounds");
        TRASSE.run("verify", problem, events(0, 0, 0, 2, 0, 1, 0, 1, 0)).failsWith(2, "earlier than the event before");
        TRASSE.run("verify", problem, events(0, 7, 0)).failsWith(2, "does not have");
        TRASSE.run("verify", problem, events(0, 0, 0, 0, 0, 1, 4, 0, 2, 8, 0, 3))
                .failsWith(2, "train 1 does not reach its exit");
    }

    @Test
    void verifyChecksTrassesOwnFormatToo() throws IOException {
        Path problem =
                file("line.json", ProblemFile.of(SingleLine.problem(1, 3, 2)).text());
        Path plan = folder.resolve("plan.json");
        long cost = TRASSE.run("solve", problem, "--out", plan, "--json")
                .json()
                .get("cost")
                .asLong();

        assertThat(TRASSE.run("verify", problem, plan, "--json")
                        .json()
                        .get("cost")
                        .asLong())
                .isEqualTo(cost);
        TRASSE.run("verify", file("crossing.json", CROSSING), plan).failsWith(2, "events");
        Files.writeString(plan, Files.readString(plan).replaceAll("\"departure\":\\d+", "\"departure\":0"));
        TRASSE.run("verify", problem, plan).failsWith(2, "is not valid");
    }

    @Test
    void aFaultyProblemIsRefusedWithThePlace() throws IOException {
        TRASSE.run("solve", file("a.json", CROSSING.replace("min_duration", "min_duraton")))
                .failsWith(2, "trains[0][1]", "trains[1][1]", "min_duration");
        TRASSE.run("solve", file("b.json", CROSSING.replace("[3]", "[1]"))).failsWith(2, "trains[0][2].successors");
        TRASSE.run("solve", file("c.json", CROSSING.replace("\"train\": 1", "\"train\": 2")))
                .failsWith(2, "objective[1].train");
    }

    @Test
    void anImportedInstanceEntersTheHistoryAndLeavesItAsItCame() throws Exception {
        Path problem = file("crossing.json", CROSSING);
        try (var scratch = TestDatabases.create()) {
            Terminal trasse = Terminal.on(scratch.address());

            trasse.run("import", "problem", problem, "--json").json();
            trasse.run("dispatch", "crossing", "--json").json();
            trasse.run("export", "problem", 1, "--out", folder.resolve("back.json"), "--json")
                    .json();
            trasse.run("export", "plan", 1, "--out", folder.resolve("plan.json"), "--json")
                    .json();

            assertThat(trasse.ask("select cost from run_result")).isEqualTo("10");
            assertThat(folder.resolve("back.json")).hasContent(CROSSING);
            assertThat(TRASSE.run("verify", problem, folder.resolve("plan.json"))
                            .out())
                    .contains("costs 10");
            trasse.run("dispatch", "crossing", "--trains", 1).failsWith(2, "DISPLIB");
        }
    }

    @ParameterizedTest
    @CsvSource({"headway1, 34", "swapping1, 30", "swapping2, 15", "infeasible1,", "infeasible2,"})
    void thePublishedTinyCasesHaveTheirValues(String name, Long value) {
        Path problem = TestFiles.external("data/displib/tiny/displib_testinstances_" + name + ".json");

        Terminal.Outcome outcome = TRASSE.run("solve", problem, "--json");

        if (value == null) {
            outcome.failsWith(3, "Proven impossible");
        } else {
            assertThat(List.of(
                            outcome.json().get("cost").asLong(),
                            outcome.json().get("lowerBound").asLong()))
                    .containsOnly(value);
            assertThat(TRASSE.run(
                                    "verify",
                                    problem,
                                    problem.resolveSibling("displib_solution_testinstances_" + name + ".json"))
                            .out())
                    .contains("costs " + value);
        }
    }

    @ParameterizedTest
    @CsvSource({"wab_small_1, 17055", "smi_headway_10, 9007", "nor1_critical_4, 1506"})
    @Slow
    void theReferenceCheckerAcceptsSolutionsOfRealInstances(String name, long bestKnown) throws IOException {
        Path problem = TestFiles.external("data/displib/problems/" + name + ".json.gz");
        Path solution = folder.resolve("solution.json");

        JsonNode result = TRASSE.run(
                        "solve",
                        problem,
                        "--out",
                        solution,
                        "--threads",
                        1,
                        "--iterations",
                        20,
                        "--time-limit",
                        60,
                        "--json")
                .json();

        assertThat(result.get("lowerBound").asLong()).isLessThanOrEqualTo(bestKnown);
        assertThat(Terminal.costByReferenceChecker("check_displib.py", problem, solution))
                .isEqualTo(result.get("cost").asLong());
    }
}
