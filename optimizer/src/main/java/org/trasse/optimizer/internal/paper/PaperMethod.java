package org.trasse.optimizer.internal.paper;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.master.IntegerMaster;
import org.trasse.optimizer.internal.master.Stopwatch;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.search.SearchContext;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.threads.Deadline;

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
    private final SearchContext context;
    private final Settings settings;
    private final Incumbent incumbent;

    private final Deadline deadline;
    private final Deadline generating;
    private final CliquePricer pricer;

    public PaperMethod(SearchContext context) {
        this.context = context;
        instance = context.instance();
        incumbent = context.incumbent();
        settings = incumbent.settings();
        deadline = context.deadline();
        generating = deadline.earlierBy(FINAL_SHARE * settings.timeLimitS());
        pricer = settings.pricing() == Settings.Pricing.MIP
                ? new MipPricer(instance, context.conflicts(), context.backend(), generating)
                : new LabelPricer(instance, context.conflicts(), generating);
    }

    /** The incumbent must have a plan. */
    public void run() {
        try (var master = new PathCliqueMaster(context.backend(), context.conflicts(), instance.size())) {
            List<TrainPath> start = incumbent.paths();
            if (start.stream().allMatch(path -> master.add(path, deadline.remainingS()))) {
                boolean more = true;
                while (more && !generating.passed()) {
                    more = iterate(master) && !incumbent.isOutOfIterations();
                }
                OptionalDouble anyWork = OptionalDouble.empty();
                double leftS = deadline.remainingS();
                incumbent.offer(IntegerMaster.solve(
                        context.backend(), master.paths(), master.cliques(), incumbent.paths(), anyWork, leftS));
            }
        }
    }

    /** One pass of the paper's flow chart: solve, price, update the cliques. Returns whether to go on. */
    private boolean iterate(PathCliqueMaster master) {
        var watch = new Stopwatch();
        Program.Result lp = watch.lp(() -> master.solve(generating.remainingS()));
        if (!lp.hasSolution()) {
            return false;
        }
        incumbent.statistics(master.statistics(lp));
        master.plan(lp).ifPresent(incumbent::offer);
        List<Pricer.Priced> better =
                watch.pricing(() -> context.workers().map(instance.size(), train -> price(master, lp, train))).stream()
                        .flatMap(Optional::stream)
                        .toList();
        DoubleStream reducedCosts = better.stream()
                .mapToDouble(found -> found.price() - lp.dual(found.path().train()));
        double estimate = lp.objective() + reducedCosts.sum();
        if (!generating.passed()) {
            incumbent.estimate(estimate);
        }
        boolean goodEnough = lp.objective() - estimate <= settings.gap() * lp.objective();
        long added = goodEnough
                ? 0
                : watch.cliques(() -> better.stream()
                        .filter(found -> master.add(found.path(), generating.remainingS()))
                        .count());
        incumbent.record(watch.lap(
                lp.objective(), master.paths().size(), master.cliques().size()));
        return added > 0;
    }

    private Optional<Pricer.Priced> price(PathCliqueMaster master, Program.Result lp, int train) {
        double cap = lp.dual(train) - WORTHWHILE;
        return cap <= instance.leastCost(train) || generating.passed()
                ? Optional.empty()
                : pricer.cheapest(train, master.pricesFor(train, lp), cap);
    }
}
