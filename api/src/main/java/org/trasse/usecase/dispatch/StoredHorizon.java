package org.trasse.usecase.dispatch;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.InputException;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Update;

/** A rolling horizon whose cycles are stored as runs, each linked to the one before. */
public final class StoredHorizon {
    private final RunStore runs;
    private final RollingHorizon horizon;
    private final Settings settings;
    private final @Nullable Disturbance disturbance;
    private @Nullable Integer lastRun;

    /** A cycle, and the number of the run as which it is stored. */
    public record Stored(int run, RollingHorizon.Cycle cycle) {}

    /** The disturbance is only recorded with the runs. It says how the delays in the situation were drawn, if they were. */
    public StoredHorizon(
            RunStore runs, LiveArea area, Settings settings, int windowS, @Nullable Disturbance disturbance) {
        this.runs = runs;
        this.settings = settings;
        this.disturbance = disturbance;
        if (area.situation().updates().stream()
                .anyMatch(update -> update instanceof Update.Report report && report.position() != null)) {
            throw new InputException(
                    "The situation gives positions of trains, but a rolling horizon moves the trains itself. Give their delays alone, or use 'trasse dispatch'.");
        }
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

    private Stored stored(RollingHorizon.Cycle cycle) {
        return new Stored(
                save(
                        RunStore.Kind.CYCLE,
                        settings,
                        Outcomes.of(cycle.formulation(), cycle.solution()).with(cycle.advice())),
                cycle);
    }

    /** Stores the joined movements of this horizon, or of one that it is compared with, as the next run. */
    Replay.Realised store(RollingHorizon.Realised realised, Settings used, double seconds) {
        var solution = new Solution(
                realised.stored(), null, 0, OptionalDouble.empty(), seconds, List.of(), SearchStatistics.NONE);
        int run = save(RunStore.Kind.REALISED, used, Outcomes.of(realised.formulation(), solution));
        return new Replay.Realised(
                run,
                realised.input().trainCount(),
                realised.stored().cost(),
                realised.formulation().plain(realised.stored()).cost());
    }

    private int save(RunStore.Kind kind, Settings used, RunOutcome outcome) {
        lastRun = runs.save(new RunStore.Request(kind, used, disturbance, lastRun), outcome);
        return lastRun;
    }
}
