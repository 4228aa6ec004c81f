package org.trasse.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.trasse.model.InputException;
import org.trasse.postgres.ServerAddress;

/** Brings a database to the schema of this release. Flyway is slow to start, so it runs only if there is work. */
final class Migrations {
    static final String SCHEMA = "trasse";
    /** The number of the last migration. */
    static final int LATEST = 18;

    private static final int OLDEST_SERVER = 15;

    private Migrations() {}

    private record Found(int version, boolean unanalysed) {}

    /** Returns whether there may be runs whose history has yet to be worked out. */
    static boolean apply(ServerAddress address) {
        Found found = find(address);
        int version = found.version();
        if (version > LATEST) {
            throw new InputException("The database " + address + " was written by a newer Trasse (schema " + version
                    + "; this one knows " + LATEST + "). It is untouched. Update Trasse to use it.");
        }
        if (version < LATEST) {
            try {
                Map<String, String> options = new HashMap<>();
                address.properties().forEach((key, value) -> options.put(key.toString(), value.toString()));
                Flyway.configure()
                        .dataSource(address.jdbcUrl(), options.get("user"), options.get("password"))
                        .jdbcProperties(options)
                        .schemas(SCHEMA)
                        .locations("classpath:org/trasse/db/migration")
                        .loggers("slf4j")
                        .load()
                        .migrate();
            } catch (FlywayException e) {
                Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
                throw new InputException(
                        "Cannot create or update the schema '" + SCHEMA + "' in " + address + ": " + cause.getMessage()
                                + "\nThe user needs the right to create a schema in that database.",
                        e);
            }
        }
        return version < LATEST || found.unanalysed();
    }

    private static Found find(ServerAddress address) {
        try (Connection connection = address.connect();
                Statement statement = connection.createStatement()) {
            int server = connection.getMetaData().getDatabaseMajorVersion();
            if (server < OLDEST_SERVER) {
                throw new InputException(
                        address + " runs PostgreSQL " + server + ". Trasse needs " + OLDEST_SERVER + " or later.");
            }
            String history = SCHEMA + ".flyway_schema_history";
            int version = number(statement, "select count(to_regclass('" + history + "'))") == 0
                    ? 0
                    : number(statement, "select max(version::integer) from " + history + " where success");
            return new Found(
                    version,
                    version == LATEST
                            && number(statement, "select count(*) from " + SCHEMA + ".run where not analysed") > 0);
        } catch (SQLException e) {
            throw new InputException(
                    "Cannot use the database " + address + ": " + e.getMessage()
                            + "\nCheck TRASSE_DB_URL and that the server is running, or unset it to use the embedded server.",
                    e);
        }
    }

    private static int number(Statement statement, String query) throws SQLException {
        try (ResultSet result = statement.executeQuery(query)) {
            return result.next() ? result.getInt(1) : 0;
        }
    }
}
