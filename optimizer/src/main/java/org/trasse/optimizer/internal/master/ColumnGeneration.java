package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.path.Instance;

/** Solves the linear relaxation of a master, generating paths and cliques as they are needed. */
public final class ColumnGeneration {
    private static final double ROUNDING = 1e-6;
    private static final double STAND_IN_GROWTH = 10;

    /** In the search tree a node adds cliques in this many rounds. After that, branching gains more for the time. */
    private static final int ROUNDS_WITH_CLIQUES = 3;
    /** The root takes more, since all nodes gain from its cliques. */
    private static final int ROOT_ROUNDS_WITH_CLIQUES = 20;
    /** A node then prices until what more paths could change is this share of the gap to the cutoff. */
    private static final double NEGLIGIBLE_SHARE = 0.15;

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
            Instance instance,
            ConflictTable conflicts,
            Workers workers,
            Deadline deadline,
            Consumer<Stopwatch.Round> log) {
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
     * Solves a node of the search tree, as far as that pays.
     *
     * @param known a bound that holds already
     * @param cutoff the cost of a known plan; a bound that reaches it ends the work
     */
    public Outcome solve(Master master, double known, long cutoff) {
        return new Run(master, known, cutoff, true).toEnd();
    }

    /** Solves the relaxation over all paths and all anchored cliques to its optimum. */
    public Outcome solveAnchored(Master master, long cutoff) {
        return new Run(master, 0, cutoff, false).toEnd();
    }

    private final class Run {
        private final Master master;
        private final long cutoff;
        private final boolean inTree;
        private double bound;
        private int rounds;

        Run(Master master, double known, long cutoff, boolean inTree) {
            this.master = master;
            this.cutoff = cutoff;
            this.inTree = inTree;
            bound = known;
        }

        /** Paths and cliques enter in turns, because the simplex method restarts cheaply after either but not both. */
        Outcome toEnd() {
            var watch = new Stopwatch();
            Optional<Master.Relaxed> current = solve(watch);
            while (current.isPresent() && !isOver()) {
                Master.Relaxed priced = current.get();
                double boundBefore = bound;
                boolean newPaths = watch.pricing(() -> addPaths(priced));
                Master.Relaxed relaxed = newPaths ? solve(watch).orElse(null) : priced;
                boolean newCliques = relaxed != null && !isOver() && watch.cliques(() -> addCliques(relaxed));
                log.accept(watch.lap(
                        priced.value(), master.paths().size(), master.cliques().size()));
                if (relaxed == null || roundUp(bound) >= cutoff) {
                    break;
                }
                boolean converged = !newPaths && !newCliques;
                if ((converged && !relaxed.usesStandIn()) || (!newCliques && isTimeToBranch(relaxed))) {
                    return new Outcome(bound, Optional.of(relaxed));
                }
                if (converged) {
                    master.raiseStandInCost(STAND_IN_GROWTH);
                } else if (bound > boundBefore) {
                    // Tidying only after progress rules out cycling.
                    master.tidy();
                }
                current = newPaths && !newCliques ? Optional.of(relaxed) : solve(watch);
            }
            return new Outcome(bound, Optional.empty());
        }

        private boolean isOver() {
            return roundUp(bound) >= cutoff || deadline.passed();
        }

        private Optional<Master.Relaxed> solve(Stopwatch watch) {
            return watch.lp(() -> master.solve(deadline.remainingS()));
        }

        private boolean isTimeToBranch(Master.Relaxed relaxed) {
            return inTree
                    && relaxed.value() - bound < NEGLIGIBLE_SHARE * ((double) cutoff - bound)
                    && !AnchoredSeparator.overlaps(relaxed.shares()).isEmpty();
        }

        /** Raises the bound, and adds the better paths unless it shows that they cannot gain a whole unit. */
        private boolean addPaths(Master.Relaxed relaxed) {
            Pricing.Outcome found = pricing.price(master, relaxed);
            bound = Math.max(bound, found.bound());
            return roundUp(bound) < Math.min((double) cutoff, relaxed.value() - ROUNDING)
                    && found.paths().stream().filter(master::add).count() > 0;
        }

        /** Adds violated cliques, and says whether there were any. */
        private boolean addCliques(Master.Relaxed relaxed) {
            if (inTree && ++rounds > (master.isRestricted() ? ROUNDS_WITH_CLIQUES : ROOT_ROUNDS_WITH_CLIQUES)) {
                return false;
            }
            List<Share> shares = relaxed.shares();
            List<AnchoredSeparator.Overlap> overlaps = AnchoredSeparator.overlaps(shares);
            List<Clique> violated = new ArrayList<>();
            overlaps.stream()
                    .filter(AnchoredSeparator.Overlap::violated)
                    .forEach(overlap -> violated.add(overlap.clique()));
            if (inTree) {
                long spare = cutoff
                        - master.trains().stream()
                                .mapToLong(instance::leastCost)
                                .sum();
                violated.addAll(windows.violated(
                        shares,
                        overlaps,
                        (train, leg) ->
                                instance.pricer(train).latest(leg, (double) (instance.leastCost(train) + spare))));
            }
            return violated.stream().filter(master::add).count() > 0;
        }
    }
}
