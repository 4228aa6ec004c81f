package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.Slow;
import org.trasse.testing.TestFiles;

/**
 * Kills real processes in the middle of a transaction. A lock on one of the last tables that a step writes holds it
 * there, with most of its rows written.
 */
@Slow
class CrashIT {
    private static final String STATE =
            "select concat_ws(' ', (select count(*) from dataset), (select count(*) from operating_point), (select count(*) from profile_set),"
                    + " (select count(*) from profile), (select count(*) from run), (select count(*) from run_train))";

    @TempDir
    static Path folder;

    private static Installation trasse;
    private static int edits;

    @BeforeAll
    static void prepare() throws IOException {
        trasse = new Installation(TestFiles.project("cli/target/unpacked/trasse/bin/trasse"), folder);
        trasse.run("db", "start");
        trasse.run(changedArea("run")).json();
    }

    @AfterAll
    static void stop() throws IOException {
        trasse.run("db", "stop");
    }

    /** A command on the valley with a speed limit that it has not had before. */
    private static Object[] changedArea(String command) throws IOException {
        Path valley = TestFiles.project("examples/valley");
        Path slow = Files.writeString(
                folder.resolve("slow.csv"), "line,from_m,to_m,speed_kmh\n2,1000,2000," + (20 + edits++));
        Path area = Files.writeString(
                folder.resolve("valley.yaml"),
                Files.readString(valley.resolve("valley.yaml")).replace("routes.csv]", "routes.csv, " + slow + "]"));
        return new Object[] {command, area, "--data", valley, "--json"};
    }

    private static String password() throws IOException {
        return Files.readString(folder.resolve("home/password"));
    }

    private static Connection connect() throws Exception {
        return ServerAddress.parse("postgres://trasse:" + password() + "@127.0.0.1:"
                        + Files.readString(folder.resolve("home/port")) + "/postgres")
                .connect();
    }

    private static String ask(String query) throws Exception {
        try (Connection connection = connect();
                ResultSet result = connection.createStatement().executeQuery(query)) {
            result.next();
            return result.getString(1);
        }
    }

    private static Process startAndHold(Connection holder, String table, Object... command) throws Exception {
        holder.setAutoCommit(false);
        holder.createStatement().execute("lock table " + table + " in share mode");
        Process process = trasse.start(command);
        while (ask("select count(*) from pg_locks where not granted").equals("0")) {
            assertThat(process.isAlive()).as("the command reaches " + table).isTrue();
            Thread.sleep(50);
        }
        return process;
    }

    @ParameterizedTest
    @CsvSource({
        "dataset_warning, false",
        "dataset_warning, true",
        "own_conflict_interval, false",
        "own_conflict_interval, true",
        "run_step, false",
        "run_step, true"
    })
    void aKillLeavesTheOldStateAndTheNextCommandWorks(String table, boolean killServer) throws Exception {
        Object[] command =
                table.equals("run_step") ? new Object[] {"dispatch", "valley", "--json"} : changedArea("preprocess");
        String before;
        try (Connection holder = connect()) {
            Process process = startAndHold(holder, table, command);
            before = ask(STATE);
            if (killServer) {
                ProcessHandle.of(Long.parseLong(Files.readAllLines(folder.resolve("home/data/postmaster.pid"))
                                .get(0)))
                        .orElseThrow()
                        .destroyForcibly();
                Terminal.Outcome outcome = Installation.finish(process);
                outcome.failsWith(1, "The database failed", "What was stored before is unchanged");
                assertThat(outcome.err()).doesNotContain(password());
            } else {
                assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
            }
        }

        assertThat(trasse.run("sql", STATE, "--json").json().at("/rows/0/0").asText())
                .isEqualTo(before);
        trasse.run(command).json();
        assertThat(ask(STATE)).isNotEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"own_conflict_interval", "reference_step"})
    void aDispatchDuringRegenerationSeesTheOldVersionWhole(String table) throws Exception {
        String latest = ask("select max(profile_set_id) from profile_set");
        try (Connection holder = connect()) {
            Process regeneration = startAndHold(holder, table, changedArea("preprocess"));
            JsonNode run =
                    trasse.run("dispatch", "valley", "--seed", 1, "--json").json();
            holder.rollback();

            assertThat(ask("select profile_set_id from run where run_id = " + run.get("run")))
                    .isEqualTo(latest);
            assertThat(Installation.finish(regeneration)
                            .json()
                            .get("profileSet")
                            .asInt())
                    .isGreaterThan(Integer.parseInt(latest));
        }
    }

    @Test
    void twoWorkersStoreEachRunOnceThoughOneIsKilled() throws Exception {
        Process study = trasse.start(
                "study", "valley", "--trains", 2, "--k", "2,all", "--draws", 6, "--run-on", "workers", "--json");
        Process survivor;
        try (Connection holder = connect()) {
            Process victim = startAndHold(holder, "trasse.run_step", "worker");
            survivor = trasse.start("worker", "--until-idle", "--json");
            while (ask("select count(*) from pg_locks where not granted").equals("1")) {
                assertThat(survivor.isAlive()).isTrue();
                Thread.sleep(50);
            }
            assertThat(ask("select count(distinct task_instance) from trasse.scheduled_tasks where picked"))
                    .isEqualTo("2");
            victim.destroyForcibly().waitFor();
        }

        assertThat(Installation.finish(survivor).json().get("runs").asInt()).isEqualTo(12);
        assertThat(Installation.finish(study).json().get("runs").asInt()).isEqualTo(12);
        assertThat(
                        ask(
                                "select count(*) || ' ' || count(distinct (k, seed)) from trasse.run where trains = 2 and seed is not null"))
                .isEqualTo("12 12");
    }

    @Test
    void aCopyOfTheStoppedServersFolderRestoresWhole() throws Exception {
        String commands = Files.readString(TestFiles.project("docs/sql.md"))
                .replaceFirst("(?s).*```sh\n\\./trasse db stop\n(.*?)```.*", "$1");
        String before = ask(STATE);
        Path other = Files.createDirectories(folder.resolve("restored/home"));
        trasse.run("db", "stop");
        var shell = new ProcessBuilder("sh", "-ec", commands).directory(folder.toFile());
        shell.environment()
                .putAll(Map.of("TRASSE_HOME", folder.resolve("home").toString(), "NEW_EMPTY_HOME", other.toString()));
        Terminal.Outcome copied = Installation.finish(shell.start());
        trasse.run("db", "start");

        assertThat(copied.code()).as(copied.err()).isZero();
        assertThat(new Installation(trasse.launcher(), other.getParent())
                        .run("sql", STATE, "--json")
                        .json()
                        .at("/rows/0/0")
                        .asText())
                .isEqualTo(before);
    }
}
