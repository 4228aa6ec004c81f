package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import java.util.zip.GZIPInputStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.PGConnection;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/**
 * Databases that earlier releases wrote open whole. Each holds the first trains of the demo. That of schema 9 has a run
 * of every kind, and comes with a digest of each view's rows as its release gave them.
 */
class UpgradeTest {
    @TempDir
    Path folder;

    private static void restore(ServerAddress address, int schema) throws Exception {
        Properties login = address.properties();
        Flyway.configure()
                .dataSource(address.jdbcUrl(), login.getProperty("user"), login.getProperty("password"))
                .schemas("trasse")
                .locations("classpath:org/trasse/db/migration")
                .target(String.valueOf(schema))
                .loggers("slf4j")
                .load()
                .migrate();
        try (Connection connection = address.connect();
                var dump = new GZIPInputStream(
                        UpgradeTest.class.getResourceAsStream("/releases/schema-" + schema + ".copy.gz"))) {
            connection.createStatement().execute("set session_replication_role = replica");
            for (String table : new String(dump.readAllBytes(), StandardCharsets.UTF_8)
                    .substring(3)
                    .split("(?m)^== ")) {
                String[] nameAndRows = table.split("\n", 2);
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy trasse." + nameAndRows[0] + " from stdin", new StringReader(nameAndRows[1]));
            }
            connection.createStatement().execute("""
                    select setval(pg_get_serial_sequence('trasse.' || table_name, column_name), 100)
                    from information_schema.columns where table_schema = 'trasse' and is_identity = 'YES'
                    """);
        }
    }

    private String exported(Terminal trasse, String what, int run) throws Exception {
        trasse.run("export", what, run, "--out", folder.resolve(what), "--json").json();
        return HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve(what))));
    }

    @Test
    void schema9HasTheSameViewsAndExports() throws Exception {
        try (ScratchDatabase scratch = TestDatabases.create();
                Connection connection = scratch.address().connect()) {
            restore(scratch.address(), 9);
            Terminal trasse = Terminal.on(scratch.address());

            assertThat(exported(trasse, "problem", 1)).startsWith("1e7bfa9fced6216cc76fcc2df91f5df8");
            assertThat(exported(trasse, "problem", 2)).startsWith("2aa66f8775b4ddaa29959d222b919cfa");
            assertThat(exported(trasse, "plan", 2)).startsWith("f2756cc5b226411709d7a8a5d575add8");
            assertThat(exported(trasse, "timetable", 2)).startsWith("414ad2ee6ac9a9c522fda526198bac3d");
            connection.createStatement().execute("set search_path = trasse; set time zone 'UTC'; set jit = off");
            List<String> views =
                    Files.readAllLines(TestFiles.project("cli/src/test/resources/releases/schema-9.views.tsv"));
            assertThat(views).hasSize(20);
            for (String view : views) {
                String[] nameColumnsAndDigest = view.split("\t", -1);
                ResultSet digest = connection.createStatement().executeQuery("""
                        select count(*) || ' ' || coalesce(md5(string_agg(r, '' order by r collate "C")), '')
                        from (select row(%s)::text r from %s) rows
                        """.formatted(
                                nameColumnsAndDigest[1], nameColumnsAndDigest[0]));
                digest.next();
                assertThat(digest.getString(1)).as(nameColumnsAndDigest[0]).isEqualTo(nameColumnsAndDigest[2]);
            }
            assertThat(trasse.run("dispatch", "demo", "--delayed-share", 1, "--json")
                            .json()
                            .get("cost")
                            .asInt())
                    .isEqualTo(496);
            trasse.run("report", 2, "--out", folder.resolve("report.html"), "--json")
                    .json();
        }
    }

    @Test
    void schema3ExportsAsThenAndItsProfilesStillDispatch() throws Exception {
        try (ScratchDatabase scratch = TestDatabases.create()) {
            restore(scratch.address(), 3);
            Terminal trasse = Terminal.on(scratch.address());

            assertThat(exported(trasse, "problem", 1))
                    .isEqualTo("c9404a8bd7de1bbc93dc1b377e91329b3248c1978eb6cd049dbbda264c46dd03");
            assertThat(exported(trasse, "timetable", 1))
                    .isEqualTo("3b918b8027738290341aafb7a37fb0f78050a9aff8813da59023caceffde0507");
            assertThat(trasse.ask("select count(*) from conflict_interval")).isEqualTo("12486");
            assertThat(trasse.ask(
                            "select sum(exit_delay_s) = sum(cost) and sum(cost) > 0 from train_delay where run_id = 1"))
                    .isEqualTo("true");
            assertThat(trasse.ask("select count(*) > 0 from measure where run_id = 1"))
                    .isEqualTo("true");
            assertThat(trasse.run("dispatch", "demo", "--delayed-share", 1, "--json")
                            .json()
                            .get("cost")
                            .asInt())
                    .isEqualTo(153);

            Path area = Files.writeString(
                    folder.resolve("demo.yaml"),
                    Files.readString(TestFiles.project("examples/demo/demo.yaml"))
                            .replace("09:00", "07:07")
                            .replaceAll("(?m)^(infrastructure|timetable):.*", ""));
            trasse.run("preprocess", area, "--json").json();
            // That release lost the trains that were in the area during the window, but had no published time within
            // it.
            assertThat(trasse.run("versions", "diff", 1, 101).out())
                    .contains("trains added: RB 4302, RE 4101")
                    .doesNotContain("trains removed");
        }
    }
}
