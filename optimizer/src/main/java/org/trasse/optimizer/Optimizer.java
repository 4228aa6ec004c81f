package org.trasse.optimizer;

import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.internal.instance.CommitmentConflictException;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.search.FirstPlan;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Backends;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Finds a plan for a problem. The search runs on threads of its own while the caller keeps the time. However it ends,
 * those threads have ended and its solvers are freed before {@code solve} does. One instance serves one solve.
 */
public final class Optimizer {
    /** After the time limit, finding a first plan or polishing the last one may take this much longer. */
    private static final double GRACE_S = 0.05;

    private static final long POLL_NANOS = 500_000;

    private final Settings settings;
    private final Backend backend;
    private volatile boolean stopped;
    private volatile @Nullable NoPlanException impossibility;
    private volatile @Nullable Search search;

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
     * Solves from a warm start. If first come, first served finds no plan, even that method repairs the given one.
     *
     * @param patienceS once it has a plan, the search ends after this long, which is at most the time limit
     */
    public Outcome solve(
            Problem problem, ConflictTable conflicts, SearchListener listener, WarmStart start, double patienceS) {
        var deadline = new Deadline(settings.timeLimitS());
        var incumbent = new Incumbent(settings, deadline, listener::improved);
        var workers = new Workers(settings.threads());
        try {
            BooleanSupplier running = workers.start("trasse-search", () -> {
                Consumer<NoPlanException> impossible = proof -> impossibility = proof;
                try {
                    var prepared = new Search(problem, conflicts, backend, incumbent, workers, deadline);
                    search = prepared;
                    prepared.run(start, impossible);
                } catch (CommitmentConflictException e) {
                    Instance uncommitted = Instance.withoutCommitments(problem, Pricer.TIE_BREAK, workers);
                    new FirstPlan(uncommitted, conflicts, backend, deadline, impossible).explain(e.trains());
                }
            });
            await(running, deadline, incumbent, patienceS);
        } finally {
            deadline.endNow();
            incumbent.close();
            workers.close();
        }
        workers.rethrowFailure();
        Search ended = search;
        if (ended == null || !incumbent.hasPlan()) {
            throw whyNoPlan();
        }
        Plan plan = PlanChecker.checked(
                problem, ended.bestPlan(() -> deadline.elapsedS() < settings.timeLimitS() + GRACE_S));
        Plan fcfs = incumbent
                .fcfs()
                .map(first -> PlanChecker.checked(problem, first))
                .orElse(null);
        long bound = incumbent.lowerBound();
        double seconds = deadline.elapsedS();
        var solution = new Solution(
                plan, fcfs, bound, incumbent.estimate(), seconds, incumbent.iterations(), ended.statistics());
        return new Outcome(solution, ended.remainder(plan));
    }

    private void await(BooleanSupplier running, Deadline deadline, Incumbent incumbent, double patienceS) {
        // A reproducible result must not depend on when this thread looks, so then the search is left to end by itself.
        boolean reproducible = settings.isReproducible();
        while (running.getAsBoolean() && !stopped && !Thread.currentThread().isInterrupted()) {
            double limitWithPlanS = reproducible ? settings.timeLimitS() : patienceS;
            double limitS = incumbent.hasPlan() ? limitWithPlanS : settings.timeLimitS() + 2 * GRACE_S;
            if (deadline.elapsedS() >= limitS || (!reproducible && incumbent.isGoodEnough())) {
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private NoPlanException whyNoPlan() {
        String reason = stopped
                ? "No plan was found before the search was stopped."
                : "No plan was found in time, though one may exist. Raise --time-limit.";
        return Objects.requireNonNullElse(impossibility, new NoPlanException(reason));
    }
}
