package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.postgres.ServerAddress;

/** The packaged archive, unpacked somewhere else and run as real processes. */
class ArchiveIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Path target = Files.createDirectories(folder.resolve("some where"));
        assertThat(finish(new ProcessBuilder(
                                        "tar", "-xzf", System.getProperty("trasse.archive"), "-C", target.toString())
                                .start())
                        .code())
                .isZero();
        Files.createSymbolicLink(folder.resolve("link"), target.resolve("trasse/bin/trasse"));
    }

    @AfterAll
    static void stop() throws IOException {
        finish(start("db", "stop"));
    }

    private static Process start(String... arguments) throws IOException {
        var builder = new ProcessBuilder(
                        Stream.concat(Stream.of(folder.resolve("link").toString()), Stream.of(arguments))
                                .toList())
                .directory(folder.toFile());
        builder.environment().remove("TRASSE_DB_URL");
        builder.environment().put("TRASSE_HOME", folder.resolve("home").toString());
        builder.environment().put("LC_ALL", "C");
        return builder.start();
    }

    private static Terminal.Outcome finish(Process process) throws IOException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Terminal.Outcome(process.onExit().join().exitValue(), out, err);
    }

    @Test
    void twoDemosAtOnceShareOneServerThatKeepsItsDataAndThenStops() throws IOException {
        Process one = start("demo", "--json");
        Process two = start("demo", "--json", "--seed", "2");

        assertThat(finish(one).json().get("run"))
                .isNotEqualTo(finish(two).json().get("run"));
        assertThat(finish(start("sql", "select name from area_point where name like 'Süd%'"))
                        .out())
                .isEqualTo("name\nSüdtal\n");
        assertThat(folder.resolve("home/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void theUrlWorksUntilTheServerIsStopped() throws Exception {
        ServerAddress address = ServerAddress.parse(finish(start("db", "url")).out());

        try (Connection connection = address.connect()) {
            assertThat(connection.createStatement().execute("select * from run"))
                    .isTrue();
        }
        assertThat(finish(start("db", "stop", "--json")).json().get("running").asBoolean())
                .isFalse();
        assertThatThrownBy(address::connect).isInstanceOf(SQLException.class);
    }

    @Test
    void anInterruptReturnsAndStoresTheBestPlanSoFar() throws IOException {
        Process search =
                start("demo", "--json", "--delayed-share", "1", "--mean-delay", "1500", "--time-limit", "3600");
        var progress = search.errorReader();
        assertThat(progress.lines().filter(line -> line.contains(" plan ")).findFirst())
                .isPresent();

        search.toHandle().destroy();

        JsonNode run = finish(search).json();
        assertThat(run.get("status").asText()).isEqualTo("feasible");
        assertThat(finish(start("sql", "--csv", "select cost from run where run_id = " + run.get("run")))
                        .out())
                .isEqualTo("cost\n" + run.get("cost") + "\n");
    }
}
