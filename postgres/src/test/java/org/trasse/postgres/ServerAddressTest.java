package org.trasse.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
    @CsvSource(delimiter = '|', textBlock = """
            postgres://h?dbname=rail                       | h:5432/rail            | connectTimeout   | 10
            postgres:///rail?host=h&port=7&user=anna@mail  | h:7/rail               | user             | anna@mail
            postgres://x:1/other?host=::1&dbname=rail      | [::1]:1/rail           | connectTimeout   | 10
            postgres://a:1,b/rail?connect_timeout=3        | a:1,b:5432/rail        | connectTimeout   | 3
            postgres:///rail?host=a,b&port=7               | a:7,b:7/rail           | ApplicationName  | trasse
            postgres://h/rail?options=-cx.y%3Da+b          | h:5432/rail            | options          | -cx.y=a+b
            jdbc:postgresql://h/rail?options=-c+x.y%3D1    | h:5432/rail            | options          | -c x.y=1
            postgres://h/rail?application_name=planning    | h:5432/rail            | ApplicationName  | planning
            postgres://h/rail?channel_binding=require      | h:5432/rail            | channelBinding   | require
            postgres://h/rail?target_session_attrs=standby | h:5432/rail            | targetServerType | secondary
            postgres://h/rail?socketTimeout=9              | h:5432/rail            | socketTimeout    | 9
            """)
    void readsParametersAsLibpqDoes(String url, String target, String property, String value) {
        ServerAddress address = ServerAddress.parse(url);

        assertThat(address.jdbcUrl()).isEqualTo("jdbc:postgresql://" + target);
        assertThat(address.properties()).containsEntry(property, value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://h/rail?sslcrl=revoked.pem        | 'sslcrl'
            postgres://h/rail?sslmod=require            | Did you mean 'sslmode'?
            postgres://h/rail?target_session_attrs=fast | prefer-standby
            postgres:///rail?host=/var/run/postgresql   | Unix socket
            """)
    void refusesWhatItCannotHonour(String url, String message) {
        assertThatThrownBy(() -> ServerAddress.parse(url))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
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
