package org.trasse.db.jdbc;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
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

    /** Not a pin: the lock under which grants are changed. */
    public static final int GRANTS = 0x7472_6103;

    /** Held by the live service of an area. The second half of its key is a hash. */
    public static final int LIVE_SERVICES = 0x7472_6104;

    private static final int ANSWER_S = 10;

    private final DataSource pool;
    /** Each pin's kind and id. */
    private final Set<List<Integer>> held = new HashSet<>();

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

    /** Pins something unless another command has, and says whether this one has it now. */
    public synchronized boolean pinAlone(int kind, int id) {
        try (Statement statement = keeper().createStatement()) {
            if (!held.contains(List.of(kind, id))) {
                String key = "(" + kind + ", " + id + ")";
                try (ResultSet pinned = statement.executeQuery(
                        "select pg_advisory_lock_shared" + key + " where pg_try_advisory_xact_lock" + key)) {
                    return pinned.next() && held.add(List.of(kind, id));
                }
            }
            return true;
        } catch (SQLException e) {
            throw new DataAccessException("Pinning failed", e);
        }
    }

    /** Takes all pins again if a restart of the server has ended them. */
    public synchronized void renew() {
        try {
            keeper();
        } catch (SQLException e) {
            throw new DataAccessException("Pinning failed", e);
        }
    }

    /** Lets go of the versions of one kind for which a test holds. A command that runs for days would otherwise keep them all. */
    public synchronized void release(int kind, IntPredicate unneeded) {
        try (Statement statement = keeper().createStatement()) {
            for (List<Integer> pin : List.copyOf(held)) {
                if (pin.get(0) == kind && unneeded.test(pin.get(1))) {
                    held.remove(pin);
                    statement.execute("select pg_advisory_unlock_shared(" + kind + ", " + pin.get(1) + ")");
                }
            }
        } catch (SQLException e) {
            throw new DataAccessException("Unpinning failed", e);
        }
    }

    /** Takes a version for the rest of a transaction, unless it is pinned. */
    public static boolean claim(DSLContext transaction, int kind, int id) {
        return transaction
                .fetchSingle("select pg_try_advisory_xact_lock(?, ?)", kind, id)
                .get(0, Boolean.class);
    }

    private synchronized boolean pin(int kind, int id, String table) {
        try (Statement statement = keeper().createStatement()) {
            // The server counts how often a lock is taken, and one release must end it.
            if (!held.contains(List.of(kind, id))) {
                lock(statement, List.of(kind, id));
            }
            try (ResultSet found = statement.executeQuery("select from " + table + " where " + table + "_id = " + id)) {
                return found.next();
            }
        } catch (SQLException e) {
            throw new DataAccessException("Pinning failed", e);
        }
    }

    /** The connection that holds the locks. If a restart of the server has ended it, a new one takes them all again. */
    private Connection keeper() throws SQLException {
        Connection connection = keeper;
        if (connection == null || !connection.isValid(ANSWER_S)) {
            release();
            connection = pool.getConnection();
            keeper = connection;
            try (Statement statement = connection.createStatement()) {
                for (List<Integer> pin : List.copyOf(held)) {
                    lock(statement, pin);
                }
            }
        }
        return connection;
    }

    private void lock(Statement statement, List<Integer> pin) throws SQLException {
        statement.execute("select pg_advisory_lock_shared(" + pin.get(0) + ", " + pin.get(1) + ")");
        held.add(pin);
    }

    @Override
    public synchronized void close() {
        release();
    }

    /** Unlocks at once, where the server would notice a closed connection only a little later. */
    private void release() {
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
