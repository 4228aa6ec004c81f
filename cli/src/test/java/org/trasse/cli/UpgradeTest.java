package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.sql.Connection;
import java.util.HexFormat;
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

/** A database that the first release wrote, with the start of the demo and one run, opens whole. */
class UpgradeTest {
    @TempDir
    Path folder;

    private static void restore(ServerAddress address) throws Exception {
        Properties login = address.properties();
        Flyway.configure()
                .dataSource(address.jdbcUrl(), login.getProperty("user"), login.getProperty("password"))
                .schemas("trasse")
                .locations("classpath:org/trasse/db/migration")
                .target("3")
                .loggers("slf4j")
                .load()
                .migrate();
        try (Connection connection = address.connect();
                var dump = new GZIPInputStream(UpgradeTest.class.getResourceAsStream("/releases/schema-3.copy.gz"))) {
            for (String table : new String(dump.readAllBytes(), StandardCharsets.UTF_8)
                    .substring(3)
                    .split("(?m)^== ")) {
                String[] nameAndRows = table.split("\n", 2);
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy trasse." + nameAndRows[0] + " from stdin", new StringReader(nameAndRows[1]));
            }
            connection
                    .createStatement()
                    .execute(
                            "select setval('trasse.dataset_dataset_id_seq', 3), setval('trasse.profile_set_profile_set_id_seq', 1), setval('trasse.run_run_id_seq', 1)");
        }
    }

    private String exported(Terminal trasse, String what) throws Exception {
        trasse.run("export", what, 1, "--out", folder.resolve(what), "--json").json();
        return HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(folder.resolve(what))));
    }

    @Test
    void itsRunExportsAsThenAndItsProfilesStillDispatch() throws Exception {
        try (ScratchDatabase scratch = TestDatabases.create()) {
            restore(scratch.address());
            Terminal trasse = Terminal.on(scratch.address());

            assertThat(exported(trasse, "problem"))
                    .isEqualTo("c9404a8bd7de1bbc93dc1b377e91329b3248c1978eb6cd049dbbda264c46dd03");
            assertThat(exported(trasse, "timetable"))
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
            assertThat(trasse.run("versions", "diff", 1, 2).out())
                    .contains("No running time differs", "No headway differs");
        }
    }
}
