package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.postgres.ServerAddress;
import org.trasse.testing.Slow;

/** The packaged archive, unpacked somewhere else and run as real processes. */
@Slow
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Installation trasse;

    @BeforeAll
    static void unpack() throws IOException {
        Path target = Files.createDirectories(folder.resolve("some where"));
        assertThat(Installation.finish(new ProcessBuilder(
                                        "tar", "-xzf", System.getProperty("trasse.archive"), "-C", target.toString())
                                .start())
                        .code())
                .isZero();
        trasse = new Installation(
                Files.createSymbolicLink(folder.resolve("link"), target.resolve("trasse/bin/trasse")), folder);
    }

    @AfterAll
    static void stop() throws IOException {
        trasse.run("db", "stop");
    }

    @Test
    void twoDemosAtOnceShareOneServerThatKeepsItsDataAndThenStops() throws IOException {
        Process one = trasse.start("demo", "--json");
        Process two = trasse.start("demo", "--json", "--seed", "2");

        assertThat(Installation.finish(one).json().get("run"))
                .isNotEqualTo(Installation.finish(two).json().get("run"));
        assertThat(Installation.finish(trasse.start("sql", "select name from area_point where name like 'Süd%'"))
                        .out())
                .isEqualTo("name\nSüdtal\n");
        assertThat(folder.resolve("home/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void theUrlWorksUntilTheServerIsStopped() throws Exception {
        ServerAddress address = ServerAddress.parse(
                Installation.finish(trasse.start("db", "url")).out());

        try (Connection connection = address.connect()) {
            assertThat(connection.createStatement().execute("select * from run"))
                    .isTrue();
        }
        assertThat(Installation.finish(trasse.start("db", "stop", "--json"))
                        .json()
                        .get("running")
                        .asBoolean())
                .isFalse();
        assertThatThrownBy(address::connect).isInstanceOf(SQLException.class);
    }

    @Test
    void anInterruptReturnsAndStoresTheBestPlanSoFar() throws IOException {
        Process search =
                trasse.start("demo", "--json", "--delayed-share", "1", "--mean-delay", "1500", "--time-limit", "3600");
        var progress = search.errorReader();
        assertThat(progress.lines().filter(line -> line.contains(" plan ")).findFirst())
                .isPresent();

        search.toHandle().destroy();

        JsonNode run = Installation.finish(search).json();
        assertThat(run.get("status").asText()).isEqualTo("feasible");
        assertThat(Installation.finish(
                                trasse.start("sql", "--csv", "select cost from run where run_id = " + run.get("run")))
                        .out())
                .isEqualTo("cost\n" + run.get("cost") + "\n");
    }
}
