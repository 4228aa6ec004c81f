package org.trasse.cli.dispatch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderCounts;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Update;
import org.trasse.usecase.dispatch.Replay;
import org.trasse.usecase.history.AdviceJson;
import org.trasse.usecase.history.RunJson;

/** What is told of a replay: a line for each cycle in which something happens, and at the end the realised delay. */
final class ReplayReport {
    private ReplayReport() {}

    /** The line for a cycle. After the first, a cycle in which nothing has changed gets none. */
    static Optional<String> line(ProfileSet set, Replay.Cycle cycle) {
        List<String> updates = Stream.concat(
                        cycle.updates().stream().map(update -> describe(set, update)),
                        cycle.postponed().stream().map(update -> describe(set, update) + " (not possible yet)"))
                .toList();
        if (cycle.number() > 0 && updates.isEmpty() && cycle.replanned() == 0) {
            return Optional.empty();
        }
        String trains = Report.format(
                "%3d trains, %2d replanned, %2d orders", cycle.trains(), cycle.replanned(), cycle.orders());
        String result =
                Report.format("cost %,7d  bound %,7d  %5.2f s", cycle.cost(), cycle.lowerBound(), cycle.seconds());
        String cause = updates.isEmpty() ? "" : Report.firstOf(updates);
        String line = String.join("  ", set.clock().time(cycle.timeS()), trains, result, cause);
        return Optional.of(line.stripTrailing());
    }

    static Report of(Replay.Result result) {
        List<Replay.Cycle> cycles = result.cycles();
        int firstRun = cycles.get(0).run();
        int lastRun = cycles.get(cycles.size() - 1).run();
        long proven = cycles.stream().filter(Replay.Cycle::optimal).count();
        Replay.Realised realised = result.realised();
        Optional<Replay.Realised> fcfs = result.fcfs();
        Optional<Long> fcfsDelayS = fcfs.map(Replay.Realised::delayS);
        List<Double> sorted =
                cycles.stream().map(Replay.Cycle::seconds).sorted().toList();
        DoubleUnaryOperator quantile = share -> sorted.get((int) Math.ceil(share * sorted.size()) - 1);
        ObjectNode json = Report.object()
                .put("run", realised.run())
                .put("fcfsRun", fcfs.map(Replay.Realised::run).orElse(null))
                .put("firstCycleRun", firstRun)
                .put("lastCycleRun", lastRun)
                .put("cycles", cycles.size())
                .put("optimalCycles", proven)
                .put("trains", realised.trains())
                .put("cost", realised.cost())
                .put("fcfsCost", fcfs.map(Replay.Realised::cost).orElse(null))
                .put("delay", realised.delayS())
                .put("fcfsDelay", fcfsDelayS.orElse(null));
        json.putObject("cycleSeconds")
                .put("median", RunJson.rounded(quantile.applyAsDouble(0.5), 3))
                .put("p95", RunJson.rounded(quantile.applyAsDouble(0.95), 3))
                .put("max", RunJson.rounded(quantile.applyAsDouble(1), 3));
        AdviceJson.putBaselines(json, result.baselinesS());
        OrderCounts orders = result.orders();
        json.putObject("orderCounts")
                .put("orders", orders.orders())
                .put("changedLate", orders.changedLate())
                .put("addedLate", orders.addedLate());
        var table = new TextTable("lrl");
        OrdersReport.addBaselines(table, result.baselinesS());
        table.row(
                "  first come, first served",
                fcfsDelayS.map(each -> Report.format("%,d s", each)).orElse("none"),
                fcfs.map(ReplayReport::about).orElse(""));
        // First come, first served may cancel other trains, and then its delay cannot be compared.
        Optional<Long> alike = fcfs.filter(each -> each.servicePriceS() == realised.servicePriceS())
                .map(Replay.Realised::delayS);
        String gain = OrdersReport.gain(realised.delayS(), Advice.bestRuleS(result.baselinesS(), alike.orElse(null)));
        table.row(
                "  rolling horizon",
                Report.format("%,d s", realised.delayS()),
                about(realised) + (gain.isEmpty() ? "" : ", " + gain));

        String counts = Report.format(
                "Area %s: %d trains in %,d cycles (runs %d to %d), of which %,d are proven optimal.%n",
                result.area(), realised.trains(), cycles.size(), firstRun, lastRun, proven);
        String times = Report.format(
                "A cycle took %.2f s in the median, %.2f s at the 95th percentile and %.2f s at most.%n",
                quantile.applyAsDouble(0.5), quantile.applyAsDouble(0.95), quantile.applyAsDouble(1));
        String heading =
                Report.format("Realised delay; the movements of all cycles, joined, have passed the checker%n");
        String changes = Report.format(
                "There were %,d orders. Within %d minutes of their deadline and without news of their trains, %d changed and %d were new.%n",
                orders.orders(), OrderCounts.LATE_S / 60, orders.changedLate(), orders.addedLate());
        String deviated = result.deviations().map(each -> describe(each, json)).orElse("");
        return new Report(counts + times + changes + deviated + heading + table, json);
    }

    /** Adds the counts to the JSON, and returns them as text. */
    private static String describe(Deviations.Counts counts, ObjectNode json) {
        json.putObject("deviations")
                .put("overstays", counts.overstays())
                .put("ignoredOrders", counts.ignoredOrders())
                .put("contradictions", counts.contradictions());
        return Report.format(
                "Trains overstayed %,d stops and ignored %,d orders. The reports had %,d contradictions.%n",
                counts.overstays(), counts.ignoredOrders(), counts.contradictions());
    }

    private static String about(Replay.Realised realised) {
        long priceS = realised.servicePriceS();
        return "run " + realised.run()
                + (priceS == 0 ? "" : Report.format(" (and %,d s for changing the service)", priceS));
    }

    private static String describe(ProfileSet set, Update update) {
        IntFunction<String> name = train -> set.trains().get(train).name();
        if (update instanceof Update.Works works) {
            return works.closure().name();
        }
        if (update instanceof Update.Reopening sooner) {
            return sooner.works() + " ends at " + set.clock().time(sooner.atS());
        }
        if (update instanceof Update.ExtraTrain extra) {
            return name.apply(extra.train()) + " extra";
        }
        if (update instanceof Update.Cancellation cancellation) {
            return name.apply(cancellation.train()) + " cancelled";
        }
        if (update instanceof Update.Reinstatement revoked) {
            return name.apply(revoked.train()) + " runs after all";
        }
        if (update instanceof Update.Decision decided) {
            return "order for " + name.apply(decided.decision().order().train())
                    + (decided.decision().accepted() ? " accepted" : " refused");
        }
        return name.apply(update.trains().get(0))
                + (update instanceof Update.Report report && report.delayS().isPresent()
                        ? " +" + report.delayS().getAsInt() + " s"
                        : " changed");
    }
}
