package org.trasse.db.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.exception.DataAccessException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the versions that a command works with from being pruned by another command. A pin is a shared advisory lock,
 * so it is released when its process ends, even by a crash.
 */
public final class Pins implements AutoCloseable {
    /** The first half of a lock's key; the second is the version's id. */
    public static final int DATASETS = 0x7472_6101;

    public static final int PROFILE_SETS = 0x7472_6102;

    private final DataSource pool;
    private @Nullable Connection keeper;

    public Pins(DataSource pool) {
        this.pool = pool;
    }

    /** Returns false if the version has just been pruned. */
    public boolean dataset(int id) {
        return pin(DATASETS, id, "dataset");
    }

    /** Returns false if the version has just been pruned. */
    public boolean profileSet(int id) {
        return pin(PROFILE_SETS, id, "profile_set");
    }

    /** Takes a version for the rest of a transaction, unless it is pinned. */
    public static boolean claim(DSLContext transaction, int kind, int id) {
        return transaction
                .fetchSingle("select pg_try_advisory_xact_lock(?, ?)", kind, id)
                .get(0, Boolean.class);
    }

    private synchronized boolean pin(int kind, int id, String table) {
        try {
            keeper = keeper != null ? keeper : pool.getConnection();
            try (Statement statement = keeper.createStatement()) {
                statement.execute("select pg_advisory_lock_shared(" + kind + ", " + id + ")");
                try (ResultSet found =
                        statement.executeQuery("select from " + table + " where " + table + "_id = " + id)) {
                    return found.next();
                }
            }
        } catch (SQLException e) {
            throw new DataAccessException("Pinning failed", e);
        }
    }

    /** Unlocks at once, where the server would notice a closed connection only a little later. */
    @Override
    public synchronized void close() {
        try (Connection connection = keeper;
                Statement statement = connection == null ? null : connection.createStatement()) {
            if (statement != null) {
                statement.execute("select pg_advisory_unlock_all()");
            }
        } catch (SQLException lost) {
            // The locks went with the connection.
        }
        keeper = null;
    }
}
