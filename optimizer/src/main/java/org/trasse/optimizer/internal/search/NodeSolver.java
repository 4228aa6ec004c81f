package org.trasse.optimizer.internal.search;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoublePredicate;
import org.trasse.optimizer.internal.cuts.Separator;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.LagrangianPricing;
import org.trasse.optimizer.internal.master.Master;

/** Runs column generation at a node of a search tree, and gives annealing and the second bound a turn after each round. */
final class NodeSolver {
    /** A root gives most of its bound at its end. So for this share of the time limit, annealing has to wait for the time that it is owed. */
    private static final double ROOT_SHARE = 0.2;

    private static final int ROUNDS_PER_ANNEALING_STEP = 4;

    private final AtomicLong rounds = new AtomicLong();
    private final SearchContext context;
    private final TimeShares shares;
    private final LagrangianPricing pricing;
    private final List<Separator> separators;
    private final Runnable boundRaised;

    /** @param boundRaised is run when the bound of a group may have risen in the middle of a node */
    NodeSolver(SearchContext context, TimeShares shares, Runnable boundRaised) {
        this.boundRaised = boundRaised;
        this.context = context;
        this.shares = shares;
        pricing = new LagrangianPricing(context.instance(), context.workers());
        separators = Separator.all(context.instance(), context.conflicts());
    }

    SearchContext context() {
        return context;
    }

    /**
     * Returns the finished column generation, which has the node's bound and solution.
     *
     * @param proven is given the node's bound after each round, and says whether that has raised its group's
     */
    ColumnGeneration solve(Master master, double knownBound, long cutoff, DoublePredicate proven) {
        double undisturbedUntilS = context.deadline().elapsedS()
                + (master.hasDecisions()
                        ? 0
                        : ROOT_SHARE * context.incumbent().settings().timeLimitS());
        var generation =
                new ColumnGeneration(master, pricing, separators, context.deadline(), cutoff).atNode(knownBound);
        for (var round = generation.nextRound(); round.isPresent(); round = generation.nextRound()) {
            context.incumbent().record(round.get());
            if (proven.test(generation.bound())) {
                boundRaised.run();
            }
            if (context.incumbent().isOutOfIterations()) {
                context.deadline().endNow();
            }
            if (rounds.incrementAndGet() % ROUNDS_PER_ANNEALING_STEP == 0) {
                shares.annealingStep();
            }
            shares.giveTurn(context.deadline().elapsedS() < undisturbedUntilS);
        }
        return generation;
    }
}
