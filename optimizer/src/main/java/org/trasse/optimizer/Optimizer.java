package org.trasse.optimizer;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.Method;
import org.trasse.model.run.NoPlanException;
import org.trasse.model.run.Settings;
import org.trasse.model.run.Solution;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.heuristic.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.Pricer;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.search.PmcCg;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.OrTools;

/**
 * Finds a plan for a problem. The search runs on threads of its own while the caller keeps the time, so the best plan
 * so far is returned at the time limit whatever a native solver is doing. One instance serves one solve.
 */
public final class Optimizer {
    /** After the time limit, tidying the plan may take this long. */
    private static final double TIDYING_S = 0.05;

    private static final long POLL_NANOS = 1_000_000;

    private final Settings settings;

    private final Backend backend;
    private volatile boolean stopped;

    /** Starts to load the solver, which can go on while the caller reads the problem. */
    public Optimizer(Settings settings) {
        this.settings = settings;
        backend = new OrTools();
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
        var deadline = new Deadline(settings.timeLimitS());
        var incumbent = new Incumbent(settings, deadline, listener);
        try (var workers = new Workers(settings.threads())) {
            var prepared = new CompletableFuture<Instance>();
            CompletableFuture<Boolean> search = Workers.inBackground("trasse-search", () -> {
                prepared.complete(new Instance(problem, Pricer.TIE_BREAK, workers));
                search(prepared.join(), conflicts, incumbent, workers, deadline);
                return true;
            });
            await(search, deadline, incumbent);
            if (!incumbent.hasPlan()) {
                throw new NoPlanException(
                        stopped
                                ? "No plan was found before the search was stopped."
                                : "No plan was found in time, and none is proven impossible. Raise --time-limit or --iterations.");
            }
            return finish(problem, prepared.join(), incumbent, deadline);
        }
    }

    private void search(
            Instance instance, ConflictTable conflicts, Incumbent incumbent, Workers workers, Deadline deadline) {
        incumbent.raiseBound(IntStream.range(0, instance.size())
                .mapToLong(instance::leastCost)
                .sum());
        FirstComeFirstServed.schedule(instance).ifPresent(schedule -> incumbent.offerFcfs(schedule.paths()));
        if (!incumbent.hasPlan()) {
            throw new NoPlanException(
                    "First come, first served finds no plan, because of the latest times of some trains.");
        }
        if (settings.method() == Method.PMC_CG) {
            new PmcCg(instance, conflicts, backend, incumbent, workers, deadline).run();
        }
    }

    private void await(CompletableFuture<Boolean> search, Deadline deadline, Incumbent incumbent) {
        while (!search.isDone()
                && !stopped
                && !Thread.currentThread().isInterrupted()
                && (!deadline.passed()
                        || (!incumbent.hasPlan() && deadline.elapsedS() < settings.timeLimitS() + 2 * TIDYING_S))) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        deadline.endNow();
        try {
            search.getNow(true);
        } catch (CompletionException e) {
            throw Workers.rethrown(e);
        }
    }

    private Solution finish(Problem problem, Instance instance, Incumbent incumbent, Deadline deadline) {
        Schedule schedule = Schedule.of(instance, incumbent.paths());
        if (settings.method() == Method.PMC_CG) {
            schedule.settle(() -> deadline.elapsedS() < settings.timeLimitS() + TIDYING_S);
        }
        Plan plan = PlanChecker.checked(problem, Schedule.plan(schedule.paths()));
        Plan fcfs = incumbent
                .fcfs()
                .map(first -> PlanChecker.checked(problem, first))
                .orElse(null);
        return new Solution(plan, fcfs, incumbent.lowerBound(), deadline.elapsedS(), incumbent.iterations());
    }
}
