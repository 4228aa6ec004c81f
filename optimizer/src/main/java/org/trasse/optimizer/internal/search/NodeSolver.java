package org.trasse.optimizer.internal.search;

import java.util.List;
import org.trasse.optimizer.internal.cuts.Separator;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.LagrangianPricing;
import org.trasse.optimizer.internal.master.Master;

/** Runs column generation at a node of a search tree, and gives simulated annealing a turn after each round. */
final class NodeSolver {
    private final SearchContext context;
    private final SimulatedAnnealing annealing;
    private final LagrangianPricing pricing;
    private final List<Separator> separators;

    NodeSolver(SearchContext context, SimulatedAnnealing annealing) {
        this.context = context;
        this.annealing = annealing;
        pricing = new LagrangianPricing(context.instance(), context.workers());
        separators = Separator.all(context.instance(), context.conflicts());
    }

    SearchContext context() {
        return context;
    }

    /** Returns the finished column generation, which has the node's bound and solution. */
    ColumnGeneration solve(Master master, double knownBound, long cutoff) {
        var generation =
                new ColumnGeneration(master, pricing, separators, context.deadline(), cutoff).atNode(knownBound);
        for (var round = generation.nextRound(); round.isPresent(); round = generation.nextRound()) {
            context.incumbent().record(round.get());
            if (context.incumbent().isOutOfIterations()) {
                context.deadline().endNow();
            }
            annealing.steps(1);
            annealing.useTimeShare();
        }
        return generation;
    }
}
