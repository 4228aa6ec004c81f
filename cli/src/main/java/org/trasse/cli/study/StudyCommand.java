package org.trasse.cli.study;

import static org.trasse.cli.options.OptionCheck.require;

import java.util.List;
import org.trasse.cli.console.CsvOptions;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.cli.options.DelayOptions;
import org.trasse.cli.options.OptimizerOptions;
import org.trasse.cli.options.RouteOptions;
import org.trasse.cli.options.SolverOptions;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.study.Studies;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code trasse study}. */
@Command(
        name = "study",
        header = "Run a grid of seeded draws, and print the paper's tables.",
        description =
                "The default grid is the paper's. Ctrl-C ends it, and the same command goes on without repeating a run. 'trasse worker' shares the work. Lists are separated by commas.",
        footer = {"%nExample:", "  trasse study demo --trains 20,30 --k 5,all --draws 10 --method pmc-cg,fcfs"})
public final class StudyCommand extends Subcommand {
    private static final int MOST_RUNS = 100_000;

    @Mixin
    private AreaSourceOptions area;

    @Option(
            names = "--trains",
            order = 3,
            split = ",",
            paramLabel = "N",
            defaultValue = "40,50,60",
            description = "The first N regional and long-distance trains (default: ${DEFAULT-VALUE}).")
    private List<Integer> trains = List.of();

    @Option(
            names = "--k",
            order = 4,
            split = ",",
            paramLabel = "K",
            defaultValue = "100,300,500,750,all",
            description = "Routes for each train (default: ${DEFAULT-VALUE}).")
    private List<String> routeLimits = List.of();

    @Option(
            names = "--method",
            order = 5,
            split = ",",
            paramLabel = "METHOD",
            defaultValue = "pmc-cg",
            description = "Of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
    private List<Method> methods = List.of();

    @Option(
            names = "--gap",
            order = 6,
            split = ",",
            paramLabel = "SHARE",
            defaultValue = "0",
            description = "Gaps at which to stop (default: 0).")
    private List<Double> gaps = List.of();

    @Option(
            names = "--time-limit",
            order = 7,
            split = ",",
            paramLabel = "SECONDS",
            defaultValue = "10",
            description = "Limits for one run (default: 10).")
    private List<Double> timeLimits = List.of();

    @Option(
            names = "--draws",
            order = 8,
            paramLabel = "N",
            description = "Draws at each point of the grid, with seeds from --seed on (default: 50).")
    private int draws = 50;

    @Option(
            names = "--name",
            order = 30,
            paramLabel = "NAME",
            description = "Runs of the same name are not repeated; another name measures anew (default: study).")
    private String name = "study";

    @Option(
            names = "--run-on",
            order = 31,
            paramLabel = "WHERE",
            description = "all: here and on workers (default). workers: only there. none: just print what is stored.")
    private Studies.RunOn runOn = Studies.RunOn.ALL;

    @Option(names = "--format", order = 32, paramLabel = "FORMAT", description = "text (default), markdown or csv.")
    private StudyReport.Format format = StudyReport.Format.TEXT;

    @Mixin
    private CsvOptions output;

    @Mixin
    private DelayOptions delays;

    @Mixin
    private SolverOptions solver;

    @Override
    public void run() {
        long cells = (long) trains.size() * routeLimits.size() * methods.size() * gaps.size() * timeLimits.size();
        boolean feasible = draws >= 1 && draws * cells <= MOST_RUNS;
        require(feasible, "--draws", draws, "at least 1, and give at most " + MOST_RUNS + " runs");
        trains.forEach(count -> require(count >= 1, "--trains", count, "at least 1"));
        gaps.forEach(gap -> timeLimits.forEach(limitS -> OptimizerOptions.requireLimits(limitS, gap)));
        List<Integer> ks = routeLimits.stream().map(RouteOptions::parse).toList();
        Settings base = solver.settings(Method.PAPER, timeLimits.get(0), gaps.get(0));
        Disturbance first = delays.disturbance();
        output.check();
        var grid = new Studies.Grid(methods, gaps, timeLimits, trains, ks);
        var request = new Studies.Request(area.ref(), name, grid, draws, first, base, runOn);
        var report = new StudyReport(new Studies(workspace()).run(request));
        if (wantsJson()) {
            console().print(report.json());
        } else if (format == StudyReport.Format.CSV) {
            output.write(console(), csv -> report.csv(csv));
        } else {
            output.write(console(), report.tables(format == StudyReport.Format.MARKDOWN));
        }
    }
}
