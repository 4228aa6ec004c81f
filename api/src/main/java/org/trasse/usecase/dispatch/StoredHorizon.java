package org.trasse.usecase.dispatch;

import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.search.Settings;

/** A rolling horizon whose cycles are stored as runs, each linked to the one before. */
public final class StoredHorizon {
    private final StoredCycles cycles;
    private final RollingHorizon horizon;

    /** A cycle, and the number of the run as which it is stored. */
    public record Stored(int run, PlannedCycle cycle) {}

    public StoredHorizon(RunStore runs, LiveArea area, Settings settings, int windowS) {
        cycles = new StoredCycles(runs, settings, null);
        area.requireNoPositions();
        horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), settings, windowS);
    }

    public RollingHorizon horizon() {
        return horizon;
    }

    public Stored cycle(int timeS) {
        return stored(horizon.cycle(timeS));
    }

    /** Plans the last cycle again. */
    public Stored decide(OrderBook.Decision decision) {
        return stored(horizon.decide(decision));
    }

    private Stored stored(PlannedCycle cycle) {
        return new Stored(cycles.store(cycle), cycle);
    }
}
