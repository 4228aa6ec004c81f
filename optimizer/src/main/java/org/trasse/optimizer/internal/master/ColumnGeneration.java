package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.path.Instance;

/** Solves the linear relaxation of a master over all paths and all cliques, generating both as they are needed. */
public final class ColumnGeneration {
    private static final double ROUNDING = 1e-6;
    private static final double STAND_IN_GROWTH = 10;

    private final Instance instance;
    private final Pricing pricing;
    private final WindowSeparator windows;
    private final Deadline deadline;
    private final Consumer<Stopwatch.Round> log;

    /**
     * How far the relaxation got.
     *
     * @param bound no choice of paths that keeps the master's bans costs less
     * @param solution none if the bound reached the cutoff or time ran out
     */
    public record Outcome(double bound, Optional<Master.Relaxed> solution) {}

    public ColumnGeneration(
            Instance instance, ConflictTable conflicts, Workers workers, Deadline deadline, Consumer<Stopwatch.Round> log) {
        this.instance = instance;
        this.deadline = deadline;
        this.log = log;
        pricing = new Pricing(instance, workers);
        windows = new WindowSeparator(instance, conflicts);
    }

    /** Costs are whole numbers, so a bound may be rounded up. */
    public static long roundUp(double bound) {
        return (long) Math.ceil(bound - ROUNDING - Math.ulp(bound) * 1024);
    }

    /**
     * Generates until nothing is missing, under the bans in force.
     *
     * @param known a bound that holds already
     * @param cutoff the cost of a known plan; a bound that reaches it ends the work
     */
    public Outcome solve(Master master, double known, long cutoff) {
        double bound = known;
        long spare =
                cutoff - master.trains().stream().mapToLong(instance::leastCost).sum();
        IntBinaryOperator latest =
                (train, leg) -> instance.pricer(train).latest(leg, (double) (instance.leastCost(train) + spare));
        List<Double> values = new ArrayList<>();
 double tidiedAt = Double.NEGATIVE_INFINITY;
        while (roundUp(bound) < cutoff && !deadline.passed()) {
            var watch = new Stopwatch();
            // Paths and cliques enter in turns, because the simplex method restarts cheaply after either but not both.
            Master.Relaxed relaxed = watch.lp(() -> master.solve(deadline.remainingS())).orElse(null);
            if (relaxed == null) {
                break;
            }
            Master.Relaxed priced = relaxed;
            Pricing.Outcome found = watch.pricing(() -> pricing.price(master, priced));
            bound = Math.max(bound, found.bound());
            boolean pathsMissing = roundUp(bound) < Math.min((double) cutoff, relaxed.value() - ROUNDING) && found.paths().stream().filter(master::add).count() > 0;
            relaxed = pathsMissing ? watch.lp(() -> master.solve(deadline.remainingS())).orElse(null) : relaxed;
            if (relaxed == null || roundUp(bound) >= cutoff) {
                log.accept(watch.round(priced.value(), master));
                break;
            }
            List<Share> shares = relaxed.shares();
            List<AnchoredSeparator.Overlap> overlaps = watch.cliques(() -> AnchoredSeparator.overlaps(shares));
            values.add(relaxed.value());
            double negligible = TAIL * ((double) cutoff - bound);
            boolean tailingOff = !overlaps.isEmpty() && values.size() > TAIL_ROUNDS && priced.value() - bound < TAIL2 * negligible
                    && relaxed.value() - values.get(values.size() - 1 - TAIL_ROUNDS) < negligible;
            boolean cliquesMissing = !tailingOff && watch.cliques(() -> separate(master, shares, overlaps, latest));
            log.accept(watch.round(relaxed.value(), master));
            if (tailingOff) {
                return new Outcome(bound, Optional.of(relaxed));
            }
            if (!pathsMissing && !cliquesMissing) {
                if (!relaxed.usesStandIn()) {
                    return new Outcome(bound, Optional.of(relaxed));
                }
                master.raiseStandInCost(STAND_IN_GROWTH);
            } else if (bound > tidiedAt) {
                // Tidying only after progress rules out cycling.
                tidiedAt = bound;
                master.tidy();
            }
        }
        return new Outcome(bound, Optional.empty());
    }

    /** Adds violated cliques, and returns whether there were any. */
    private boolean separate(Master master, List<Share> shares, List<AnchoredSeparator.Overlap> overlaps, IntBinaryOperator latest) {
        long added = 0;
        if (WINDOWS < 3) {
            added = overlaps.stream().filter(AnchoredSeparator.Overlap::violated).filter(overlap -> master.add(overlap.clique())).count();
        }
        if (WINDOWS > 0 && (added == 0 || WINDOWS > 1)) {
            added += windows.violated(shares, overlaps, latest).stream().filter(master::add).count();
        }
        if (WINDOWS == 3 && added == 0) {
            added = overlaps.stream().filter(AnchoredSeparator.Overlap::violated).filter(overlap -> master.add(overlap.clique())).count();
        }
        return added > 0;
    }

    private static final double TAIL = Double.parseDouble(System.getProperty("tail", "0.02"));
private static final double TAIL2 = Double.parseDouble(System.getProperty("tail2", "2"));
private static final int TAIL_ROUNDS = Integer.getInteger("tr", 3);
private static final int WINDOWS = Integer.getInteger("win", 1);
    
}
