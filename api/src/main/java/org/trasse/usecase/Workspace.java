package org.trasse.usecase;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.InputException;
import org.trasse.model.search.NoPlanException;

/** What every use case works with: the database, which is opened when it is first needed, and the caller's feedback. */
public final class Workspace implements AutoCloseable {
    private static final int MOST_CACHED_SETS = 4;

    private final Supplier<DatabaseLocation> location;
    private final Feedback feedback;
    private final AtomicReference<@Nullable Database> database;
    private final @Nullable Cache<Integer, ProfileSets.Loaded> cache;

    public Workspace(Supplier<DatabaseLocation> location, Feedback feedback) {
        this(location, feedback, new AtomicReference<>(), null);
    }

    private Workspace(
            Supplier<DatabaseLocation> location,
            Feedback feedback,
            AtomicReference<@Nullable Database> database,
            @Nullable Cache<Integer, ProfileSets.Loaded> cache) {
        this.location = location;
        this.feedback = feedback;
        this.database = database;
        this.cache = cache;
    }

    /** Uses the database that {@code TRASSE_DB_URL} or {@code TRASSE_HOME} names in an environment. */
    public static Workspace of(Map<String, String> environment, Feedback feedback) {
        return new Workspace(() -> DatabaseLocation.of(environment), feedback);
    }

    /** The same database, opened now so that threads can share it, with the last few profile sets kept in memory. */
    public Workspace forServer() {
        database();
        // Evictions run on the thread that loads a set, so the cache has no thread of its own.
        var sets = Caffeine.newBuilder().maximumSize(MOST_CACHED_SETS).executor(Runnable::run);
        return new Workspace(location, Feedback.NONE, database, sets.build());
    }

    /** The same database and cache, for another caller. */
    public Workspace with(Feedback other) {
        return new Workspace(location, other, database, cache);
    }

    public Feedback feedback() {
        return feedback;
    }

    /** On opening it, the delays and measures of runs that an earlier release stored without them are worked out. */
    public Database database() {
        Database open = database.get();
        if (open == null) {
            open = Database.open(location.get());
            database.set(open);
            if (open.hasUnanalysedRuns()) {
                open.runs().completeHistory(run -> Outcomes.of(Formulation.of(run.input()), run.solution()));
            }
        }
        return open;
    }

    public ProfileSets profileSets() {
        return new ProfileSets(database(), cache);
    }

    /** Whether the database answers. If it does not, this takes some seconds. */
    public boolean isDatabaseReachable() {
        return database().isReachable();
    }

    /** The folder for Trasse's own data. */
    public Path home() {
        return location.get().home();
    }

    public boolean isEmbedded() {
        return location.get().external() == null;
    }

    /** Keeps an embedded server running after this process, and returns the URL by which other programs reach it. */
    public String share() {
        return database().share();
    }

    /** Stops the embedded server, and says whether it is down now. One that is in use stops with its last user. */
    public boolean stopEmbedded() {
        return location.get().stopEmbedded();
    }

    /** Says in plain words that the database failed, if that is what an exception comes from. */
    public static Optional<String> explain(Throwable failure) {
        return Database.explain(failure);
    }

    /** Any failure in plain words, for a server that goes on after it. */
    public static String describe(Throwable failure) {
        if (failure instanceof InputException || failure instanceof NoPlanException) {
            return String.valueOf(failure.getMessage());
        }
        return explain(failure)
                .orElse(
                        failure instanceof OutOfMemoryError
                                ? "The server ran out of memory. Start it with more, such as TRASSE_JAVA_OPTS=-Xmx8g."
                                : "Trasse failed on a fault of its own: " + failure);
    }

    @Override
    public synchronized void close() {
        Database open = database.getAndSet(null);
        if (open != null) {
            open.close();
        }
    }
}
