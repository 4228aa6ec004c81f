package org.trasse.db;

import static org.trasse.db.schema.Tables.PROFILE_SET;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.jdbc.Pins;
import org.trasse.db.live.LiveStore;
import org.trasse.db.planning.PlanningStore;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.profiles.ProfileWriter;
import org.trasse.db.runs.RunCatalog;
import org.trasse.db.runs.RunStore;
import org.trasse.db.studies.ComparisonStore;
import org.trasse.db.studies.ContingencyStore;
import org.trasse.db.studies.StudyQueue;
import org.trasse.db.studies.StudyStore;
import org.trasse.db.versions.VersionStore;
import org.trasse.model.history.QueryRows;
import org.trasse.postgres.EmbeddedServer;
import org.trasse.postgres.ServerAddress;

/** An open, migrated database, and the stores that load and save model records in it. */
public final class Database implements AutoCloseable {
    private static final int CONNECTIONS = 8;
    private static final int CONNECTION_WAIT_MS = 10_000;

    /**
     * jOOQ takes a while to load, which it can do while the server starts. No other thread may touch it meanwhile:
     * its classes initialise one another in circles, and two threads could deadlock.
     */
    private static final CompletableFuture<String> JOOQ_LOADED = CompletableFuture.supplyAsync(Jooq::load);

    private final Connections connections;
    private final @Nullable EmbeddedServer embedded;
    private final HikariDataSource pool;
    private final DSLContext sql;
    private final boolean unanalysed;
    private final Pins pins;
    private final DatasetStore datasets;

    private Database(ServerAddress address, @Nullable EmbeddedServer embedded) {
        connections = new Connections(address, embedded);
        this.embedded = embedded;
        unanalysed = Migrations.apply(address);
        var config = new HikariConfig();
        config.setDataSource(connections);
        config.setSchema(Migrations.SCHEMA);
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(CONNECTION_WAIT_MS);
        config.setInitializationFailTimeout(-1);
        pool = new HikariDataSource(config);
        JOOQ_LOADED.join();
        sql = DSL.using(pool, SQLDialect.POSTGRES);
        pins = new Pins(pool);
        datasets = new DatasetStore(sql, pins);
    }

    public static Database open(DatabaseLocation location) {
        ServerAddress external = location.external();
        if (external != null) {
            return open(external);
        }
        EmbeddedServer server = EmbeddedServer.open(location.home(), location.programs());
        try {
            return new Database(server.address(), server);
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public static Database open(ServerAddress address) {
        return new Database(address, null);
    }

    /** Whether runs of an earlier release may still need {@link RunStore#completeHistory}. */
    public boolean hasUnanalysedRuns() {
        return unanalysed;
    }

    public DatasetStore datasets() {
        return datasets;
    }

    public ProfileStore profiles() {
        return new ProfileStore(sql, pins);
    }

    public ProfileWriter profileWriter() {
        return new ProfileWriter(sql, profiles());
    }

    public VersionStore versions() {
        return new VersionStore(sql);
    }

    public RunStore runs() {
        return new RunStore(sql, profiles());
    }

    public RunCatalog catalog() {
        return new RunCatalog(sql);
    }

    public StudyStore studies() {
        return new StudyStore(sql, runs());
    }

    public ContingencyStore contingencies() {
        return new ContingencyStore(sql, runs());
    }

    public ComparisonStore comparisons() {
        return new ComparisonStore(sql, runs());
    }

    public LiveStore live(String area, String source) {
        return new LiveStore(sql, runs(), pins, area, source);
    }

    public boolean isReachable() {
        try {
            return sql.fetchOptional("select 1").isPresent();
        } catch (DataAccessException down) {
            return false;
        }
    }

    public PlanningStore planning() {
        return new PlanningStore(sql);
    }

    public StudyQueue studyQueue() {
        return new StudyQueue(pool, sql);
    }

    /** Runs one statement of the user's, as a role that can only read Trasse's data. */
    public void query(String statement, QueryRows rows) {
        ReadOnlyQuery.run(connections.address(), statement, rows);
    }

    /** Keeps an embedded server up after this command, and returns the URL by which other programs reach it. */
    public String share() {
        if (embedded != null) {
            embedded.keepRunning();
        }
        return embedded != null
                ? connections.address().urlWithPassword()
                : connections.address().toString();
    }

    /** Says in plain words that the database failed, if that is what an exception comes from. */
    public static Optional<String> explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException refusal) {
                return Optional.of(
                        "The database failed: " + refusal.getMessage() + "\nWhat was stored before is unchanged."
                                + " Check that the server is running and has disk space, then run the command again.");
            }
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        pins.close();
        pool.close();
        if (embedded != null) {
            embedded.close();
        }
    }

    /** A class of its own, so that the loading thread need not wait for the outer one to be initialised. */
    private static final class Jooq {
        static String load() {
            System.setProperty("org.jooq.no-logo", "true");
            System.setProperty("org.jooq.no-tips", "true");
            return DSL.using(SQLDialect.POSTGRES)
                    .selectFrom(PROFILE_SET)
                    .where(PROFILE_SET.AREA.eq(""))
                    .getSQL();
        }
    }
}
