package org.trasse.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.model.InputException;

class ServerAddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "postgres://anna:p%40ss+word@db.example:5432/rail",
                "postgresql://anna:p@ss+word@db.example/rail",
                " jdbc:postgresql://db.example:5432/rail?user=anna&password=p%40ss%2Bword\n"
            })
    void readsEachFormAndNeverShowsThePassword(String url) {
        ServerAddress address = ServerAddress.parse(url);

        assertThat(address.jdbcUrl()).isEqualTo("jdbc:postgresql://db.example:5432/rail");
        assertThat(address.properties()).containsEntry("user", "anna").containsEntry("password", "p@ss+word");
        assertThat(address).hasToString("postgresql://anna@db.example:5432/rail");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mysql://anna:secret@host/db",
                "postgres://anna:secret/x@host/db",
                "postgres://a:secret%@host/db",
                "postgres://anna:12/secret@host/db",
                "postgres://anna:12/x?secret@host",
                "jdbc:postgresql://host/db;password=secret",
                "secret"
            })
    void refusesAnythingElseWithoutRepeatingIt(String url) {
        assertThatThrownBy(() -> ServerAddress.parse(url))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("postgres://user")
                .hasMessageNotContaining("secret");
    }
}
