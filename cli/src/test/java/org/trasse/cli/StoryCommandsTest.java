package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Sketch;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** What the commands print and write. The railway's behaviour is tested with the use cases, in the module api. */
class StoryCommandsTest {
    private static final Path STORY = TestFiles.project("api/src/test/resources/org/trasse/usecase/story");

    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static Terminal trasse;

    @BeforeAll
    static void dispatch() throws Exception {
        scratch = TestDatabases.create();
        trasse = Terminal.on(scratch.address());
        Path situation = Files.writeString(
                folder.resolve("situation.yaml"),
                "{trains: [{train: RB 1, delay: 53 min}], closures: [{between: [Aue, Berg], towards: Berg, to: 01:30}]}");
        trasse.run("run", STORY.resolve("area.yaml"), "--situation", situation, "--json")
                .json();
    }

    @AfterAll
    static void close() throws SQLException {
        scratch.close();
    }

    private static Terminal.Outcome run(String command, String situation) throws IOException {
        return trasse.run(
                command, "story", "--situation", Files.writeString(folder.resolve("own.yaml"), situation), "--json");
    }

    @Test
    void theReferenceCheckerAgreesWithTheExportOfASituation() throws IOException {
        JsonNode run = run("dispatch", """
                now: 23:58
                objective: stops
                trains:
                  - {train: RB 1, at: Berg, track: 2}
                  - {train: RB 4, cancelled: true}
                  - {train: RB 2, endsAt: Berg}
                closures: [{at: Dorf, track: 3, to: 00:30}]
                extraTrains: [{train: DGS 9, stops: [{at: Aue, departure: 00:00}, {at: Dorf}]}]
                connections: [{at: Celle, feeder: RB 1, onward: RB 3, transfer: 240, cost: 1000}]
                turnarounds: [{arriving: RB 1, leaving: RB 2, time: 300}]
                """).json();
        trasse.run("export", "problem", run.get("run"), "--out", folder.resolve("problem.json"), "--json")
                .json();
        trasse.run("export", "plan", run.get("run"), "--out", folder.resolve("plan.json"), "--json")
                .json();

        assertThat(Terminal.costByReferenceChecker(folder.resolve("problem.json"), folder.resolve("plan.json")))
                .isEqualTo(run.get("cost").asLong());
    }

    @Test
    void situationsGiveConflictsReplaysAndExitCodes() throws IOException {
        String late = "trains: [{train: RB 1, delay: 15 min}]";

        assertThat(run("conflicts", late).json().get("conflicts").findValuesAsText("text"))
                .contains("RB 1 needs track 3 at Dorf, which RB 2 has");
        JsonNode replay = trasse.run(
                        "replay", "story", "--situation", folder.resolve("own.yaml"), "--cycle", 1200, "--json")
                .json();
        assertThat(replay.get("cost").asLong())
                .isPositive()
                .isLessThanOrEqualTo(replay.get("fcfsCost").asLong());
        assertThat(replay.get("cycles").asText())
                .isEqualTo(trasse.ask("select count(*) from run where kind = 'cycle'"));
        run("dispatch", "now: 09:00").failsWith(2, "no train is left");
        run(
                        "dispatch",
                        "{now: 23:58, trains: [{train: RB 1, towards: Celle, arrival: 00:03}], closures: [{at: Celle, to: 00:30}]}")
                .failsWith(3, "Proven impossible");
    }

    @Test
    void theTerminalShowsTheOrdersAndTheMeasuresOnRequest() throws IOException {
        Path closed = Files.writeString(
                folder.resolve("closed.yaml"), "closures: [{at: Celle, track: 3, from: 23:30, to: 00:10}]");
        Path prices = Files.writeString(folder.resolve("prices.yaml"), "\uFEFFacrossPlatform: 200\r\n");
        String order = "Give RB 1 track 1 instead of 3 at Celle.";

        assertThat(trasse.run("dispatch", "story", "--situation", closed, "--prices", prices)
                        .out())
                .contains(order, "booked sequence", "with 1 order")
                .doesNotContain("Measures");
        assertThat(trasse.run("dispatch", "story", "--situation", closed, "--prices", prices, "--measures", "--noise")
                        .out())
                .contains(order, "Measures", "Otherwise RB 1 loses", "With noise, in 1,000 simulations");
        trasse.run("dispatch", "story", "--prices", "defualt").failsWith(2, "no such file", "'default'");
    }

    @Test
    void theExportedTimetableAgreesWithTheView() throws IOException {
        trasse.run("export", "timetable", 1, "--out", folder.resolve("times.csv"), "--json")
                .json();
        String calls = trasse.run(
                        "sql",
                        "select train, point_code, point, stops::text, planned_track, planned_arrival, planned_departure, track, arrival, departure, coalesce(departure_delay_s, arrival_delay_s) from train_call where run_id = 1",
                        "--csv")
                .out();

        assertThat(calls.lines().skip(1))
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(folder.resolve("times.csv")).stream()
                        .skip(1)
                        .toList());
    }

    @Test
    void aPlannersCommandsPrintTheirAnswersAndWritePages() throws IOException {
        Path page = folder.resolve("page.html");
        Path variant = Files.writeString(
                folder.resolve("slower.yaml"),
                "{name: slower, base: story, changes: [{change: speed, between: [Aue, Berg], speedKmh: 80}]}");

        assertThat(trasse.run("capacity", "story", "Aue", "Berg", "--out", page).out())
                .contains("Aue to Berg", "UIC leaflet 406 recommends", "The chain that decides");
        assertThat(page).content().contains("\"shows\":\"capacity\"");
        assertThat(trasse.run("slot", "story", "Aue", "Dorf", "--length", 740, "--out", page)
                        .out())
                .contains("Free paths from Aue to Dorf");
        assertThat(trasse.run("compare", "story", variant, "--draws", 2, "--out", page)
                        .out())
                .contains("80 km/h between Aue and Berg", "Booked running times", "Means over 2 draws");
        trasse.run("slot", "story", "Aue", "Dorf", "--length", 0).failsWith(2, "--length is 0");
        trasse.run("compare", "story", "story").failsWith(2, "Both sides");
    }

    @Test
    @Slow
    void aStudyPrintsEachForm() {
        Object[] study = {
            "study",
            "story",
            "--trains",
            "3,5",
            "--k",
            "1,all",
            "--method",
            "pmc-cg,fcfs",
            "--delayed-share",
            1,
            "--mean-delay",
            1500
        };
        Function<List<Object>, Terminal.Outcome> with = more ->
                trasse.run(Stream.concat(Stream.of(study), more.stream()).toArray());
        with.apply(List.of("--draws", 1, "--json")).json();
        Terminal.Outcome grown = with.apply(List.of("--draws", 3, "--json"));

        assertThat(grown.err()).contains("8 of 24 runs are stored", "16 of 16");
        assertThat(grown.json().get("cells")).hasSize(8);
        assertThat(with.apply(List.of("--draws", 3, "--format", "markdown")).out())
                .contains(
                        "## pmc-cg, gap 0, time limit 10 s: 12 of 12 runs",
                        "| Trains | k = 1 | k = all |",
                        "Delay quotient",
                        "pricing / cliques / LP");
        assertThat(with.apply(List.of("--draws", 4, "--format", "csv", "--run-on", "none"))
                        .out()
                        .lines())
                .hasSize(9)
                .element(1)
                .asString()
                .startsWith("pmc-cg,0,10,3,1,3,");

        assertThat(trasse.run("runs", "prune", "--before", "2020-01-01", "--studies", "--json")
                        .json()
                        .get("runs"))
                .isEmpty();
    }

    @Test
    void pruningRemovesOnlyWhatIsAskedFor() throws Exception {
        try (ScratchDatabase own = TestDatabases.create()) {
            Terminal other = Terminal.on(own.address());
            Path problem = folder.resolve("problem.json");
            new OutputFile(problem)
                    .write(ProblemFile.of(new Sketch()
                                    .train("A", "go: 10s line 0..10 due 10")
                                    .train("B", "go: 10s line 0..10 due 10")
                                    .problem())
                            .text());
            other.run("import", "problem", problem, "--json").json();
            assertThat(other.run("import", "problem", problem).out()).startsWith("Stored already as profile set 1");
            IntStream.range(0, 3)
                    .forEach(run -> other.run("dispatch", "problem", "--json").json());

            other.run("runs", "prune").failsWith(2, "--before DATE or --keep N");
            assertThat(other.run("runs", "prune", "--keep", 1, "--area", "other")
                            .out())
                    .contains("no run");
            assertThat(other.run("runs", "prune", "--keep", 1).out()).contains("Removed 2 runs, from 1 to 2");
            assertThat(other.run("runs", "list", "--json").json().findValuesAsText("run"))
                    .containsExactly("3");
            assertThat(other.ask("select count(*) from run_step")).isEqualTo("4");
        }
    }

    @Test
    void csvOpensInASpreadsheet() throws IOException {
        Path file = folder.resolve("out.csv");
        trasse.run("sql", "select 'Fürth; Süd' as a, '=1+1' as b, -1.5 as c", "--out", file, "--semicolon");

        assertThat(Files.readString(file)).isEqualTo("\uFEFFa;b;c\n\"Fürth; Süd\";'=1+1;-1,5\n");
    }

    @Test
    @Slow
    void aPlannerIsToldOfAreasAndTheirVersions() throws Exception {
        Path valley = TestFiles.project("examples/valley");
        Path slower = Files.writeString(
                folder.resolve("slower.yaml"),
                Files.readString(valley.resolve("valley.yaml"))
                        .replace("routes.csv]", "routes.csv, " + folder.resolve("slow.csv") + "]"));
        Files.writeString(folder.resolve("slow.csv"), "line;from_m;to_m;speed_kmh\n2;1000;2000;20");
        try (ScratchDatabase own = TestDatabases.create()) {
            Terminal planner = Terminal.on(own.address());
            JsonNode check = planner.run("check", valley.resolve("valley.yaml"), "--json")
                    .json();
            planner.run("preprocess", valley.resolve("valley.yaml"), "--json").json();
            JsonNode again = planner.run("preprocess", slower, "--data", valley, "--json")
                    .json();
            JsonNode diff = planner.run("versions", "diff", 1, 2, "--json").json();

            assertThat(check.at("/derived/unknownGradientMetres")).hasToString("{\"derived\":2000,\"of\":34000}");
            assertThat(check.at("/runningTimes/withinPublished")).isEqualTo(check.at("/runningTimes/legs"));
            assertThat(planner.run("headway", "valley", "au", "Brück").out()).contains("Critical block", "1 AU>BR #3");
            assertThat(again.get("sharedProfiles").asInt()).isPositive();
            assertThat(diff.at("/inputs/0/input").asText()).isEqualTo("infrastructure");
            assertThat(diff.get("runningTimes").findValues("trains")).hasToString("[[\"GZ 71\"]]");
            assertThat(diff.get("headways"))
                    .isNotEmpty()
                    .allSatisfy(change ->
                            assertThat(change.findValuesAsText("type")).contains("freight"));
            assertThat(planner.run("versions", "prune", "--dry-run").out())
                    .contains("Would remove profile set 1.", "2 has no run but stays, because it is the latest");
            assertThat(planner.run("versions", "list", "--json").json().findValuesAsText("profileSet"))
                    .containsExactly("1", "2");
            assertThat(planner.run("import", "timetable", TestFiles.project("examples/demo/timetable.xml"), "--json")
                            .json()
                            .get("unmatchedStops"))
                    .isNotEmpty();
        }
    }
}
