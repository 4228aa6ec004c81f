package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** The whole toolchain on the built-in example. */
class DemoTest {
    private static ScratchDatabase scratch;
    private static Terminal trasse;
    private static JsonNode first;

    @TempDir
    Path folder;

    @BeforeAll
    static void runTheDemo() throws SQLException {
        scratch = TestDatabases.create();
        trasse = Terminal.on(scratch.address());
        first = trasse.run("demo", "--json", "--time-limit", 60).json();
    }

    @AfterAll
    static void close() throws SQLException {
        scratch.close();
    }

    private Path copyOfDemo(UnaryOperator<String> edit) throws IOException {
        try (Stream<Path> files = Files.list(TestFiles.project("examples/demo"))) {
            for (Path file : files.toList()) {
                Files.writeString(folder.resolve(file.getFileName()), edit.apply(Files.readString(file)));
            }
        }
        return folder.resolve("demo.yaml");
    }

    @Test
    void thePlanBeatsFirstComeFirstServedAndIsProven() {
        assertThat(first.get("trains").asInt()).isEqualTo(48);
        assertThat(first.get("status").asText()).isEqualTo("optimal");
        assertThat(first.get("cost").asLong())
                .isEqualTo(first.get("lowerBound").asLong())
                .isBetween(1L, first.get("fcfsCost").asLong() - 1);
        assertThat(first.findValuesAsText("kind")).contains("held", "otherPlatform", "faster");
    }

    @Test
    void theReportIsWrittenAndNamed() throws IOException {
        trasse.run("report", 1, "--out", folder.resolve("run.html"), "--json").json();

        assertThat(Path.of(first.get("report").asText()))
                .content(StandardCharsets.UTF_8)
                .contains("<title>Trasse, run 1</title>");
        assertThat(folder.resolve("run.html"))
                .content(StandardCharsets.UTF_8)
                .contains("RB 4304 runs faster from Südtal to Kreuzheim Hbf, to gain time.");
        trasse.run("report", 999, "--out", folder.resolve("run.html")).failsWith(2, "There is no run 999");
        trasse.run("serve", "--host", "0.0.0.0").failsWith(2, "needs a token");
    }

    @Test
    void theRunIsStoredWithItsInputsIterationsAndPaths() {
        assertThat(
                        trasse.ask(
                                "select concat_ws(' ', method, seed, delayed_share, mean_delay_s, time_limit_s) from run where run_id = 1"))
                .isEqualTo("pmc-cg 1 0.2 300 60");
        assertThat(trasse.ask("select sum(cost) || ' ' || sum(fcfs_cost) from run_train where run_id = 1"))
                .isEqualTo(first.get("cost") + " " + first.get("fcfsCost"));
        assertThat(trasse.ask("select count(distinct train_no) from run_step where run_id = 1 and not fcfs"))
                .isEqualTo("48");
        assertThat(trasse.ask("select count(*) > 0 from run_iteration where run_id = 1"))
                .isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pmc-cg", "paper", "fcfs"})
    void withoutDisturbanceEveryTrainRunsAsBooked(String method) {
        JsonNode run =
                trasse.run("dispatch", "demo", "--method", method, "--json").json();

        assertThat(List.of(run.get("cost").asLong(), run.get("fcfsCost").asLong()))
                .containsOnly(0L);
        assertThat(run.get("byTrain")).isEmpty();
    }

    @Test
    void unchangedInputsDoNoWork() {
        Terminal.Outcome again =
                trasse.run("run", TestFiles.project("examples/demo/demo.yaml"), "--trains", 12, "--seed", 3);

        assertThat(again.err()).doesNotContain("Importing", "Computing", "Fitting");
        assertThat(again.out()).contains("of 12 trains enter late", "first come, first served", "proven lower bound");
        assertThat(
                        trasse.ask(
                                "select string_agg(distinct traffic, ' ') from run join run_train using (run_id) join train using (profile_set_id, train_no) where trains = 12"))
                .isEqualTo("long_distance regional");
    }

    @Test
    void anExportedProblemHasTheSameOptimumAndThePlanPassesTheReferenceChecker() throws IOException {
        Path problem = folder.resolve("problem.json.gz");
        Path plan = folder.resolve("plan.json");
        trasse.run("export", "problem", 1, "--out", problem, "--json").json();
        trasse.run("export", "plan", 1, "--out", plan, "--json").json();

        assertThat(Terminal.WITHOUT_DATABASE
                        .run("solve", problem, "--json", "--time-limit", 60)
                        .json()
                        .get("cost"))
                .isEqualTo(first.get("cost"));
        assertThat(Terminal.costByReferenceChecker(problem, plan))
                .isEqualTo(first.get("cost").asLong());
    }

    @Test
    void usersTextStaysTextAndABadTrainIsLeftOut() throws IOException {
        Path area = copyOfDemo(text -> text.replace("name: demo", "name: o'brien; --")
                .replace("to: 2026-03-02 09:00", "to: 2026-03-02 07:15")
                .replace("c=\"ICE\" n=\"101\"", "c=\"=1+1\" n=\"&quot;101\"")
                .replace("c=\"RB\" n=\"4302\"", "c=\"ICE\" n=\"4302\""));

        Terminal.Outcome run = trasse.run("run", area, "--json");
        trasse.run("export", "timetable", run.json().get("run"), "--out", folder.resolve("times.csv"), "--json")
                .json();

        assertThat(run.err()).contains("ICE 4302 is left out");
        assertThat(Files.readString(folder.resolve("times.csv")))
                .startsWith("\uFEFFtrain,")
                .contains("\"'=1+1 \"\"101\",XKZ,Kreuzheim Hbf,true,5,2026-03-02 07:0");
        assertThat(trasse.run("sql", "select name, -1 as n from train where category = '=1+1'", "--csv")
                        .out())
                .isEqualTo("name,n\n\"'=1+1 \"\"101\",-1\n");
        assertThat(trasse.run("dispatch", "o'brien; --", "--json")
                        .json()
                        .get("cost")
                        .asLong())
                .isZero();
    }

    @Test
    @Slow
    void anAreaFileWithoutSourcesUsesTheLatestImports() throws IOException {
        Path area = copyOfDemo(text -> text.replace("name: demo", "name: imported")
                .replaceAll("(?m)^(infrastructure|timetable):.*", "")
                .replace("to: 2026-03-02 09:00", "to: 2026-03-02 07:10\ntrainTypes: {RE: railcar}"));
        Files.writeString(
                folder.resolve("railcar.yml"),
                "vehicles: [{id: railcar, vehicle_type: multiple unit, length: 40, mass: 70, speed_limit: 120, tractive_effort: [[0, 60000]]}]");

        assertThat(trasse.run("import", "infrastructure", folder, "--json")
                        .json()
                        .at("/counts/lines")
                        .asInt())
                .isEqualTo(5);
        assertThat(trasse.run("import", "timetable", folder, "--json")
                        .json()
                        .at("/counts/trains")
                        .asInt())
                .isEqualTo(48);
        assertThat(trasse.run("import", "rolling-stock", folder, "--json")
                        .json()
                        .at("/counts/trainTypes")
                        .asInt())
                .isEqualTo(1);
        assertThat(trasse.run("preprocess", area, "--json").json().findValuesAsText("type"))
                .contains("railcar")
                .doesNotContain("regional-electric");
    }

    @Test
    void badRequestsGetAClearMessage() {
        trasse.run("dispatch", "deno").failsWith(2, "Did you mean 'demo'?");
        trasse.run("export", "plan", 999, "--out", folder.resolve("x")).failsWith(2, "There is no run 999");
        trasse.run("export", "plan", 1, "--out", folder.resolve("absent/x")).failsWith(2, "folder does not exist");
        trasse.run("import", "timetable", folder.resolve("absent.xml")).failsWith(2, "absent.xml: no such file");
        trasse.run("sql", "selct 1").failsWith(2, "syntax error");
        trasse.run("sql", "delete from run").failsWith(2, "read-only");
    }

    @Test
    void thePapersStoppingFigureIsAnEstimateAndNeverTheBound() {
        JsonNode run = trasse.run(
                        "dispatch",
                        "demo",
                        "--seed",
                        1,
                        "--method",
                        "paper",
                        "--pricing",
                        "labels",
                        "--iterations",
                        5,
                        "--json")
                .json();

        assertThat(run.get("lowerBound").asLong()).isLessThan(first.get("cost").asLong());
        assertThat(run.get("cost").asLong())
                .isBetween(first.get("cost").asLong(), first.get("fcfsCost").asLong());
        assertThat(Double.parseDouble(trasse.ask("select estimate from run where run_id = " + run.get("run"))))
                .isCloseTo(run.get("estimate").asDouble(), within(0.001));
    }

    @Test
    void aChangeFileFindsItsTrainsByTheIdsOfThePlanFiles() throws IOException {
        Path changes = Files.writeString(
                folder.resolve("fchg.xml"),
                "<timetable station='Kreuzheim Hbf'><s id='101-2603020640-2'><ar ct='2603020712'/></s></timetable>");

        JsonNode late = trasse.run("dispatch", "demo", "--situation", changes, "--json")
                .json()
                .get("byTrain")
                .get(0);
        assertThat(
                        trasse.ask(
                                "select name from run join run_train using (run_id) join train using (profile_set_id, train_no) where run_id = (select max(run_id) from run) and entry_delay_s between 480 and 720"))
                .isEqualTo("ICE 101");
        assertThat(late.get("measures")).isNotEmpty();
    }

    @Test
    @Slow
    void theExampleSituationHasAPlanAndLeavesTheStoredSetAsItIs() {
        String before = trasse.ask("select count(*) from leg where profile_set_id = 1");
        JsonNode run = trasse.run(
                        "dispatch",
                        "demo",
                        "--situation",
                        TestFiles.project("examples/demo/situation.yaml"),
                        "--gap",
                        0.9,
                        "--json")
                .json();

        assertThat(run.findValuesAsText("kind")).contains("wrongTrack");
        assertThat(trasse.ask(
                        "select supplements_profile_set_id from run join profile_set using (profile_set_id) where run_id = "
                                + run.get("run")))
                .isEqualTo("1");
        assertThat(trasse.ask("select count(*) from leg where profile_set_id = 1"))
                .isEqualTo(before);
        assertThat(trasse.run("dispatch", "demo", "--json").json().get("trains").asInt())
                .isEqualTo(48);
    }
}
