package org.trasse.optimizer;

import java.util.List;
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
import org.trasse.optimizer.internal.paper.PaperMethod;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.Pricer;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.search.FirstPlan;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.search.PmcCg;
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
    private volatile List<Integer> clashing = List.of();

    /** Starts to load the solver, which can go on while the caller reads the problem. */
    public Optimizer(Settings settings) {
        this(settings, Backends.of(settings.solver()));
    }

    Optimizer(Settings settings, Backend backend) {
        this.settings = settings;
        this.backend = backend;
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
                throw new NoPlanException(whyNoPlan(problem));
            }
            return finish(prepared.join(), incumbent, deadline);
        }
    }

    private void search(
            Instance instance, ConflictTable conflicts, Incumbent incumbent, Workers workers, Deadline deadline) {
        incumbent.raiseBound(IntStream.range(0, instance.size())
                .mapToLong(instance::leastCost)
                .sum());
        FirstComeFirstServed.schedule(instance).ifPresent(schedule -> incumbent.offerFcfs(schedule.paths()));
        if (!incumbent.hasPlan()) {
            if (settings.method() == Method.FCFS) {
                throw new NoPlanException("First come, first served shuts out a train that has a latest time."
                        + " A plan may still exist; --method pmc-cg finds one or proves that there is none.");
            }
            new FirstPlan(instance, conflicts, backend, deadline)
                    .find(trains -> clashing = trains)
                    .ifPresent(schedule -> incumbent.offer(schedule.paths()));
        }
        if (incumbent.hasPlan() && !deadline.passed()) {
            switch (settings.method()) {
                case PMC_CG -> new PmcCg(instance, conflicts, backend, incumbent, workers, deadline).run();
                case PAPER ->
                    new PaperMethod(instance, conflicts, backend, settings, incumbent, workers, deadline).run();
                case FCFS -> deadline.endNow();
            }
        }
    }

    private void await(CompletableFuture<Boolean> search, Deadline deadline, Incumbent incumbent) {
        // A reproducible result must not depend on when this thread looks, so then the search is left to end by itself.
        boolean reproducible = settings.threads() == 1 && settings.iterationLimit() != Settings.UNLIMITED;
        while (!search.isDone()
                && !stopped
                && !Thread.currentThread().isInterrupted()
                && deadline.elapsedS() < settings.timeLimitS() + (incumbent.hasPlan() ? 0 : 2 * GRACE_S)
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

    private Solution finish(Instance instance, Incumbent incumbent, Deadline deadline) {
        List<TrainPath> paths = incumbent.paths();
        if (settings.method() == Method.PMC_CG) {
            Schedule schedule = Schedule.of(instance, paths);
            schedule.settle(() -> deadline.elapsedS() < settings.timeLimitS() + GRACE_S);
            paths = schedule.paths();
        }
        Plan plan = PlanChecker.checked(instance.problem(), Schedule.plan(paths));
        Plan fcfs = incumbent
                .fcfs()
                .map(first -> PlanChecker.checked(instance.problem(), first))
                .orElse(null);
        return new Solution(
                plan, fcfs, incumbent.lowerBound(), incumbent.estimate(), deadline.elapsedS(), incumbent.iterations());
    }

    private String whyNoPlan(Problem problem) {
        List<String> names =
                clashing.stream().map(train -> problem.trains().get(train).id()).toList();
        if (!names.isEmpty()) {
            return "Proven impossible: trains " + String.join(", ", names.subList(0, names.size() - 1)) + " and "
                    + names.get(names.size() - 1)
                    + " cannot run together within their latest times. Loosen one of those, or give one of them another route.";
        }
        return stopped
                ? "No plan was found before the search was stopped."
                : "No plan was found in time, though one may exist. Raise --time-limit.";
    }
}
