package org.trasse.usecase.study;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.studies.Backlog;
import org.trasse.db.studies.StudyQueue;
import org.trasse.model.InputException;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Solution;
import org.trasse.usecase.Workspace;

/** Runs the draws and the sections that studies have queued, one at a time, until it is closed. */
final class StudyWorker implements AutoCloseable, Assignment.Supervision {
    private final Consumer<String> log;
    private final AtomicInteger stored = new AtomicInteger();
    private final StudyQueue.Working working;
    private @Nullable Runnable stopSearch;
    private boolean closed;

    /** Starts a thread, which {@link #close} stops and joins. {@code log} is told of each run. */
    StudyWorker(Workspace workspace, int threads, Consumer<String> log) {
        this.log = log;
        Database database = workspace.database();
        var draws = new Draws(workspace, threads);
        var sections = new ClosedSections(workspace, threads);
        var sides = new ComparedDraws(workspace, threads);
        working = database.studyQueue().work((kind, id) -> {
            switch (kind) {
                case DRAW ->
                    draws.assignment(id)
                            .ifPresent(draw -> attempt(draw, database.studies().backlog(), id));
                case SECTION ->
                    sections.assignment(id)
                            .ifPresent(section ->
                                    attempt(section, database.contingencies().backlog(), id));
                case SIDE ->
                    sides.assignment(id)
                            .ifPresent(
                                    side -> attempt(side, database.comparisons().backlog(), id));
            }
        });
    }

    /** How many runs it has stored. */
    int stored() {
        return stored.get();
    }

    /** The current run is given up and queued again. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            if (stopSearch != null) {
                stopSearch.run();
            }
        }
        working.close();
    }

    @Override
    public synchronized void beginSearch(Runnable stop) {
        requireOpen();
        stopSearch = stop;
    }

    @Override
    public synchronized void requireOpen() {
        if (closed) {
            throw new CancellationException("The worker is stopping");
        }
    }

    private void attempt(Assignment assignment, Backlog backlog, int id) {
        String name = assignment.name();
        try {
            Optional<Solution> solution = assignment.work().apply(this);
            solution.ifPresent(own -> stored.incrementAndGet());
            log.accept(name + ": " + solution.map(StudyWorker::figures).orElse("another worker has stored it"));
        } catch (RuntimeException | OutOfMemoryError e) {
            requireOpen();
            if (Database.explain(e).isPresent()) {
                log.accept(name + ": the database failed, so it will be tried again");
                throw e;
            }
            String why = name + ": "
                    + (e instanceof NoPlanException || e instanceof InputException ? e.getMessage() : e.toString());
            backlog.fail(id, why);
            log.accept(why);
        }
    }

    private static String figures(Solution solution) {
        return String.format(
                Locale.ROOT, "cost %,d, %s, %.2f s", solution.plan().cost(), solution.status(), solution.seconds());
    }
}
