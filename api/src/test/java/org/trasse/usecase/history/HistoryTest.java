package org.trasse.usecase.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trasse.usecase.TestUser.ALL_LATE;
import static org.trasse.usecase.TestUser.STORY;
import static org.trasse.usecase.TestUser.assertRefused;
import static org.trasse.usecase.TestUser.stored;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trasse.model.history.RunSelection;
import org.trasse.model.history.RunSummary;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.dispatch.ScenarioRequest;
import org.trasse.usecase.study.Comparisons;
import org.trasse.usecase.study.Contingencies;
import org.trasse.usecase.study.Studies;

/** The views and studies, on the railway of {@link TestUser#STORY}. */
class HistoryTest {

    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static TestUser trasse;

    /** In run 1, RB 1 is 53 minutes late and meets RB 2 on the one open track. Run 2 is on time. */
    @BeforeAll
    static void dispatch() throws Exception {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        Path situation = Files.writeString(
                folder.resolve("situation.yaml"),
                "{trains: [{train: RB 1, delay: 53 min}], closures: [{between: [Aue, Berg], towards: Berg, to: 01:30}]}");
        // Under a clock, the second bound may prove the plan before any linear program has given shadow prices.
        var reproducible =
                new Settings(Method.PMC_CG, 60, 0, 1, 10_000, Settings.Pricing.LABELS, Settings.Solver.ORTOOLS);
        var area = new AreaRef.File(STORY.resolve("area.yaml"), null);
        new Dispatch(trasse.workspace())
                .run(new ScenarioRequest(area, OptionalInt.empty(), null, situation), OrderRequest.PLAIN, reproducible);
        trasse.dispatch(stored("story"), null, null);
        trasse.dispatch(stored("story"), ALL_LATE, null);
        Path slower = Files.writeString(
                folder.resolve("area.yaml"),
                Files.readString(STORY.resolve("area.yaml")) + "parameters: {supplementPercent: 12}");
        trasse.dispatch(new AreaRef.File(slower, STORY), ALL_LATE, null);
        // The manual's queries also ask for a sheet, a contingency study and a comparison.
        new Contingencies(trasse.workspace())
                .run(new Contingencies.Request(
                        stored("story"),
                        "00:15",
                        3 * 3600,
                        Set.of(ServiceMeasure.CANCEL),
                        List.of(List.of("Aue", "Berg")),
                        10,
                        2,
                        Studies.RunOn.ALL));
        Path variant = Files.writeString(
                folder.resolve("variant.yaml"),
                "{name: fewer, base: story, changes: [{change: dropTrain, train: RB 3}]}");
        new Comparisons(trasse.workspace())
                .run(new Comparisons.Request(
                        stored("story"),
                        new AreaRef.File(variant, null),
                        OptionalInt.empty(),
                        2,
                        new Disturbance(7, 1, 300),
                        10,
                        null,
                        2,
                        Studies.RunOn.ALL));
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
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
        assertThat(trasse.rows(query)).isNotEmpty();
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
                .isEqualTo(RunJson.of(trasse.dispatch(new AreaRef.Stored("story", 1), null, alone))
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
    void theViewsAgreeWithEachOther() {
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
    void aStudyGrowsWithoutRepeatingARun() {
        var grid = new Studies.Grid(
                List.of(Method.PMC_CG, Method.FCFS),
                List.of(0.0),
                List.of(10.0),
                List.of(3, 5),
                List.of(1, Settings.UNLIMITED));
        IntFunction<Studies.Result> study = draws -> new Studies(trasse.workspace())
                .run(new Studies.Request(
                        stored("story"),
                        "study",
                        grid,
                        draws,
                        new Disturbance(1, 1, 1500),
                        Settings.of(Method.PAPER, 10, 2),
                        Studies.RunOn.ALL));

        study.apply(1);
        List<Map<String, Double>> cells = List.copyOf(study.apply(3).figures().values());

        assertThat(trasse.notes()).contains("8 of 24 runs are stored");
        assertThat(trasse.ask("select count(*) from run where mean_delay_s = 1500"))
                .isEqualTo("24");
        assertThat(cells.get(3).get("cost"))
                .isCloseTo(
                        Double.parseDouble(
                                trasse.ask(
                                        "select avg(cost) from run where mean_delay_s = 1500 and method = 'pmc-cg' and trains = 5 and k is null")),
                        within(0.001))
                .isLessThanOrEqualTo(cells.get(2).get("cost"));
        assertThat(cells.get(3).get("routingOptions").longValue() + "")
                .isEqualTo(trasse.ask("select sum(routing_options) from train where profile_set_id = 1"));
        assertThat(cells.get(7).get("aboveOptimum").longValue() + "")
                .isEqualTo(
                        trasse.ask(
                                "select count(*) from run where mean_delay_s = 1500 and method = 'pmc-cg' and trains = 5 and k is null and cost < fcfs_cost"));
        assertThat(trasse.runs().prune(new RunSelection(null, null, 0, false), true))
                .hasSizeLessThan(10);
        assertThat(trasse.runs().prune(new RunSelection(null, Instant.parse("2020-01-01T00:00:00Z"), 0, true), false))
                .isEmpty();
    }

    @Test
    void aQueryChangesNothing() {
        assertRefused(() -> trasse.rows("with gone as (delete from run returning 1) select * from gone"), "read-only");
        assertRefused(() -> trasse.rows("/* select */ copy run to '" + folder.resolve("copied") + "'"), "read-only");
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
            try (var analyst = new TestUser(address);
                    Connection own = address.connect()) {
                queries().forEach(query -> assertThat(analyst.rows(query)).isNotEmpty());
                assertThat(analyst.runs().planFile(analyst.runs().load(1))).isNotEmpty();
                assertThat(analyst.runs().list(null, false, 20))
                        .extracting(RunSummary::area)
                        .contains("story");
                assertThatThrownBy(() -> own.createStatement().execute("delete from run"))
                        .hasMessageContaining("permission denied");
                assertThatThrownBy(() -> analyst.dispatch(stored("story"), null, null))
                        .satisfies(
                                failure -> assertThat(Workspace.explain(failure).orElseThrow())
                                        .contains("permission denied"));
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
        try (ScratchDatabase restored = TestDatabases.create();
                var copy = new TestUser(restored.address())) {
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
            Process restore = shell.redirectErrorStream(true).start();
            String output = new String(restore.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

            assertThat(restore.waitFor()).as(output).isZero();
            queries().forEach(query -> assertThat(copy.rows(query)).hasSameSizeAs(trasse.rows(query)));
            assertThat(RunJson.of(copy.dispatch(stored("story"), ALL_LATE, null))
                            .get("cost")
                            .asText())
                    .isEqualTo(trasse.ask("select cost from run where run_id = 4"));
        }
    }
}
