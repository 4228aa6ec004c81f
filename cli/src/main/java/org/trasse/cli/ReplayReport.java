package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Update;
import org.trasse.workflow.Replay;
import org.trasse.workflow.RunJson;

/** What is told of a replay: a line for each cycle in which something happens, and at the end the realised delay. */
final class ReplayReport {
    private final ProfileSet set;
    private final List<Double> seconds = new ArrayList<>();
    private int firstRun;
    private int lastRun;
    private int proven;

    ReplayReport(ProfileSet set) {
        this.set = set;
    }

    /** Counts a cycle, and returns its line unless nothing has changed. */
    Optional<String> add(Replay.Stored<RollingHorizon.Cycle> stored, double tookS) {
        RollingHorizon.Cycle cycle = stored.result();
        Solution solution = cycle.solution();
        firstRun = seconds.isEmpty() ? stored.run() : firstRun;
        lastRun = stored.run();
        seconds.add(tookS);
        proven += solution.optimal() ? 1 : 0;
        if (seconds.size() > 1 && cycle.news().isEmpty() && cycle.postponed().isEmpty() && cycle.replanned() == 0) {
            return Optional.empty();
        }
        List<String> news = Stream.concat(
                        cycle.news().stream().map(this::describe),
                        cycle.postponed().stream().map(each -> describe(each) + " (not possible yet)"))
                .toList();
        return Optional.of(Report.format(
                        "%s  %3d trains, %2d replanned  cost %,7d  bound %,7d  %5.2f s  %s",
                        set.clock().time(cycle.input().constraints().nowS()),
                        cycle.input().trainNumbers().size(),
                        cycle.replanned(),
                        solution.plan().cost(),
                        solution.lowerBound(),
                        tookS,
                        news.isEmpty() ? "" : Report.firstOf(news))
                .stripTrailing());
    }

    double seconds() {
        return seconds.stream().mapToDouble(Double::doubleValue).sum();
    }

    Report of(Replay.Stored<RollingHorizon.Realised> realised, Optional<Replay.Stored<RollingHorizon.Realised>> fcfs) {
        long cost = realised.result().stored().cost();
        Optional<Long> fcfsCost = fcfs.map(each -> each.result().stored().cost());
        List<Double> sorted = seconds.stream().sorted().toList();
        DoubleUnaryOperator quantile = share -> sorted.get((int) Math.ceil(share * sorted.size()) - 1);
        int trains = realised.result().input().trainNumbers().size();
        ObjectNode json = Report.object()
                .put("run", realised.run())
                .put("fcfsRun", fcfs.map(Replay.Stored::run).orElse(null))
                .put("firstCycleRun", firstRun)
                .put("lastCycleRun", lastRun)
                .put("cycles", seconds.size())
                .put("optimalCycles", proven)
                .put("trains", trains)
                .put("cost", cost)
                .put("fcfsCost", fcfsCost.orElse(null));
        json.putObject("cycleSeconds")
                .put("median", RunJson.rounded(quantile.applyAsDouble(0.5), 3))
                .put("p95", RunJson.rounded(quantile.applyAsDouble(0.95), 3))
                .put("max", RunJson.rounded(quantile.applyAsDouble(1), 3));
        TextTable table = new TextTable("lrll")
                .row(
                        "  first come, first served",
                        fcfsCost.map(each -> Report.format("%,d s", each)).orElse("none"),
                        fcfs.map(each -> "run " + each.run()).orElse(""),
                        "")
                .row(
                        "  rolling horizon",
                        Report.format("%,d s", cost),
                        "run " + realised.run(),
                        fcfsCost.map(each -> SolutionReport.saving(cost, each)).orElse(""));
        return new Report(
                Report.format(
                        "Area %s: %d trains in %,d cycles (runs %d to %d), of which %,d are proven optimal.%nA cycle took %.2f s in the median, %.2f s at the 95th percentile and %.2f s at most.%nRealised delay; the movements of all cycles, joined, have passed the checker%n%s",
                        set.area(),
                        trains,
                        seconds.size(),
                        firstRun,
                        lastRun,
                        proven,
                        quantile.applyAsDouble(0.5),
                        quantile.applyAsDouble(0.95),
                        quantile.applyAsDouble(1),
                        table),
                json);
    }

    private String describe(Update news) {
        IntFunction<String> name = train -> set.trains().get(train).name();
        if (news instanceof Update.Works works) {
            return works.closure().name();
        }
        if (news instanceof Update.ExtraTrain extra) {
            return name.apply(extra.train()) + " extra";
        }
        if (news instanceof Update.Cancellation cancellation) {
            return name.apply(cancellation.train()) + " cancelled";
        }
        var report = (Update.Report) news;
        return name.apply(report.train())
                + (report.delayS().isPresent() ? " +" + report.delayS().getAsInt() + " s" : " changed");
    }
}
