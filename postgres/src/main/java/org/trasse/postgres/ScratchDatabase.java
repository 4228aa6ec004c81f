package org.trasse.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** A new, empty database on a server, dropped on closing. Code generation and tests work in these. */
public final class ScratchDatabase implements AutoCloseable {
    private final ServerAddress server;
    private final String name = "trasse_scratch_" + UUID.randomUUID().toString().replace("-", "");

    public ScratchDatabase(ServerAddress server) throws SQLException {
        this.server = server;
        execute("create database " + name + " encoding 'UTF8' template template0");
    }

    public ServerAddress address() {
        return server.withDatabase(name);
    }

    @Override
    public void close() throws SQLException {
        execute("drop database " + name + " with (force)");
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = server.connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
