package org.trasse.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.dispatch.LiveArea;
import org.trasse.usecase.dispatch.StoredHorizon;

/** Looks into the cycles of a rolling horizon on Nuremberg, in a process of its own. */
public final class Cycles {
    private static final Settings SETTINGS =
            Settings.of(Method.PMC_CG, 5, Runtime.getRuntime().availableProcessors());
    private static final int WINDOW_S = 3600;
    private static final int NOTICE_S = 600;

    private static final int CYCLES = 1000;
    private static final int SHORT_CYCLE_S = 15;

    private Cycles() {}

    /** Takes {@code reuse} or {@code memory}. */
    public static void main(String[] arguments) throws IOException {
        try (Workspace workspace = Workspace.of(System.getenv(), Feedback.NONE)) {
            LiveArea calm = LiveArea.load(workspace, workspace.profileSets().latestOf("nuremberg"), null);
            var delays = new Disturbance(1, Disturbance.PAPER_SHARE, Disturbance.PAPER_MEAN_S);
            LiveArea area = calm.disturbed(delays, calm.all().trainNumbers(), OptionalInt.of(NOTICE_S));
            if (arguments[0].equals("reuse")) {
                reuse(area);
            } else {
                memory(area, new StoredHorizon(workspace.database().runs(), area, SETTINGS, WINDOW_S));
            }
        }
        Runtime.getRuntime().halt(0);
    }

    /** The cold start solves the very same problem in the same warm process, under the same time limit. */
    private static void reuse(LiveArea area) {
        var horizon = new RollingHorizon(area.all(), area.conflicts(), area.situation(), SETTINGS, WINDOW_S);
        Map<String, List<Solution[]>> pairs = new TreeMap<>();
        for (int number = 0; !horizon.isOver(); number++) {
            PlannedCycle cycle = horizon.cycle(area.all().firstS() - 1 + 60 * number);
            Formulation same = cycle.formulation();
            Solution cold = new Optimizer(SETTINGS)
                    .solve(same.problem(), same.conflicts(area.conflicts()), SearchListener.NONE);
            Stream.of("all", cycle.updates().isEmpty() ? "without news" : "with news")
                    .forEach(kind -> pairs.computeIfAbsent(kind, key -> new ArrayList<>())
                            .add(new Solution[] {cycle.solution(), cold}));
        }
        var table = new Table(
                "Reuse against a cold start, seed 1",
                "Cycles | Number | Mean s | Mean s cold | Times as fast | Geometric mean of the ratios | Proven | Proven cold");
        pairs.forEach((kind, all) -> {
            double warmS = Benchmark.mean(all, pair -> pair[0].seconds());
            double coldS = Benchmark.mean(all, pair -> pair[1].seconds());
            double ratio = Math.exp(Benchmark.mean(all, pair -> Math.log(pair[1].seconds() / pair[0].seconds())));
            long proven = all.stream().filter(pair -> pair[0].optimal()).count();
            long provenCold = all.stream().filter(pair -> pair[1].optimal()).count();
            table.row(kind, all.size(), warmS, coldS, coldS / warmS, ratio, proven, provenCold);
        });
    }

    private static void memory(LiveArea area, StoredHorizon replay) throws IOException {
        var table = new Table(
                "Memory over " + CYCLES + " stored cycles, one every " + SHORT_CYCLE_S + " s", "Cycle | Resident MB");
        for (int number = 1; number <= CYCLES; number++) {
            replay.cycle(area.all().firstS() + SHORT_CYCLE_S * number);
            if (number % (CYCLES / 5) == 0) {
                table.row(number, Memory.nowMb());
            }
        }
    }
}
