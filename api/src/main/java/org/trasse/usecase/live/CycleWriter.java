package org.trasse.usecase.live;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.trasse.db.live.LiveStore;
import org.trasse.model.run.RunOutcome;
import org.trasse.usecase.Threads;
import org.trasse.usecase.Workspace;

/** Stores the cycles of a live service in their order, on a thread of its own, so that dispatching goes on while the database is down. */
final class CycleWriter implements AutoCloseable {
    /** That is some hours of cycles. Beyond it, the oldest are given up. */
    private static final int MOST_WAITING = 500;

    private static final int TRIES_WHILE_REACHABLE = 3;
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration BETWEEN_THINNINGS = Duration.ofMinutes(10);
    private static final int LAST_CYCLES_S = 5;

    private final Workspace workspace;
    private final LiveStore store;
    private final LiveRequest request;
    private final BlockingDeque<Waiting> waiting = new LinkedBlockingDeque<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "trasse-store"));
    private volatile OptionalInt storedRun = OptionalInt.empty();
    private volatile Optional<String> problem = Optional.empty();
    private volatile boolean makingProfiles;
    private Instant thinnedAt = Instant.MIN;
    private int tidiedFor;

    private record Waiting(RunOutcome outcome, int baseId, LiveStore.Entry entry, Consumer<OptionalInt> done) {}

    CycleWriter(Workspace workspace, LiveStore store, LiveRequest request) {
        this.workspace = workspace;
        this.store = store;
        this.request = request;
    }

    /** @param done is given the number of the run once the cycle is stored, or none if it is given up */
    void store(Dispatching.Result result, boolean decided, Consumer<OptionalInt> done) {
        Board board = result.board();
        var entry = new LiveStore.Entry(board.time(), board.reports(), decided, result.contradictions());
        var cycle = new Waiting(board.outcome(), board.window().base().profileSetId(), entry, done);
        waiting.add(cycle);
        if (waiting.size() > MOST_WAITING) {
            // Each cycle has all decisions that still count, so none is lost with an older one.
            Optional.ofNullable(waiting.poll())
                    .ifPresent(oldest -> giveUp(oldest, "the database has been down for too long."));
        }
        thread.execute(this::storeNext);
    }

    /** While profiles are being made, no window is removed, since the new one may rest on it. */
    void makingProfiles(boolean busy) {
        makingProfiles = busy;
    }

    OptionalInt storedRun() {
        return storedRun;
    }

    int unstored() {
        return waiting.size();
    }

    Optional<String> problem() {
        return problem;
    }

    @Override
    public void close() {
        Threads.stopAndJoin(thread, LAST_CYCLES_S);
    }

    private void storeNext() {
        Waiting cycle = waiting.peek();
        for (int failures = 0;
                cycle != null
                        && cycle.equals(waiting.peek())
                        && !Thread.currentThread().isInterrupted(); ) {
            try {
                int run = store.save(request.settings(), cycle.outcome(), cycle.entry());
                waiting.remove(cycle);
                storedRun = OptionalInt.of(run);
                problem.ifPresent(unused -> workspace.feedback().note("Cycles are stored again."));
                problem = Optional.empty();
                cycle.done().accept(storedRun);
                tidy(cycle);
            } catch (RuntimeException e) {
                if (problem.isEmpty()) {
                    workspace.feedback().warn("cycles cannot be stored. They wait in memory, and dispatching goes on.");
                }
                problem = Optional.of(
                        "Cycles cannot be stored, and wait in memory. Check that the database is running and has disk space.");
                if (workspace.isDatabaseReachable() && ++failures == TRIES_WHILE_REACHABLE) {
                    waiting.remove(cycle);
                    giveUp(cycle, Workspace.describe(e));
                }
                LockSupport.parkNanos(RETRY.toNanos());
            }
        }
    }

    private void giveUp(Waiting cycle, String why) {
        workspace.feedback().warn("the cycle of " + cycle.entry().plannedAt() + " is not stored: " + why);
        cycle.done().accept(OptionalInt.empty());
    }

    /** What cannot be removed now is removed the next time. */
    private void tidy(Waiting cycle) {
        Instant now = cycle.entry().plannedAt();
        if (!waiting.isEmpty()
                || (!now.isBefore(thinnedAt) && now.minus(BETWEEN_THINNINGS).isBefore(thinnedAt))) {
            return;
        }
        thinnedAt = now;
        try {
            store.thin(now, request.kept());
            int setId = cycle.outcome().input().profileSetId();
            if (!makingProfiles && setId != tidiedFor) {
                store.removeWindows(Set.copyOf(List.of(setId, cycle.baseId())));
                tidiedFor = setId;
            }
        } catch (RuntimeException e) {
            workspace.feedback().warn("old cycles could not be removed. " + Workspace.describe(e));
        }
    }
}
