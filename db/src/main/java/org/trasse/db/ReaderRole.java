package org.trasse.db;

import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Pins;
import org.trasse.model.InputException;
import org.trasse.postgres.ServerAddress;

/**
 * A login that can read Trasse's schema and nothing else, for the length of one query. Merely switching roles would not
 * do, since a query can switch back. It is dropped afterwards, so there is no second password to keep, and dumps hold no
 * grants to a role that another server lacks.
 */
final class ReaderRole implements AutoCloseable {
    /** The owner's server process ends the name, by which a role that a killed command left behind is known. */
    private static final String PREFIX =
            "'trasse_reader_' || (select oid from pg_database where datname = current_database()) || '_'";

    private static final String RIGHTS =
            """
            select (rolsuper or rolcreaterole) and not current_setting('transaction_read_only')::boolean,
                   exists (select from pg_roles other
                           where pg_has_role(session_user, other.oid, 'member')
                             and (other.rolsuper or other.rolname like 'pg\\_%\\_server\\_%')),
            """ + PREFIX + " || pg_backend_pid() from pg_roles where rolname = session_user";

    private static final String ABANDONED = "select rolname from pg_roles where starts_with(rolname, " + PREFIX + ")"
            + " and pg_has_role(oid, 'member with admin option')"
            + " and not exists (select from pg_stat_activity where pid <> pg_backend_pid() and rolname = " + PREFIX
            + " || pid)";

    private static final int PASSWORD_BYTES = 24;

    private final ServerAddress address;
    private final Connection owner;
    private @Nullable Connection reader;
    private boolean created;

    ReaderRole(ServerAddress address) throws SQLException {
        this.address = address;
        owner = address.connect();
    }

    /** Where no role can be made or log in, as on a replica, the user's own serves if it cannot reach the server's files. */
    Connection connect() throws SQLException {
        try (Statement statement = owner.createStatement();
                ResultSet rights = statement.executeQuery(RIGHTS)) {
            rights.next();
            String obstacle = "this server or user cannot create roles";
            if (rights.getBoolean(1)) {
                try {
                    reader = create(rights.getString(3)).connect();
                    return reader;
                } catch (SQLException e) {
                    obstacle = String.valueOf(e.getMessage());
                }
            }
            if (rights.getBoolean(2)) {
                throw new InputException(
                        "'trasse sql' runs no query as a user who can reach the server's files, and a role that can only read could not log in: "
                                + obstacle + ". Give it a TRASSE_DB_URL with an ordinary user.");
            }
            reader = address.connect();
            return reader;
        }
    }

    private ServerAddress create(String role) throws SQLException {
        byte[] secret = new byte[PASSWORD_BYTES];
        new SecureRandom().nextBytes(secret);
        String password = HexFormat.of().formatHex(secret);
        dropAbandonedAnd(
                "create role %1$s login connection limit 1 password '%2$s'; grant usage on schema %3$s to %1$s; grant select on all tables in schema %3$s to %1$s"
                        .formatted(role, password, Migrations.SCHEMA));
        created = true;
        return address.withLogin(role, password);
    }

    /** One transaction at a time, since PostgreSQL cannot change the grants of one table from two at once. */
    private void dropAbandonedAnd(String more) throws SQLException {
        owner.setAutoCommit(false);
        try (Statement statement = owner.createStatement()) {
            statement.execute(
                    "set local synchronous_commit = off; select pg_advisory_xact_lock(" + Pins.GRANTS + ", 0)");
            var drops = new StringBuilder();
            try (ResultSet roles = statement.executeQuery(ABANDONED + " and rolname ~ '^[a-z_0-9]+$'")) {
                while (roles.next()) {
                    drops.append(
                            "revoke all on all tables in schema %2$s from %1$s; revoke all on schema %2$s from %1$s; drop role %1$s;"
                                    .formatted(roles.getString(1), Migrations.SCHEMA));
                }
            }
            statement.execute(drops + more);
            owner.commit();
        }
    }

    @Override
    public void close() throws SQLException {
        try (owner) {
            if (reader != null) {
                reader.close();
            }
            if (created) {
                dropAbandonedAnd("");
            }
        }
    }
}
