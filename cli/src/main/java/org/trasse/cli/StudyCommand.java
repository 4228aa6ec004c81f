package org.trasse.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.trasse.db.Database;
import org.trasse.db.studies.StudyStore;
import org.trasse.model.Progress;
import org.trasse.model.run.Study;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;
import org.trasse.workflow.StudyWorker;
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
final class StudyCommand extends Subcommand {
    private static final int MOST_RUNS = 100_000;
    private static final long POLLING_NANOS = 250_000_000;
    private static final int LINES_OF_PROGRESS = 20;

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
    private Where where = Where.ALL;

    @Option(names = "--format", order = 32, paramLabel = "FORMAT", description = "text (default), markdown or csv.")
    private StudyReport.Format format = StudyReport.Format.TEXT;

    @Mixin
    private CsvOptions output;

    @Mixin
    private DelayOptions delays;

    @Mixin
    private SolverOptions solver;

    private volatile boolean interrupted;

    private enum Where {
        ALL,
        WORKERS,
        NONE
    }

    @Override
    public void run() {
        OptimizerOptions.require(
                draws >= 1
                        && (long) draws
                                        * trains.size()
                                        * routeLimits.size()
                                        * methods.size()
                                        * gaps.size()
                                        * timeLimits.size()
                                <= MOST_RUNS,
                "--draws",
                draws,
                "at least 1, and give at most " + MOST_RUNS + " runs");
        trains.forEach(count -> OptimizerOptions.require(count >= 1, "--trains", count, "at least 1"));
        gaps.forEach(gap -> timeLimits.forEach(limitS -> OptimizerOptions.requireLimits(limitS, gap)));
        List<Integer> ks = routeLimits.stream()
                .map(RouteOptions::parse)
                .distinct()
                .sorted()
                .toList();
        Settings base = solver.settings(Method.PAPER, timeLimits.get(0), gaps.get(0));
        Disturbance first = delays.disturbance();
        output.check();
        int profileSet = area.profileSet(context(), base.threads());
        context().workflow().requireAlterable(profileSet);
        List<Integer> counts = trains.stream()
                .map(count -> ScenarioOptions.trains(context(), profileSet, OptionalInt.of(count))
                        .size())
                .distinct()
                .sorted()
                .toList();
        List<Study.Cell> cells = new ArrayList<>();
        methods.stream()
                .distinct()
                .forEach(method -> gaps.stream()
                        .distinct()
                        .forEach(gap -> timeLimits.stream()
                                .distinct()
                                .forEach(limitS -> counts.forEach(count -> ks.forEach(
                                        k -> cells.add(new Study.Cell(method, gap + 0.0, limitS, count, k)))))));
        // Draw by draw, so that a study that is cut short has every table.
        List<Study.Draw> grid = LongStream.range(0, draws)
                .boxed()
                .flatMap(draw -> cells.stream().map(cell -> new Study.Draw(cell, first.seed() + draw)))
                .toList();
        StudyStore store = context().database().studies();
        int id = store.idOf(new Study(profileSet, name, base, first));
        if (where != Where.NONE) {
            complete(id, store.plan(id, grid), grid.size(), base.threads());
        }
        Set<Study.Draw> wanted = Set.copyOf(grid);
        var report = new StudyReport(
                id,
                cells,
                draws,
                store.results(id).stream()
                        .filter(result -> wanted.contains(result.draw()))
                        .toList());
        if (wantsJson()) {
            context().console().print(report.json());
        } else if (format == StudyReport.Format.CSV) {
            output.write(context().console(), csv -> report.csv(csv));
        } else {
            output.write(context().console(), report.tables(format == StudyReport.Format.MARKDOWN));
        }
    }

    private void complete(int study, List<Integer> open, int all, int threads) {
        Console console = context().console();
        console.note(Report.format("Study %d: %,d of %,d runs are stored.", study, all - open.size(), all));
        if (open.isEmpty()) {
            return;
        }
        Database database = context().database();
        context().onInterrupt(() -> interrupted = true);
        database.studyQueue().offer(study, open);
        StudyStore.Standing standing = new StudyStore.Standing(0, List.of());
        Optional<StudyWorker> own =
                where == Where.ALL ? Optional.of(new StudyWorker(database, threads, line -> {})) : Optional.empty();
        try (Progress.Task task = console.beginLong(
                where == Where.ALL ? "Running" : "Waiting for workers", open.size(), LINES_OF_PROGRESS)) {
            for (int shown = 0; !interrupted && shown < open.size(); ) {
                LockSupport.parkNanos(POLLING_NANOS);
                standing = database.studies().standing(open);
                for (; shown < standing.done() + standing.failures().size(); shown++) {
                    task.advance();
                }
                // Another command with the same draws takes them off the queue when it is interrupted.
                if (shown < open.size() && database.studyQueue().isEmpty()) {
                    database.studyQueue().offer(study, database.studies().waiting(open));
                }
            }
        } finally {
            own.ifPresent(StudyWorker::close);
            database.studyQueue().withdraw(open);
        }
        console.warn(standing.failures(), 5, "the table study_run has them");
        if (interrupted) {
            console.note("Interrupted. The same command goes on from here.");
        }
    }
}
