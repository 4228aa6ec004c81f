package org.trasse.optimizer.internal.paper;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.master.IntegerMaster;
import org.trasse.optimizer.internal.master.Stopwatch;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.Pricer;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;

/**
 * PMC-CG as Schälicke and Nachtigall published it (arXiv 2306.13431): from a first plan, solve the relaxed master,
 * price every train, update the maximal cliques with each new path, and at the end solve the integer master.
 *
 * <p>Its stopping figure is an estimate and no bound. Pricing charges a clique's dual to each path that conflicts with
 * all its members, but two such paths need not conflict with each other, so the dual may be charged more often than any
 * plan would pay it.
 */
public final class PaperMethod {
    /** This share of the time is kept for the integer master. */
    private static final double FINAL_SHARE = 0.1;

    private static final double WORTHWHILE = 1e-3;

    private final Instance instance;
    private final ConflictTable conflicts;
    private final Backend backend;
    private final Settings settings;
    private final Incumbent incumbent;
    private final Workers workers;
    private final Deadline deadline;
    private final Deadline generating;
    private final CliquePricer pricer;

    public PaperMethod(
            Instance instance,
            ConflictTable conflicts,
            Backend backend,
            Settings settings,
            Incumbent incumbent,
            Workers workers,
            Deadline deadline) {
        this.instance = instance;
        this.conflicts = conflicts;
        this.backend = backend;
        this.settings = settings;
        this.incumbent = incumbent;
        this.workers = workers;
        this.deadline = deadline;
        generating = deadline.earlierBy(FINAL_SHARE * settings.timeLimitS());
        pricer = settings.pricing() == Settings.Pricing.MIP
                ? new MipPricer(instance, conflicts, backend, generating)
                : new LabelPricer(instance, conflicts, generating);
    }

    /** The incumbent must have a plan. */
    public void run() {
        try (var master = new PathCliqueMaster(backend, conflicts, instance.size())) {
            List<TrainPath> start = incumbent.paths();
            if (start.stream().allMatch(path -> master.add(path, deadline.remainingS()))) {
                boolean more = true;
                while (more && !generating.passed()) {
                    more = iterate(master) && !incumbent.isOutOfIterations();
                }
                incumbent.offer(IntegerMaster.solve(
                        backend,
                        master.paths(),
                        master.cliques(),
                        incumbent.paths(),
                        OptionalDouble.empty(),
                        deadline.remainingS()));
            }
        }
    }

    /** Returns whether there may be more to gain. */
    private boolean iterate(PathCliqueMaster master) {
        var watch = new Stopwatch();
        Program.Result relaxed = watch.lp(() -> master.solve(generating.remainingS()));
        if (!relaxed.hasSolution()) {
            return false;
        }
        incumbent.effort(master.effort(relaxed));
        master.plan(relaxed).ifPresent(incumbent::offer);
        List<Pricer.Priced> better =
                watch.pricing(() -> workers.map(instance.size(), train -> price(master, relaxed, train))).stream()
                        .flatMap(Optional::stream)
                        .toList();
        double estimate = relaxed.objective()
                + better.stream()
                        .mapToDouble(found ->
                                found.price() - relaxed.dual(found.path().train()))
                        .sum();
        if (!generating.passed()) {
            incumbent.estimate(estimate);
        }
        boolean goodEnough = relaxed.objective() - estimate <= settings.gap() * relaxed.objective();
        long added = goodEnough
                ? 0
                : watch.cliques(() -> better.stream()
                        .filter(found -> master.add(found.path(), generating.remainingS()))
                        .count());
        incumbent.record(watch.lap(
                relaxed.objective(), master.paths().size(), master.cliques().size()));
        return added > 0;
    }

    private Optional<Pricer.Priced> price(PathCliqueMaster master, Program.Result relaxed, int train) {
        double cap = relaxed.dual(train) - WORTHWHILE;
        return cap <= instance.leastCost(train) || generating.passed()
                ? Optional.empty()
                : pricer.cheapest(train, master.pricesFor(train, relaxed), cap);
    }
}
