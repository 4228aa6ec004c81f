package org.trasse.cli;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.DatabaseLocation;
import org.trasse.workflow.Workflow;

/** What one command works with: the console, and the database, which is opened when it is first needed. */
final class Context implements AutoCloseable {
    private final Console console;
    private final Supplier<DatabaseLocation> location;
    private final AtomicReference<@Nullable Database> database = new AtomicReference<>();
    private volatile @Nullable Runnable onInterrupt;

    Context(Console console, Supplier<DatabaseLocation> location) {
        this.console = console;
        this.location = location;
    }

    Console console() {
        return console;
    }

    DatabaseLocation location() {
        return location.get();
    }

    Database database() {
        Database open = database.get();
        if (open == null) {
            open = Workflow.open(location());
            database.set(open);
        }
        return open;
    }

    Workflow workflow() {
        return new Workflow(database(), console);
    }

    /** From now on an interrupt does not end the command, but asks it to finish. */
    void onInterrupt(Runnable finishSoon) {
        onInterrupt = finishSoon;
    }

    /** Returns whether the command will now finish by itself. */
    boolean interrupt() {
        Runnable action = onInterrupt;
        if (action != null) {
            action.run();
        }
        return action != null;
    }

    @Override
    public synchronized void close() {
        Database open = database.getAndSet(null);
        if (open != null) {
            open.close();
        }
    }
}
