package org.trasse.cli.dispatch;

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
        String proof = solution.optimal()
                ? "gap 0 %: optimal"
                : Report.format("gap %.2f %%", Math.ceil(solution.gap() * 10_000) / 100);
        TextTable table = new TextTable("lrl")
                .row(
                        "  first come, first served",
                        fcfs == null ? "no plan" : Report.format("%,d%s", fcfs.cost(), unit),
                        "")
                .row("  this plan", Report.format("%,d%s", cost, unit), fcfs == null ? "" : saving(cost, fcfs.cost()))
                .row(
                        "  proven lower bound",
                        Report.format("%,d%s", solution.lowerBound(), unit),
                        Report.format("%s, after %.2f s", proof, solution.seconds()));
        solution.estimate()
                .ifPresent(estimate -> table.row(
                        "  the paper's estimate",
                        Report.format("%,.0f%s", estimate, unit),
                        "not a bound: better plans may exist"));
        return table.toString();
    }

    /** How a cost compares with that under first come, first served. */
    static String saving(long cost, long fcfsCost) {
        return fcfsCost <= cost
                ? ""
                : Report.format("%.1f %% less", 100.0 * (double) (fcfsCost - cost) / (double) fcfsCost);
    }
}
