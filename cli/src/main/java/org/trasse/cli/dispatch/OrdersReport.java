package org.trasse.cli.dispatch;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.disruption.ServiceCosts;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Noise;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.Plan;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;

/** The orders of a run, and its delay beside that under the railway's rules. */
final class OrdersReport {
    /** With the totals, so many fit on one screen. */
    private static final int SHOWN = 20;

    private OrdersReport() {}

    static String list(Scenario scenario, Advice advice, boolean inFull) {
        List<IssuedOrder> orders = advice.orders();
        if (orders.isEmpty()) {
            return "No order is needed.";
        }
        var table = new TextTable("rlrl").row("No.", "By", "Worth", "Order");
        int shown = inFull ? orders.size() : Math.min(SHOWN, orders.size());
        for (int i = 0; i < shown; i++) {
            IssuedOrder order = orders.get(i);
            Long worthS = order.worthS();
            table.row(
                    String.valueOf(i + 1),
                    scenario.set().clock().time(order.byS()),
                    worthS == null ? "needed" : seconds(worthS),
                    order.text() + (order.accepted() ? " (accepted)" : ""));
            if (inFull) {
                table.row("", "", "", "  " + order.reason());
            }
        }
        return table
                + (shown == orders.size()
                        ? ""
                        : Report.format(
                                "%n... and %d more from %s on; --measures lists all.",
                                orders.size() - shown,
                                scenario.set().clock().time(orders.get(shown).byS())));
    }

    static String totals(Solution solution, Advice advice, Scenario scenario) {
        Prices prices = scenario.constraints().orders().prices();
        long unservedS = ServiceCosts.total(scenario);
        var table = new TextTable("lrl");
        addBaselines(table, advice.baselinesS());
        Long fcfsS = advice.fcfsDelayS();
        table.row("  first come, first served", fcfsS == null ? "no plan" : seconds(fcfsS), "");
        int orders = advice.orders().size();
        Plan fcfs = solution.fcfs();
        boolean savesPrices = fcfsS != null
                && fcfs != null
                && fcfsS < advice.delayS()
                && solution.plan().cost() <= fcfs.cost();
        table.row(
                "  this plan, with " + orders + (orders == 1 ? " order" : " orders"),
                seconds(advice.delayS()),
                gain(advice.delayS(), advice.bestRuleS()) + (savesPrices ? ", but needs cheaper orders" : ""));
        if (unservedS > 0) {
            table.row(
                    "  the price of changing the service", seconds(unservedS), "the rules above have the same changes");
        }
        if (!prices.isEmpty() || unservedS > 0) {
            long thinningS = solution.plan().cost() - advice.searchCost();
            table.row(
                    "  its cost, with prices",
                    seconds(solution.plan().cost()),
                    thinningS > 0 ? seconds(thinningS) + " of it from leaving out orders of little worth" : "");
        }
        SolutionReport.addProof(table, solution, " s");
        Noise noise = advice.noise();
        return table + (noise == null ? "" : "\n\n" + noise(noise));
    }

    static void addBaselines(TextTable table, Map<Baseline, Long> delaysS) {
        for (Baseline rule : Baseline.values()) {
            Long delayS = delaysS.get(rule);
            table.row("  " + rule.label(), delayS == null ? "deadlock" : seconds(delayS), "");
        }
    }

    static String gain(long delayS, OptionalLong bestRuleS) {
        if (bestRuleS.isEmpty() || bestRuleS.getAsLong() == delayS) {
            return "";
        }
        return delayS < bestRuleS.getAsLong()
                ? SolutionReport.saving(delayS, bestRuleS.getAsLong()) + " than the best rule"
                : seconds(delayS - bestRuleS.getAsLong()) + " more than the best rule";
    }

    private static String noise(Noise noise) {
        var table = new TextTable("lrrl")
                .row(Report.format("With noise, in %,d simulations", Noise.DRAWS), "Mean", "90 %", "");
        OptionalLong bestS = noise.baselines().values().stream()
                .flatMap(spread -> Stream.ofNullable(spread.meanS()))
                .mapToLong(Long::longValue)
                .min();
        for (Baseline rule : Baseline.values()) {
            addSpread(table, rule.label(), noise.of(rule), OptionalLong.empty());
        }
        addSpread(table, "these orders", noise.plan(), bestS);
        return table.toString();
    }

    private static void addSpread(TextTable table, String label, Noise.Spread spread, OptionalLong bestS) {
        Long meanS = spread.meanS();
        Long p90S = spread.p90S();
        Stream<String> notes = Stream.of(
                meanS == null ? "" : gain(meanS, bestS),
                spread.deadlocks() == 0 ? "" : Report.format("%,d deadlocked", spread.deadlocks()));
        table.row(
                "  " + label,
                meanS == null ? "" : seconds(meanS),
                p90S == null ? "" : seconds(p90S),
                notes.filter(note -> !note.isEmpty()).collect(Collectors.joining("; ")));
    }

    static String seconds(long seconds) {
        return Report.format("%,d s", seconds);
    }
}
