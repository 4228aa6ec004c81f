package org.trasse.workflow;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.trasse.db.RunStore;
import org.trasse.model.InputException;
import org.trasse.model.run.Disturbance;
import org.trasse.model.run.Effort;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Settings;
import org.trasse.model.run.Solution;
import org.trasse.model.situation.News;
import org.trasse.optimizer.live.RollingHorizon;

/** A rolling horizon whose cycles are stored as runs, each linked to the one before. */
public final class Replay {
    private final RunStore runs;
    private final RollingHorizon horizon;
    private final Settings settings;
    private final @Nullable Disturbance disturbance;
    private @Nullable Integer lastRun;

    /** Something that the horizon gave, and the run as which it is stored. */
    public record Stored<T>(int run, T result) {}

    /** Takes how the delays in the area's situation were drawn, if they were. */
    public Replay(RunStore runs, LiveArea area, Settings settings, int windowS, @Nullable Disturbance disturbance) {
        this.runs = runs;
        this.settings = settings;
        this.disturbance = disturbance;
        if (area.situation().news().stream()
                .anyMatch(news -> news instanceof News.Report report && report.position() != null)) {
            throw new InputException(
                    "The situation gives positions of trains, but a rolling horizon moves the trains itself. Give their delays alone, or use 'trasse dispatch'.");
        }
        horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), settings, windowS);
    }

    public RollingHorizon horizon() {
        return horizon;
    }

    public Stored<RollingHorizon.Cycle> cycle(int timeS) {
        RollingHorizon.Cycle cycle = horizon.cycle(timeS);
        return new Stored<>(
                save(RunStore.Kind.CYCLE, settings, cycle.input(), cycle.formulation(), cycle.solution()), cycle);
    }

    /** Stores the joined movements of this horizon, or of one that it is compared with, as the next run. */
    public Stored<RollingHorizon.Realised> store(RollingHorizon.Realised realised, Settings used, double seconds) {
        var solution =
                new Solution(realised.stored(), null, 0, OptionalDouble.empty(), seconds, List.of(), Effort.NONE);
        return new Stored<>(
                save(RunStore.Kind.REALISED, used, realised.input(), realised.formulation(), solution), realised);
    }

    private int save(
            RunStore.Kind kind, Settings used, LiveScenario input, Formulation formulation, Solution solution) {
        lastRun = runs.save(new RunStore.Request(kind, used, disturbance, lastRun), input, formulation, solution);
        return lastRun;
    }
}
