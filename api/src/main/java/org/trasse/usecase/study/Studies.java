package org.trasse.usecase.study;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.trasse.db.studies.Backlog;
import org.trasse.db.studies.StudyQueue;
import org.trasse.db.studies.StudyStore;
import org.trasse.model.Progress;
import org.trasse.model.run.Study;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;

/** Runs a grid of seeded draws through the queue in the database, so that any number of workers can share it. */
public final class Studies {
    private static final long STUDY_POLLING_NANOS = 250_000_000;
    private static final long WORKER_POLLING_NANOS = 500_000_000;
    private static final Duration LONGEST_RESTART = Duration.ofMinutes(5);
    private static final int FAILURES_SHOWN = 5;

    private final Workspace workspace;
    private volatile boolean interrupted;

    /** Who runs the draws or sections that have no run yet: this process and the workers, the workers alone, or nobody. */
    public enum RunOn {
        ALL,
        WORKERS,
        NONE
    }

    /** The values that a study varies. Every combination of them is one cell. */
    public record Grid(
            List<Method> methods,
            List<Double> gaps,
            List<Double> timeLimitsS,
            List<Integer> trains,
            List<Integer> routeLimits) {}

    /**
     * A study. Draws that are stored under the same name are not run again.
     *
     * @param first the first draw of each cell; the others take the seeds that follow
     * @param base the settings that the grid does not vary
     */
    public record Request(
            AreaRef area, String name, Grid grid, int draws, Disturbance first, Settings base, RunOn runOn) {}

    /** For each cell, in the order of the grid, the figures by the names that {@link StudyFigures} gives them. */
    public record Result(int study, int draws, Map<Study.Cell, Map<String, Double>> figures) {}

    public Studies(Workspace workspace) {
        this.workspace = workspace;
    }

    public Result run(Request request) {
        int threads = request.base().threads();
        int profileSet = new Preparation(workspace).profileSet(request.area(), threads);
        workspace.profileSets().requireAlterable(profileSet);
        List<Study.Cell> cells = cells(request.grid(), profileSet);
        // The queue goes through all cells for each seed, so that a study that is cut short has every table.
        List<Study.Draw> draws = LongStream.range(0, request.draws())
                .boxed()
                .flatMap(draw -> cells.stream()
                        .map(cell -> new Study.Draw(cell, request.first().seed() + draw)))
                .toList();
        StudyStore store = workspace.database().studies();
        int id = store.idOf(new Study(profileSet, request.name(), request.base(), request.first()));
        if (request.runOn() != RunOn.NONE) {
            List<Integer> open = store.plan(id, draws);
            int done = draws.size() - open.size();
            workspace
                    .feedback()
                    .note(String.format(Locale.ROOT, "Study %d: %,d of %,d runs are stored.", id, done, draws.size()));
            workspace
                    .feedback()
                    .warn(
                            complete(store.backlog(), id, open, request.runOn(), threads),
                            FAILURES_SHOWN,
                            "the table study_run has them");
        }
        Set<Study.Draw> wanted = Set.copyOf(draws);
        Map<Study.Cell, List<Study.Result>> byCell = store.results(id).stream()
                .filter(result -> wanted.contains(result.draw()))
                .collect(Collectors.groupingBy(result -> result.draw().cell()));
        Map<Study.Cell, Map<String, Double>> figures = new LinkedHashMap<>();
        cells.forEach(cell -> figures.put(cell, new StudyFigures(cell, byCell.getOrDefault(cell, List.of())).all()));
        return new Result(id, request.draws(), figures);
    }

    /** Runs the queued draws and sections of any study until it is interrupted or, if asked, idle. Returns how many it stored. */
    public int work(int threads, boolean untilIdle) {
        StudyQueue queue = workspace.database().studyQueue();
        workspace.feedback().onInterrupt(() -> interrupted = true);
        workspace.feedback().note("Waiting for the runs of studies.");
        var worker = new StudyWorker(workspace, threads, workspace.feedback()::note);
        try (worker) {
            while (!interrupted && !(untilIdle && despiteRestart(queue::isEmpty))) {
                LockSupport.parkNanos(WORKER_POLLING_NANOS);
            }
        }
        return worker.stored();
    }

    /** Asks again while the database fails, for as long as a restart or a failover may take. */
    private <T> T despiteRestart(Supplier<T> question) {
        long begun = System.nanoTime();
        while (true) {
            try {
                return question.get();
            } catch (RuntimeException e) {
                if (interrupted
                        || Workspace.explain(e).isEmpty()
                        || System.nanoTime() - begun > LONGEST_RESTART.toNanos()) {
                    throw e;
                }
                LockSupport.parkNanos(WORKER_POLLING_NANOS);
            }
        }
    }

    private List<Study.Cell> cells(Grid grid, int profileSet) {
        Set<Integer> counts = new TreeSet<>();
        for (int count : grid.trains()) {
            counts.add(workspace
                    .profileSets()
                    .trains(profileSet, OptionalInt.of(count), workspace.feedback())
                    .size());
        }
        Set<Integer> ks = new TreeSet<>(grid.routeLimits());
        Set<Study.Cell> cells = new LinkedHashSet<>();
        for (Method method : grid.methods()) {
            for (double gap : grid.gaps()) {
                for (double limitS : grid.timeLimitsS()) {
                    // Adding zero turns a gap of -0.0 into 0.0, which is how the database returns it.
                    counts.forEach(n -> ks.forEach(k -> cells.add(new Study.Cell(method, gap + 0.0, limitS, n, k))));
                }
            }
        }
        return List.copyOf(cells);
    }

    /** Queues the open jobs of a study of any kind, and waits until each of them has a run or has failed. Returns the failures. */
    List<String> complete(Backlog backlog, int study, List<Integer> open, RunOn runOn, int threads) {
        if (open.isEmpty()) {
            return List.of();
        }
        boolean workHere = runOn == RunOn.ALL;
        Feedback feedback = workspace.feedback();
        StudyQueue queue = workspace.database().studyQueue();
        feedback.onInterrupt(() -> interrupted = true);
        queue.offer(backlog.kind(), study, open);
        var standing = new Backlog.Standing(0, List.of());
        Optional<StudyWorker> own =
                workHere ? Optional.of(new StudyWorker(workspace, threads, line -> {})) : Optional.empty();
        try (Progress.Task task = feedback.beginLong(workHere ? "Running" : "Waiting for workers", open.size())) {
            for (int shown = 0; !interrupted && shown < open.size(); ) {
                LockSupport.parkNanos(STUDY_POLLING_NANOS);
                standing = despiteRestart(() -> backlog.standing(open));
                for (; shown < standing.done() + standing.failures().size(); shown++) {
                    task.advance();
                }
                // Another command with the same jobs takes them off the queue when it is interrupted.
                if (shown < open.size() && despiteRestart(queue::isEmpty)) {
                    queue.offer(backlog.kind(), study, backlog.waiting(open));
                }
            }
        } finally {
            own.ifPresent(StudyWorker::close);
            queue.withdraw(backlog.kind(), open);
        }

        if (interrupted) {
            feedback.note("Interrupted. The same command goes on from here.");
        }
        return standing.failures();
    }
}
