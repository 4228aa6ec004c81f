package org.trasse.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.InputException;

class EmbeddedServerTest {
    private static final Path PROGRAMS = Path.of(System.getProperty("trasse.root", ".."), "target", "postgres");

    @TempDir
    Path folder;

    private static String ask(ServerAddress address, String query) throws SQLException {
        try (Connection connection = address.connect();
                ResultSet result = connection.createStatement().executeQuery(query)) {
            result.next();
            return result.getString(1);
        }
    }

    @Test
    void isDurableAndPrivateAndRunsWhileItIsWanted() throws Exception {
        Path home = folder.resolve("Anna's Zugläufe");
        ServerAddress address;
        try (var first = EmbeddedServer.open(home, PROGRAMS)) {
            address = first.address();
            try (var second = EmbeddedServer.open(home, PROGRAMS);
                    Connection connection = second.address().connect()) {
                connection.createStatement().execute("create table kept as select 'Fürth' as name");
            }
            assertThat(ask(address, "show fsync")).isEqualTo("on");
            assertThat(ask(address, "show listen_addresses")).isEqualTo("127.0.0.1");
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("password"))))
                    .isEqualTo("rw-------");
            assertThatThrownBy(() -> DriverManager.getConnection(address.jdbcUrl(), "trasse", "wrong"))
                    .hasMessageContaining("password");
        }
        assertThatThrownBy(address::connect).isInstanceOf(SQLException.class);

        ServerAddress again;
        try (var later = EmbeddedServer.open(home, PROGRAMS)) {
            later.keepRunning();
            again = later.address();
        }
        assertThat(ask(again, "select name from kept")).isEqualTo("Fürth");
        assertThat(EmbeddedServer.stop(home, PROGRAMS)).isTrue();
        assertThatThrownBy(again::connect).isInstanceOf(SQLException.class);
    }

    @Test
    void saysWhyItCannotStartAndWhatToDo() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");

        assertThatThrownBy(() -> EmbeddedServer.open(file, PROGRAMS))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), "TRASSE_DB_URL");
        assertThatThrownBy(() -> EmbeddedServer.open(folder.resolve("$(date)"), PROGRAMS))
                .hasMessageContaining("whose path has one of");
    }
}
