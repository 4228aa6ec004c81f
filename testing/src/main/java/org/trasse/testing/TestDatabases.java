package org.trasse.testing;

import java.nio.file.Path;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.testcontainers.postgresql.PostgreSQLContainer;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.postgres.ServerAddress;

/**
 * Gives each test an empty database of its own. The property {@code trasse.test.db} chooses the server:
 * {@code embedded}, {@code testcontainers}, or the URL of one whose user may create databases.
 */
public final class TestDatabases {
    private static @Nullable ServerAddress server;

    private TestDatabases() {}

    public static ScratchDatabase create() throws SQLException {
        return new ScratchDatabase(server());
    }

    private static synchronized ServerAddress server() {
        if (server == null) {
            String choice = System.getProperty("trasse.test.db", "embedded");
            server = switch (choice) {
                case "embedded" -> embedded();
                case "testcontainers" -> container();
                default -> ServerAddress.parse(choice);
            };
        }
        return server;
    }

    private static ServerAddress embedded() {
        Path work = TestFiles.project("target/postgres");
        EmbeddedServer lease = EmbeddedServer.open(work.resolve("home"), work);
        Runtime.getRuntime().addShutdownHook(new Thread(lease::close));
        return lease.address();
    }

    private static ServerAddress container() {
        var container = new PostgreSQLContainer("postgres:17-alpine");
        container.start();
        return ServerAddress.parse("postgres://" + container.getUsername() + ":" + container.getPassword() + "@"
                + container.getHost() + ":" + container.getFirstMappedPort() + "/" + container.getDatabaseName());
    }
}
