package org.trasse.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.history.QueryRows;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.model.timetable.Traffic;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

class DatabaseTest {
    private static final String AWKWARD = "Robert'); drop table dataset; --\t\"Fürth\" \\N\n{a,b}";
    private static final ImportReport REPORT = new ImportReport(Map.of("things", 3), List.of(AWKWARD));

    private static ScratchDatabase scratch;
    private static Database database;

    @BeforeAll
    static void open() throws SQLException {
        scratch = TestDatabases.create();
        database = Database.open(scratch.address());
    }

    @AfterAll
    static void close() throws SQLException {
        database.close();
        scratch.close();
    }

    private static DatasetStore.Source source(String hash) {
        return new DatasetStore.Source(hash, List.of(AWKWARD), null);
    }

    private static List<String> column(String query) {
        List<String> values = new ArrayList<>();
        database.query(query, new QueryRows() {
            @Override
            public void columns(List<QueryRows.Column> columns) {}

            @Override
            public void row(List<String> row) {
                values.add(row.get(0));
            }
        });
        return values;
    }

    @Test
    void infrastructureComesBackAsItWasSaved() {
        var place = new Coordinate(49.44538849, 11.08227783);
        var infrastructure = new Infrastructure(
                List.of(
                        new OperatingPoint("NF  G", AWKWARD, OperatingPoint.Kind.STATION_PART, null, List.of()),
                        new OperatingPoint(
                                "NN",
                                "Nürnberg",
                                OperatingPoint.Kind.STATION,
                                place,
                                List.of(new OperatingPoint.Platform("4", 396)),
                                new TrackPlan(
                                        List.of(new TrackPlan.Track("4", 396, 0, false)),
                                        List.of(new TrackPlan.Route(
                                                5900, "NF  G", TrackPlan.Direction.IN, "4", 60, List.of(AWKWARD)))))),
                List.of(new Line(
                        5900,
                        AWKWARD,
                        List.of(
                                new Line.Location("NN", -8, place, false),
                                new Line.Location("NF  G", 6700, null, true, 2)),
                        List.of(new Line.Section(
                                0,
                                6700,
                                160,
                                Line.SpeedSource.ASSUMED,
                                2,
                                Line.Electrification.THIRD_RAIL,
                                Line.Use.SUBURBAN,
                                -2.5)),
                        List.of(new Line.Signal(3000, Line.Direction.FALLING, true)))),
                List.of(new PassengerStop(8000284, AWKWARD, "", List.of("NN", AWKWARD), place)));

        DatasetStore.Dataset dataset = database.datasets().save(source("network"), infrastructure, REPORT);

        assertThat(database.datasets().infrastructure(dataset)).isEqualTo(infrastructure);
        assertThat(database.datasets().report(dataset)).isEqualTo(REPORT);
        assertThat(database.datasets().save(source("network"), infrastructure, REPORT))
                .isEqualTo(dataset);
    }

    @Test
    void timetablesAndTrainTypesComeBackAsTheyWereSaved() {
        var timetable = new Timetable(
                ZoneId.of("Europe/Berlin"),
                List.of(new Service(
                        "1",
                        "RE",
                        "4882",
                        AWKWARD,
                        Traffic.REGIONAL,
                        List.of(
                                Service.Call.untimed(AWKWARD),
                                new Service.Call("Nürnberg", Instant.parse("2024-05-14T06:22:00Z"), null, "18")),
                        List.of("2"),
                        "3",
                        "642")));
        List<TrainType> types = List.of(new TrainType(
                "642",
                AWKWARD,
                false,
                41.7,
                88_000,
                1.08,
                100 / 3.0,
                0.4253,
                new TrainType.Resistance(0.1, 0.2, 1e-9),
                List.of(new TrainType.Effort(0, 94_400), new TrainType.Effort(1 / 3.6, 92_800)),
                true));

        assertThat(database.datasets()
                        .timetable(
                                database.datasets().save(source("times"), timetable, REPORT),
                                LocalDateTime.MIN,
                                LocalDateTime.MAX))
                .isEqualTo(timetable);
        assertThat(database.datasets().trainTypes(database.datasets().save(source("types"), types, REPORT)))
                .isEqualTo(types);
    }

    @Test
    void aSaveThatFailsLeavesNothingBehind() {
        var broken = new Infrastructure(
                List.of(),
                List.of(new Line(1, "", List.of(new Line.Location("nowhere", 0, null, false)), List.of())),
                List.of());

        assertThatThrownBy(() -> database.datasets().save(source("broken"), broken, REPORT))
                .satisfies(failure -> assertThat(Database.explain(failure))
                        .hasValueSatisfying(text -> assertThat(text).contains("unchanged")));
        assertThat(database.datasets().reuse(DatasetKind.INFRASTRUCTURE, "broken"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "delete from dataset",
                "with gone as (delete from dataset returning 1) select count(*) from gone",
                "commit; delete from dataset",
                "select 1; commit; delete from dataset",
                "set transaction read write",
                "do $$ begin commit; delete from dataset; end $$",
                "drop table dataset cascade"
            })
    void aQueryCannotChangeData(String statement) {
        DatasetStore.Dataset kept = database.datasets().save(source("kept"), List.of(), REPORT);

        assertThatThrownBy(() -> column(statement)).isInstanceOf(InputException.class);
        assertThat(database.datasets().reuse(DatasetKind.ROLLING_STOCK, "kept")).contains(kept);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "select pg_ls_dir('.')",
                "select set_config('role', 'none', true), query_to_xml('select pg_read_file(''PG_VERSION'')', true, false, '')",
                "select rolpassword from pg_authid",
                "select pg_reload_conf()"
            })
    void aQueryReachesOnlyTrassesData(String statement) {
        assertThatThrownBy(() -> column(statement))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("permission denied");
    }

    @Test
    void queriesRunSideBySideAndLeaveNoRoleOrGrantBehind() throws SQLException {
        assertThat(IntStream.range(0, 8)
                        .parallel()
                        .mapToObj(query -> column("select session_user::text from flyway_schema_history limit 1")
                                .get(0)))
                .doesNotHaveDuplicates()
                .allMatch(role -> role.startsWith("trasse_reader_"));
        try (Connection connection = scratch.address().connect();
                ResultSet grants = connection
                        .createStatement()
                        .executeQuery("select from pg_class where relacl::text like '%trasse_reader%'")) {
            assertThat(grants.next()).isFalse();
        }
    }

    @Test
    void workGoesOnAndPinsHoldAfterTheServerWasKilled(@TempDir Path home) throws Exception {
        try (Database own = Database.open(new DatabaseLocation(null, home, TestFiles.project("target/postgres")))) {
            own.datasets().save(source("before"), List.of(), REPORT);
            ProcessHandle server = ProcessHandle.of(
                            Long.parseLong(Files.readAllLines(home.resolve("data/postmaster.pid"))
                                    .get(0)))
                    .orElseThrow();
            List<ProcessHandle> all =
                    Stream.concat(Stream.of(server), server.descendants()).toList();
            all.forEach(ProcessHandle::destroyForcibly);
            // The pool trusts a connection that was used within the last half second.
            Thread.sleep(600);

            own.datasets().save(source("after"), List.of(), REPORT);

            try (Connection connection = ServerAddress.parse(own.share()).connect();
                    ResultSet pins = connection
                            .createStatement()
                            .executeQuery("select count(*) from pg_locks where locktype = 'advisory'")) {
                pins.next();
                assertThat(pins.getInt(1)).isEqualTo(2);
            }
        } finally {
            EmbeddedServer.stop(home, TestFiles.project("target/postgres"));
        }
    }

    @Test
    void aQueryMayHoldSemicolonsAndQuestionMarks() {
        assertThat(column("select 'a;b' || ('{\"k\": 1}'::jsonb ? 'k');")).containsExactly("a;btrue");
    }

    @Test
    void everyTableIsExplainedAndEveryMigrationCounted() {
        assertThat(
                        column(
                                "select relname from pg_class where relnamespace = 'trasse'::regnamespace and relkind in ('r', 'v') and obj_description(oid) is null"))
                .containsExactly("flyway_schema_history");
        assertThat(column("select max(version::integer) from flyway_schema_history"))
                .containsExactly(Integer.toString(Migrations.LATEST));
    }

    @Test
    void aDatabaseOfANewerReleaseIsRefused() throws SQLException {
        try (ScratchDatabase newer = TestDatabases.create();
                Connection connection = newer.address().connect()) {
            connection
                    .createStatement()
                    .execute(
                            "create schema trasse; create table trasse.flyway_schema_history as select '999' as version, true as success");

            assertThatThrownBy(() -> Database.open(newer.address()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("newer Trasse");
        }
    }
}
