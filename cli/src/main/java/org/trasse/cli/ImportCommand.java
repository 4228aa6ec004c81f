package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.trasse.importer.Importer;
import org.trasse.model.ImportReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code trasse import}. */
@Command(
        name = "import",
        header = "Read infrastructure, a timetable or rolling stock.",
        description =
                "Files are recognised by their content. Each import is stored as a new version; nothing is overwritten.",
        subcommands = {
            ImportCommand.OfInfrastructure.class,
            ImportCommand.OfTimetable.class,
            ImportCommand.OfRollingStock.class
        },
        footer = {"%nExample:", "  trasse import infrastructure data/db-open-data"})
final class ImportCommand {
    private static final int WARNINGS_SHOWN = 12;

    private abstract static class OfFiles extends Subcommand {
        @Parameters(arity = "1..*", paramLabel = "PATH", description = "Files, or folders that hold them.")
        private List<Path> paths;

        abstract Importer.Imported importFrom(Importer importer, List<Path> files);

        @Override
        public void run() {
            Console console = context().console();
            Importer.Imported imported = importFrom(new Importer(context().database(), console), paths);
            ImportReport report = imported.report();
            console.warn(wantsJson() ? List.of() : report.warnings(), WARNINGS_SHOWN, "--json lists all");
            ObjectNode json = Report.object().put("dataset", imported.dataset().id());
            ObjectNode counts = json.putObject("counts");
            var table = new TextTable("rl");
            report.counts().forEach((what, count) -> {
                counts.put(what, count);
                table.row(
                        Report.format("  %,d", count),
                        what.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT));
            });
            Report.putTexts(json, "warnings", report.warnings());
            show(new Report(
                    (imported.fresh() ? "Stored as dataset " : "Stored already as dataset ")
                            + imported.dataset().id() + ":\n" + table,
                    json));
        }
    }

    @Command(
            name = "infrastructure",
            header = "Read DB's open infrastructure tables.",
            description = "Give all tables in one import. Missing line ends are mended and reported.",
            footer = {"%nExample:", "  trasse import infrastructure data/db-open-data"})
    static final class OfInfrastructure extends OfFiles {
        @Override
        Importer.Imported importFrom(Importer importer, List<Path> files) {
            return importer.infrastructure(files);
        }
    }

    @Command(
            name = "timetable",
            header = "Read plan files of the DB Timetables API.",
            description = "What several files say of one train is merged.",
            footer = {"%nExample:", "  trasse import timetable data/db-timetable"})
    static final class OfTimetable extends OfFiles {
        @Override
        Importer.Imported importFrom(Importer importer, List<Path> files) {
            return importer.timetable(files);
        }
    }

    @Command(
            name = "rolling-stock",
            header = "Read railtoolkit rolling stock files.",
            description = "An area file gives the types to trains, by their ids under trainTypes.",
            footer = {"%nExample:", "  trasse import rolling-stock data/railtoolkit/trains"})
    static final class OfRollingStock extends OfFiles {
        @Override
        Importer.Imported importFrom(Importer importer, List<Path> files) {
            return importer.rollingStock(files);
        }
    }
}
