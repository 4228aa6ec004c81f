package org.trasse.db;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.PROFILE_SET;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.TableField;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the versions that a command works with from being pruned under it. A pin is a shared advisory lock, so it ends
 * with its process however that ends.
 */
final class Pins implements AutoCloseable {
    /** The first half of a lock's key; the second is the version's id. */
    static final int DATASETS = 0x7472_6101;

    static final int PROFILE_SETS = 0x7472_6102;

    private final DataSource pool;
    private @Nullable Connection keeper;

    Pins(DataSource pool) {
        this.pool = pool;
    }

    /** Returns false if the version has just been pruned. */
    boolean dataset(int id) {
        return pin(DATASETS, id, DATASET.DATASET_ID);
    }

    /** Returns false if the version has just been pruned. */
    boolean profileSet(int id) {
        return pin(PROFILE_SETS, id, PROFILE_SET.PROFILE_SET_ID);
    }

    /** Takes a version for the rest of a transaction, unless it is pinned. */
    static boolean claim(DSLContext transaction, int kind, int id) {
        return transaction.fetchSingle("select pg_try_advisory_xact_lock(?, ?)", kind, id).get(0, Boolean.class);
    }

    private synchronized boolean pin(int kind, int id, TableField<?, Integer> key) {
        try {
            keeper = keeper != null ? keeper : pool.getConnection();
        } catch (SQLException e) {
            throw new DataAccessException("No connection", e);
        }
        DSLContext sql = DSL.using(keeper, SQLDialect.POSTGRES);
        sql.execute("select pg_advisory_lock_shared(?, ?)", kind, id);
        return sql.fetchExists(requireNonNull(key.getTable()), key.eq(id));
    }

    @Override
    public synchronized void close() {
        try (Connection connection = keeper) {
            if (connection != null) {
                // The server notices a closed connection only a little later.
                DSL.using(connection, SQLDialect.POSTGRES).execute("select pg_advisory_unlock_all()");
            }
        } catch (SQLException | DataAccessException lost) {
            // The locks went with the connection.
        }
        keeper = null;
    }
}
