package org.trasse.cli.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.options.AreaSourceOptions;
import org.trasse.model.OutputFile;
import org.trasse.model.history.StoredRun;
import org.trasse.usecase.area.Areas;
import org.trasse.usecase.history.Runs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse export}. */
@Command(
        name = "export",
        header = "Write an area as tables, or a run as a problem, plan, timetable or simulation.",
        description = "A file name that ends in .gz is gzipped.",
        subcommands = {
            ExportCommand.OfArea.class,
            ExportCommand.OfProblem.class,
            ExportCommand.OfPlan.class,
            ExportCommand.OfTimetable.class,
            ExportCommand.OfSumo.class
        },
        footer = {"%nExample:", "  trasse export plan 1 --out plan.json"})
public final class ExportCommand {
    private abstract static class OfRun extends Subcommand {
        @Parameters(paramLabel = "RUN", description = "The number of a stored run.")
        private int run;

        @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where to write it.")
        private Path out;

        abstract String text(Runs runs, StoredRun stored);

        @Override
        public void run() {
            var file = new OutputFile(out);
            var runs = new Runs(workspace());
            file.write(text(runs, runs.load(run)));
            if (wantsJson()) {
                console().print(Report.object().put("run", run).put("file", out.toString()));
            } else {
                console().note("Wrote " + out);
            }
        }
    }

    @Command(
            name = "area",
            header = "Write an area as Trasse's own tables, to be edited and imported again.",
            description =
                    "A folder of CSV files, or a workbook, gets the network with its derived blocks, tracks and routes, the trains, and an area file that names them. docs/tables.md describes the tables.",
            footer = {"%nExample:", "  trasse export area demo --out my-area", "  trasse run my-area/area.yaml"})
    static final class OfArea extends Subcommand {
        @Mixin
        private AreaSourceOptions area;

        @Option(
                names = "--out",
                required = true,
                paramLabel = "DIR",
                description = "The folder to write to, or a workbook that ends in .xlsx. Nothing is overwritten.")
        private Path out;

        @Override
        public void run() {
            Areas.Export export = new Areas(workspace()).export(area.ref(), out);
            ObjectNode json = Report.object()
                    .put("area", export.area())
                    .put("file", export.file().toString());
            Report.putTexts(json, "warnings", export.warnings());
            String text = Report.format(
                    "Wrote %s, with %,d lines, %,d points and %,d trains.",
                    export.file(), export.lines(), export.points(), export.trains());
            show(text, json);
        }
    }

    @Command(
            name = "problem",
            header = "Write the problem that a run solved.",
            description = "'trasse solve' reads it, and any checker can hold the plan against it.",
            footer = {"%nExample:", "  trasse export problem 1 --out problem.json.gz"})
    static final class OfProblem extends OfRun {
        @Override
        String text(Runs runs, StoredRun stored) {
            return runs.problemFile(stored);
        }
    }

    @Command(
            name = "plan",
            header = "Write the plan of a run.",
            description = "It is checked again before it is written.",
            footer = {"%nExample:", "  trasse export plan 1 --out plan.json"})
    static final class OfPlan extends OfRun {
        @Override
        String text(Runs runs, StoredRun stored) {
            return runs.planFile(stored);
        }
    }

    @Command(
            name = "sumo",
            header = "Write a run on surveyed track as a simulation for Eclipse SUMO.",
            description =
                    "The folder gets the network, the trains, and their sequence at each signal. docs/track.md says what SUMO can judge.",
            footer = {"%nExample:", "  trasse export sumo 1 --out simulation", "  sumo -c simulation/run.sumocfg"})
    static final class OfSumo extends Subcommand {
        @Parameters(paramLabel = "RUN", description = "The number of a stored run.")
        private int run;

        @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
        private Path out;

        @Override
        public void run() {
            var runs = new Runs(workspace());
            Path file = runs.exportSumo(runs.load(run), out);
            show(
                    "Wrote " + file + " and the files that it names. Start SUMO on it with 'sumo -c'.",
                    Report.object().put("run", run).put("file", file.toString()));
        }
    }

    @Command(
            name = "timetable",
            header = "Write the reference and the dispatched times as CSV.",
            description = "It has one row for each stop of each train.",
            footer = {"%nExample:", "  trasse export timetable 1 --out timetable.csv"})
    static final class OfTimetable extends OfRun {
        @Override
        String text(Runs runs, StoredRun stored) {
            return TimetableCsv.of(runs.timetable(stored));
        }
    }
}
