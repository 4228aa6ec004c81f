package org.trasse.cli.dispatch;

import java.util.function.LongFunction;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.search.Solution;

/** The headline figures of a solution, the same for a stored run and for a problem file. */
final class SolutionReport {
    private SolutionReport() {}

    static String text(Solution solution, String unit) {
        Plan fcfs = solution.fcfs();
        long cost = solution.plan().cost();

        LongFunction<String> amount = value -> Report.format("%,d%s", value, unit);
        var table = new TextTable("lrl");
        table.row("  first come, first served", fcfs == null ? "no plan" : amount.apply(fcfs.cost()), "");
        table.row("  this plan", amount.apply(cost), fcfs == null ? "" : saving(cost, fcfs.cost()));
        addProof(table, solution, unit);
        return table.toString();
    }

    static void addProof(TextTable table, Solution solution, String unit) {
        String proof = solution.optimal()
                ? "gap 0 %: optimal"
                : Report.format("gap %.2f %%", Math.ceil(solution.gap() * 10_000) / 100);
        table.row(
                "  proven lower bound",
                Report.format("%,d%s", solution.lowerBound(), unit),
                proof + Report.format(", after %.2f s", solution.seconds()));
        solution.estimate()
                .ifPresent(estimate -> table.row(
                        "  the paper's estimate",
                        Report.format("%,.0f%s", estimate, unit),
                        "not a bound: better plans may exist"));
    }

    /** How a cost compares with that under some rule. */
    static String saving(long cost, long ruleCost) {
        return ruleCost <= cost
                ? ""
                : Report.format("%.1f %% less", 100.0 * (double) (ruleCost - cost) / (double) ruleCost);
    }
}
