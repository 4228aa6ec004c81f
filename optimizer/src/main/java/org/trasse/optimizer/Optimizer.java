package org.trasse.optimizer;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.search.Solve;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Backends;

/**
 * Finds a plan for a problem. The search runs on threads of its own while the caller keeps the time, so the best plan
 * so far is returned at the time limit whatever a native solver is doing. One instance serves one solve.
 */
public final class Optimizer {
    /** After the time limit, a first plan or the tidying of the last may take this much longer. */
    private static final double GRACE_S = 0.05;

    private static final long POLL_NANOS = 500_000;

    private final Settings settings;
    private final Backend backend;
    private volatile boolean stopped;
    private volatile @Nullable NoPlanException impossibility;

    /** A solution, and what a search on a later state of the same railway can take over from this one. */
    public record Outcome(Solution solution, WarmStart remainder) {}

    /** Starts to load the solver, which can go on while the caller reads the problem. */
    public Optimizer(Settings settings) {
        this(settings, Backends.of(settings.solver()));
    }

    Optimizer(Settings settings, Backend backend) {
        this.settings = settings;
        this.backend = backend;
    }

    /** Waits until the solver is loaded, so that no search is charged with that. */
    public Optimizer loaded() {
        backend.awaitReady();
        return this;
    }

    /** Makes {@link #solve} return its best plan now. Any thread may call it. */
    public void stop() {
        stopped = true;
    }

    /**
     * Returns a checked plan.
     *
     * @throws NoPlanException if there is none, or none was found in time
     */
    public Solution solve(Problem problem, ConflictTable conflicts, SearchListener listener) {
        return solve(problem, conflicts, listener, WarmStart.NONE, settings.timeLimitS())
                .solution();
    }

    /**
     * The same from a warm start. Where first come, first served finds no plan, that method then repairs the given one.
     *
     * @param patienceS with a plan in hand, the search ends after this long, which is at most the time limit
     */
    public Outcome solve(
            Problem problem, ConflictTable conflicts, SearchListener listener, WarmStart start, double patienceS) {
        var deadline = new Deadline(settings.timeLimitS());
        var incumbent = new Incumbent(settings, deadline, listener);
        try (var workers = new Workers(settings.threads())) {
            var prepared = new CompletableFuture<Solve>();
            CompletableFuture<Boolean> search = Workers.inBackground("trasse-search", () -> {
                Consumer<NoPlanException> impossible = proof -> impossibility = proof;
                Solve.of(
                                new Solve.Setting(settings, backend, incumbent, workers, deadline),
                                problem,
                                conflicts,
                                impossible)
                        .ifPresent(solve -> {
                            prepared.complete(solve);
                            solve.run(start, impossible);
                        });
                return true;
            });
            await(search, deadline, incumbent, patienceS);
            if (!incumbent.hasPlan()) {
                throw whyNoPlan();
            }
            Plan plan = PlanChecker.checked(
                    problem, prepared.join().bestPlan(() -> deadline.elapsedS() < settings.timeLimitS() + GRACE_S));
            Plan fcfs = incumbent
                    .fcfs()
                    .map(first -> PlanChecker.checked(problem, first))
                    .orElse(null);
            return new Outcome(
                    new Solution(
                            plan,
                            fcfs,
                            incumbent.lowerBound(),
                            incumbent.estimate(),
                            deadline.elapsedS(),
                            incumbent.iterations(),
                            prepared.join().effort()),
                    prepared.join().remainder(plan));
        }
    }

    private void await(CompletableFuture<Boolean> search, Deadline deadline, Incumbent incumbent, double patienceS) {
        // A reproducible result must not depend on when this thread looks, so then the search is left to end by itself.
        boolean reproducible = settings.isReproducible();
        while (!search.isDone()
                && !stopped
                && !Thread.currentThread().isInterrupted()
                && deadline.elapsedS()
                        < (incumbent.hasPlan() && !reproducible
                                ? patienceS
                                : settings.timeLimitS() + (incumbent.hasPlan() ? 0 : 2 * GRACE_S))
                && (reproducible || !incumbent.isGoodEnough())) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        deadline.endNow();
        incumbent.close();
        try {
            search.getNow(true);
        } catch (CompletionException e) {
            throw Workers.rethrown(e);
        }
    }

    private NoPlanException whyNoPlan() {
        return Objects.requireNonNullElse(
                impossibility,
                new NoPlanException(
                        stopped
                                ? "No plan was found before the search was stopped."
                                : "No plan was found in time, though one may exist. Raise --time-limit."));
    }
}
