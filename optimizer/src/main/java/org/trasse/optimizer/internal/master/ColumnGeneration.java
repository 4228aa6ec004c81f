package org.trasse.optimizer.internal.master;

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
    private final Consumer<Round> log;

    /** What one round did and how long its parts took. */
    public record Round(double value, int paths, int cliques, double lpS, double pricingS, double cliquesS) {}

    /**
     * How far the relaxation got.
     *
     * @param bound no choice of paths that keeps the master's bans costs less
     * @param solution none if the bound reached the cutoff or time ran out
     */
    public record Outcome(double bound, Optional<Master.Relaxed> solution) {}

    public ColumnGeneration(
            Instance instance, ConflictTable conflicts, Workers workers, Deadline deadline, Consumer<Round> log) {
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
        double tidiedAt = Double.NEGATIVE_INFINITY;
        while (roundUp(bound) < cutoff && !deadline.passed()) {
            double start = deadline.elapsedS();
            Master.Relaxed relaxed = master.solve(deadline.remainingS()).orElse(null);
            if (relaxed == null) {
                break;
            }
            double solved = deadline.elapsedS();
            Pricing.Outcome priced = pricing.price(master, relaxed);
            bound = Math.max(bound, priced.bound());
            double pricedAt = deadline.elapsedS();
            long newPaths = priced.paths().stream().filter(master::add).count();
            long newCliques = 0;
            if (newPaths == 0 || relaxed.value() - priced.bound() < SEP * relaxed.value()) {
                newCliques = AnchoredSeparator.violated(relaxed.shares()).stream()
                        .filter(overlap -> master.add(overlap.clique()))
                        .count();
                if (WINDOWS > 0 && (newCliques == 0 || WINDOWS > 1)) {
                    newCliques += windows.violated(relaxed.shares(), latest).stream()
                            .filter(master::add)
                            .count();
                }
            }
            log.accept(new Round(
                    relaxed.value(),
                    master.paths().size(),
                    master.cliques().size(),
                    solved - start,
                    pricedAt - solved,
                    deadline.elapsedS() - pricedAt));
            if (newCliques == 0 && (newPaths == 0 || roundUp(bound) >= relaxed.value() - ROUNDING)) {
                if (!relaxed.usesStandIn()) {
                    return new Outcome(
                            bound,
                            Optional.of(relaxed).filter(solution -> roundUp(Math.max(known, priced.bound())) < cutoff));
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

    private static final int WINDOWS = Integer.getInteger("win", 1);
    private static final double SEP = Double.parseDouble(System.getProperty("sep", "1e9"));
}
