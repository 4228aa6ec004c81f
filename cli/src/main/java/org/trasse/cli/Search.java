package org.trasse.cli;

import org.trasse.model.search.Settings;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/** One solve as the command line runs it: it tells of its progress, and Ctrl-C makes it hand in its best plan. */
final class Search implements SearchListener {
    private static final double QUIET_S = 1;

    private final Context context;
    private final Optimizer optimizer;

    private double lastToldS;
    private long lastCost = Long.MAX_VALUE;

    Search(Context context, Settings settings) {
        this.context = context;
        optimizer = new Optimizer(settings);
    }

    /** From now on Ctrl-C ends the search, and not the command. */
    Optimizer interruptible() {
        context.onInterrupt(optimizer::stop);
        return optimizer;
    }

    @Override
    public synchronized void improved(double elapsedS, long cost, long lowerBound) {
        if (lastCost == Long.MAX_VALUE || elapsedS >= lastToldS + (cost < lastCost ? QUIET_S / 4 : QUIET_S)) {
            context.console().note(Report.format("%7.2f s  plan %,d  bound %,d", elapsedS, cost, lowerBound));
            lastToldS = elapsedS;
            lastCost = cost;
        }
    }
}
