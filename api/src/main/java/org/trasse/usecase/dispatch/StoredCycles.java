package org.trasse.usecase.dispatch;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trasse.db.runs.RunStore;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RealisedRun;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;

/** Stores the cycles of a horizon as runs, each linked to the one before. */
final class StoredCycles {
    private final RunStore runs;
    private final Settings settings;
    private final @Nullable Disturbance disturbance;
    private @Nullable Integer lastRun;

    /** The disturbance is only recorded with the runs. It says how the delays in the situation were drawn, if they were. */
    StoredCycles(RunStore runs, Settings settings, @Nullable Disturbance disturbance) {
        this.runs = runs;
        this.settings = settings;
        this.disturbance = disturbance;
    }

    /** Returns the number of the run. */
    int store(PlannedCycle cycle) {
        return save(RunStore.Kind.CYCLE, settings, cycle.outcome());
    }

    /** Stores the joined movements of this horizon, or of one that it is compared with, as the next run. */
    Replay.Realised store(RealisedRun realised, Settings used, double seconds) {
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
