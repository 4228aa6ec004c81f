package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.Sketch;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** The views, studies and pruning, on the railway of {@link SituationStoriesTest}. */
class HistoryTest {
    private static final Path STORY = TestFiles.project("cli/src/test/resources/org/trasse/cli/story");

    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static Terminal trasse;

    /** In run 1, RB 1 is 53 minutes late and meets RB 2 on the one open track. Run 2 is on time. */
    @BeforeAll
    static void dispatch() throws Exception {
        scratch = TestDatabases.create();
        trasse = Terminal.on(scratch.address());
        Path situation = Files.writeString(
                folder.resolve("situation.yaml"),
                "{trains: [{train: RB 1, delay: 53 min}], closures: [{between: [Aue, Berg], towards: Berg, to: 01:30}]}");
        trasse.run("run", STORY.resolve("area.yaml"), "--situation", situation, "--json")
                .json();
        trasse.run("dispatch", "story", "--json").json();
        trasse.run("dispatch", "story", "--delayed-share", 1, "--json").json();
        Path slower = Files.writeString(
                folder.resolve("area.yaml"),
                Files.readString(STORY.resolve("area.yaml")) + "parameters: {supplementPercent: 12}");
        trasse.run("run", slower, "--data", STORY, "--delayed-share", 1, "--json")
                .json();
    }

    @AfterAll
    static void close() throws SQLException {
        scratch.close();
    }

    private static Stream<String> blocksOfTheManual(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(TestFiles.project("docs/sql.md")))
                .results()
                .map(found -> found.group(1));
    }

    static Stream<String> queries() throws IOException {
        return blocksOfTheManual("sql");
    }

    @ParameterizedTest
    @MethodSource("queries")
    void everyQueryOfTheManualFindsSomething(String query) {
        assertThat(trasse.run("sql", query, "--json").json().get("rows")).isNotEmpty();
    }

    @Test
    void everyViewHasAComment() {
        assertThat(
                        trasse.ask(
                                "select count(*) from pg_class where relnamespace = 'trasse'::regnamespace and relkind in ('v', 'r') and relname <> 'flyway_schema_history' and obj_description(oid, 'pg_class') is null"))
                .isEqualTo("0");
    }

    @Test
    void knockOnDelayIsWhatTheOtherTrainCauses() throws IOException {
        Path alone = Files.writeString(
                folder.resolve("alone.yaml"), "trains: [{train: RB 1, delay: 53 min}, {train: RB 2, cancelled: true}]");

        assertThat(trasse.ask("select primary_delay_s from train_delay where run_id = 1 and train = 'RB 1'"))
                .isEqualTo(trasse.run("dispatch", "story", "--profile-set", 1, "--situation", alone, "--json")
                        .json()
                        .get("cost")
                        .asText());
        assertThat(trasse.ask("select sum(primary_delay_s + knock_on_delay_s) from train_delay where run_id = 1"))
                .isEqualTo(trasse.ask("select cost from run_result where run_id = 1"));
        assertThat(
                        trasse.ask(
                                "select concat_ws(' ', train, held_by, point) from hold_up where run_id = 1 order by lost_s desc"))
                .isEqualTo("RB 1 RB 2 Aue");
        assertThat(trasse.ask("select cause_name from measure where run_id = 1 and kind = 'wrongTrack'"))
                .isEqualTo("the closure of the track from Aue to Berg");
        assertThat(
                        trasse.ask(
                                "select point_code from block_bottleneck where run_id = 1 and shadow_price > 0 order by shadow_price desc"))
                .isIn("A", "B");
    }

    @Test
    void theViewsAgreeWithTheExportAndWithEachOther() throws IOException {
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
        assertThat(trasse.ask("""
                select count(*) || ' ' || count(*) filter (where seconds <> occupied_s)
                from block_bottleneck
                join (select block, (select sum(extract(epoch from upper(span) - lower(span))) from unnest(spans) span) as seconds
                      from (select block, range_agg(tsrange(occupied_from, occupied_until)) as spans from block_occupation where run_id = 1 group by block) joined
                     ) sums using (block)
                where run_id = 1""")).matches("4\\d 0");
        assertThat(trasse.ask(
                        "select string_agg(train, ',') from run_change where before_run_id = 2 and after_run_id = 2"))
                .isEqualTo("null");
        assertThat(
                        trasse.ask(
                                "select concat_ws(' ', before_run_id, after_run_id) from version_change order by before_run_id"))
                .isEqualTo("3 4");
    }

    @Test
    void aStudyGrowsWithoutRepeatingARunAndPrintsEachForm() {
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
        JsonNode cells = grown.json().get("cells");

        assertThat(grown.err()).contains("8 of 24 runs are stored", "16 of 16");
        assertThat(trasse.ask("select count(*) from run where mean_delay_s = 1500"))
                .isEqualTo("24");
        assertThat(cells.get(3).get("cost").asDouble())
                .isCloseTo(
                        Double.parseDouble(
                                trasse.ask(
                                        "select avg(cost) from run where mean_delay_s = 1500 and method = 'pmc-cg' and trains = 5 and k is null")),
                        within(0.001))
                .isLessThanOrEqualTo(cells.get(2).get("cost").asDouble());
        assertThat(cells.get(3).get("routingOptions").asText())
                .isEqualTo(trasse.ask("select sum(routing_options) from train where profile_set_id = 1"));
        assertThat(cells.get(7).get("aboveOptimum").asText())
                .isEqualTo(
                        trasse.ask(
                                "select count(*) from run where mean_delay_s = 1500 and method = 'pmc-cg' and trains = 5 and k is null and cost < fcfs_cost"));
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

        assertThat(trasse.run("runs", "prune", "--keep", 0, "--dry-run", "--json")
                        .json()
                        .get("runs")
                        .size())
                .isLessThan(10);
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
    void csvOpensInASpreadsheetAndSqlChangesNothing() throws IOException {
        Path file = folder.resolve("out.csv");
        trasse.run("sql", "select 'Fürth; Süd' as a, '=1+1' as b, -1.5 as c", "--out", file, "--semicolon");

        assertThat(Files.readString(file)).isEqualTo("\uFEFFa;b;c\n\"Fürth; Süd\";'=1+1;-1,5\n");
        trasse.run("sql", "with gone as (delete from run returning 1) select * from gone")
                .failsWith(2, "read-only");
        trasse.run("sql", "/* select */ copy run to '" + folder.resolve("copied") + "'")
                .failsWith(2, "read-only");
        assertThat(trasse.ask("/* one */ -- and another\n(select 7)")).isEqualTo("7");
    }

    @Test
    void theAnalystsRoleReadsAndCannotWrite() throws Exception {
        String role = "analyst_" + Long.toHexString(System.nanoTime());
        try (Connection owner = scratch.address().connect()) {
            owner.createStatement()
                    .execute(blocksOfTheManual("psql").findFirst().orElseThrow().replace("analyst", role));
            ServerAddress address = ServerAddress.parse(
                    scratch.address().urlWithPassword().replaceFirst("//[^@]*@", "//" + role + ":choose-one@"));
            Terminal analyst = Terminal.on(address);
            try (Connection own = address.connect()) {
                queries()
                        .forEach(query -> assertThat(analyst.run("sql", query, "--json")
                                        .json()
                                        .get("rows"))
                                .isNotEmpty());
                analyst.run("export", "plan", 1, "--out", folder.resolve("plan.json"), "--json")
                        .json();
                assertThat(analyst.run("runs", "list").out()).contains("story");
                assertThatThrownBy(() -> own.createStatement().execute("delete from run"))
                        .hasMessageContaining("permission denied");
                analyst.run("dispatch", "story").failsWith(1, "permission denied");
            } finally {
                owner.createStatement().execute("drop owned by " + role + "; drop role " + role);
            }
        }
    }

    @Test
    void aDumpRestoresWhole() throws Exception {
        String major = trasse.ask("select current_setting('server_version_num')::int / 10000");
        Path tools = Path.of("/usr/lib/postgresql", major, "bin");
        assumeTrue(
                Files.isExecutable(tools.resolve("pg_dump")),
                "Skipped, because there is no pg_dump for PostgreSQL " + major);
        try (ScratchDatabase restored = TestDatabases.create()) {
            var shell = new ProcessBuilder(
                            "sh",
                            "-ec",
                            blocksOfTheManual("sh")
                                    .filter(block -> block.contains("pg_dump"))
                                    .findFirst()
                                    .orElseThrow())
                    .directory(folder.toFile());
            shell.environment()
                    .putAll(Map.of(
                            "PATH",
                            tools + ":" + System.getenv("PATH"),
                            "TRASSE_DB_URL",
                            scratch.address().urlWithPassword(),
                            "NEW_DB_URL",
                            restored.address().urlWithPassword()));
            Terminal.Outcome outcome = Installation.finish(shell.start());
            Terminal copy = Terminal.on(restored.address());

            assertThat(outcome.code()).as(outcome.err()).isZero();
            queries()
                    .forEach(query -> assertThat(copy.run("sql", query).out().lines())
                            .hasSameSizeAs(
                                    trasse.run("sql", query).out().lines().toList()));
            assertThat(copy.run("dispatch", "story", "--delayed-share", 1, "--json")
                            .json()
                            .get("cost")
                            .asText())
                    .isEqualTo(trasse.ask("select cost from run where run_id = 4"));
        }
    }
}
