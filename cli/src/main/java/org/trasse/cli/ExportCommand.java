package org.trasse.cli;

import java.nio.file.Path;
import org.trasse.db.RunStore;
import org.trasse.importer.OutputFile;
import org.trasse.importer.ProblemFiles;
import org.trasse.model.InputException;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.optimizer.DispatchProblems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse export}. */
@Command(
        name = "export",
        header = "Write a stored run as a problem, a plan or a timetable.",
        description = "A file name that ends in .gz is gzipped.",
        subcommands = {ExportCommand.OfProblem.class, ExportCommand.OfPlan.class, ExportCommand.OfTimetable.class},
        footer = {"%nExample:", "  trasse export plan 1 --out plan.json"})
final class ExportCommand {
    private abstract static class OfRun extends Subcommand {
        @Parameters(paramLabel = "RUN", description = "The number of a stored run.")
        private int run;

        @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where to write it.")
        private Path out;

        abstract void write(RunStore.StoredRun stored, Problem problem, OutputFile file);

        @Override
        public void run() {
            var file = new OutputFile(out);
            RunStore runs = context().database().runs();
            RunStore.StoredRun stored = runs.load(run)
                    .orElseThrow(() -> new InputException("There is no run " + run + ". "
                            + runs.latestId()
                                    .map(id ->
                                            "The latest is " + id + "; 'trasse sql \"select * from run\"' lists all.")
                                    .orElse("None is stored yet; try 'trasse demo'.")));
            write(stored, DispatchProblems.of(stored.scenario()), file);
            if (wantsJson()) {
                context().console().print(Report.object().put("run", run).put("file", out.toString()));
            } else {
                context().console().note("Wrote " + out);
            }
        }
    }

    @Command(
            name = "problem",
            header = "Write the problem that a run solved.",
            description = "'trasse solve' reads it, and any checker can hold the plan against it.",
            footer = {"%nExample:", "  trasse export problem 1 --out problem.json.gz"})
    static final class OfProblem extends OfRun {
        @Override
        void write(RunStore.StoredRun stored, Problem problem, OutputFile file) {
            ProblemFiles.writeProblem(problem, file);
        }
    }

    @Command(
            name = "plan",
            header = "Write the plan of a run.",
            description = "It is checked again before it is written.",
            footer = {"%nExample:", "  trasse export plan 1 --out plan.json"})
    static final class OfPlan extends OfRun {
        @Override
        void write(RunStore.StoredRun stored, Problem problem, OutputFile file) {
            ProblemFiles.writePlan(problem, stored.solution(), file);
        }
    }

    @Command(
            name = "timetable",
            header = "Write the reference and the dispatched times as CSV.",
            description = "It has one row for each stop of each train.",
            footer = {"%nExample:", "  trasse export timetable 1 --out timetable.csv"})
    static final class OfTimetable extends OfRun {
        @Override
        void write(RunStore.StoredRun stored, Problem problem, OutputFile file) {
            file.write(TimetableCsv.of(
                    stored.scenario(),
                    PlanChecker.checked(problem, stored.solution().plan())));
        }
    }
}
