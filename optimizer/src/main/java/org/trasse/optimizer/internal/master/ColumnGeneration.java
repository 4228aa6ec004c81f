package org.trasse.optimizer.internal.master;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.cuts.OverlapSweep;
import org.trasse.optimizer.internal.cuts.Separator;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Solves the linear relaxation of a master by column and row generation, one round at a time. The caller drives the
 * loop, so it decides what else happens between two rounds.
 */
public final class ColumnGeneration {
    private static final double ROUNDING = 1e-6;
    private static final double ARTIFICIAL_COST_GROWTH = 10;

    /** A node of the search tree separates cliques in this many rounds. After that, branching gains more. */
    private static final int ROUNDS_WITH_CLIQUES = 3;

    /** The root separates for longer, since all nodes gain from its cliques. */
    private static final int ROOT_ROUNDS_WITH_CLIQUES = 20;

    /** A node branches early once further columns could change its value by only this share of the gap. */
    private static final double NEGLIGIBLE_SHARE = 0.15;

    private final Master master;
    private final LagrangianPricing pricing;
    private final List<Separator> separators;
    private final Deadline deadline;
    private final long cutoff;
    private final Stopwatch watch = new Stopwatch();
    private boolean mayBranchEarly;
    private double bound;
    private int separationRounds;
    private boolean finished;

    /** The solution of the master as it is now, or null if the master has changed since it was solved. */
    private Master.@Nullable LpSolution current;

    /** Prepares to solve the relaxation to its optimum, or until its bound reaches {@code cutoff}. */
    public ColumnGeneration(
            Master master, LagrangianPricing pricing, List<Separator> separators, Deadline deadline, long cutoff) {
        this.master = master;
        this.pricing = pricing;
        this.separators = separators;
        this.deadline = deadline;
        this.cutoff = cutoff;
    }

    /** Starts from the known bound of a node of the search tree, and finishes as soon as branching promises more. */
    public ColumnGeneration atNode(double knownBound) {
        bound = knownBound;
        mayBranchEarly = true;
        return this;
    }

    /** Costs are whole numbers, so a bound may be rounded up. */
    public static long roundUp(double bound) {
        return (long) Math.ceil(bound - ROUNDING - Math.ulp(bound) * 1024);
    }

    /**
     * Solves the master, prices columns, solves again and separates cliques. Columns and rows enter in turns, because
     * the simplex method restarts cheaply after either but not after both.
     *
     * @return the figures of the round, or nothing if there is no more to do
     */
    public Optional<Stopwatch.Round> nextRound() {
        if (finished) {
            return Optional.empty();
        }
        Master.LpSolution priced = current != null ? current : solveMaster();
        current = null;
        if (priced == null || isOver()) {
            finished = true;
            return Optional.empty();
        }
        double boundBefore = bound;
        boolean newColumns = watch.pricing(() -> addColumns(priced));
        Master.LpSolution lp = newColumns ? solveMaster() : priced;
        boolean newCliques = lp != null && !isOver() && watch.cliques(() -> addCliques(lp));
        Stopwatch.Round round = watch.lap(
                priced.value(), master.paths().size(), master.cliques().size());

        boolean converged = !newColumns && !newCliques;
        if (lp == null || roundUp(bound) >= cutoff) {
            finished = true;
        } else if ((converged && !lp.usesArtificial()) || (!newCliques && isTimeToBranch(lp))) {
            finished = true;
            current = lp;
        } else if (converged) {
            master.raiseArtificialCost(ARTIFICIAL_COST_GROWTH);
        } else {
            // Removing idle columns and rows only after progress rules out cycling.
            if (bound > boundBefore) {
                master.removeIdle();
            }
            current = newCliques ? null : lp;
        }
        return Optional.of(round);
    }

    /** No choice of paths that obeys the master's branching decisions costs less than this. */
    public double bound() {
        return bound;
    }

    /** The solution after the last round. There is none if the bound reached the cutoff or time ran out. */
    public Optional<Master.LpSolution> solution() {
        return Optional.ofNullable(current);
    }

    private boolean isOver() {
        return roundUp(bound) >= cutoff || deadline.passed();
    }

    private Master.@Nullable LpSolution solveMaster() {
        return watch.lp(() -> master.solve(deadline.remainingS())).orElse(null);
    }

    private boolean isTimeToBranch(Master.LpSolution lp) {
        return mayBranchEarly
                && lp.value() - bound < NEGLIGIBLE_SHARE * ((double) cutoff - bound)
                && !OverlapSweep.overlaps(lp.columns()).isEmpty();
    }

    /** Raises the bound, and adds the columns of negative reduced cost unless they cannot gain a whole unit. */
    private boolean addColumns(Master.LpSolution lp) {
        LagrangianPricing.Outcome found = pricing.price(master, lp);
        bound = Math.max(bound, found.bound());
        return roundUp(bound) < Math.min((double) cutoff, lp.value() - ROUNDING)
                && found.paths().stream().filter(master::add).count() > 0;
    }

    /** Adds the violated cliques of all families, and returns whether any was new. */
    private boolean addCliques(Master.LpSolution lp) {
        int mostRounds = master.hasDecisions() ? ROUNDS_WITH_CLIQUES : ROOT_ROUNDS_WITH_CLIQUES;
        if (mayBranchEarly && ++separationRounds > mostRounds) {
            return false;
        }
        var point = new Separator.Point(master.trains(), lp.columns(), OverlapSweep.overlaps(lp.columns()), cutoff);
        Stream<Clique> cuts = separators.stream().flatMap(separator -> separator.violated(point).stream());
        return cuts.filter(master::add).count() > 0;
    }
}
