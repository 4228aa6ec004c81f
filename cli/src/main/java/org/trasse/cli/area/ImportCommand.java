package org.trasse.cli.area;

import static org.trasse.cli.options.OptionCheck.require;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.cli.options.StoredAreaOptions;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.history.DatasetKind;
import org.trasse.usecase.area.Imports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse import}. */
@Command(
        name = "import",
        header = "Read infrastructure, a timetable, rolling stock or a problem.",
        description =
                "Files are recognised by their content. Each import is stored as a new version; nothing is overwritten.",
        subcommands = {
            ImportCommand.OfInfrastructure.class,
            ImportCommand.OfTimetable.class,
            ImportCommand.OfRollingStock.class,
            ImportCommand.OfProblem.class
        },
        footer = {"%nExample:", "  trasse import infrastructure data/db-open-data"})
public final class ImportCommand {
    private static final int WARNINGS_SHOWN = 12;
    private static final int STOPS_SHOWN = 20;

    private static String counts(Map<String, Integer> counts, ObjectNode json) {
        ObjectNode node = json.putObject("counts");
        var table = new TextTable("rl");
        counts.forEach((what, count) -> {
            node.put(what, count);
            table.row(
                    Report.format("  %,d", count),
                    what.replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT));
        });
        return table.toString();
    }

    private abstract static class OfFiles extends Subcommand {
        static final String PATHS = "Files, or folders and zip archives that hold them.";

        abstract DatasetKind kind();

        abstract Imports.Dataset imported(Imports imports);

        @Override
        public void run() {
            Imports.Dataset dataset = imported(new Imports(workspace()));
            ImportReport report = dataset.report();
            console().warn(wantsJson() ? List.of() : report.warnings(), WARNINGS_SHOWN, "--json lists all");
            ObjectNode json = Report.object().put("dataset", dataset.id());
            String text = (dataset.fresh() ? "Stored" : "Stored already") + " as dataset " + dataset.id() + ":\n"
                    + counts(report.counts(), json);
            Report.putTexts(json, "warnings", report.warnings());
            if (kind() == DatasetKind.TIMETABLE) {
                text += dataset.stops()
                        .map(stops -> OfTimetable.describe(stops, json))
                        .orElse(
                                "\nNo infrastructure is imported yet, so the stops are not matched. 'trasse check' does that for an area.");
            }
            show(new Report(text, json));
        }
    }

    private abstract static class OfFilesOnly extends OfFiles {
        @Parameters(arity = "1..*", paramLabel = "PATH", description = PATHS)
        private List<Path> paths;

        @Override
        Imports.Dataset imported(Imports imports) {
            return imports.files(kind(), paths);
        }
    }

    @Command(
            name = "infrastructure",
            header = "Read DB's open tables, a Trassenfinder network or Trasse's own tables.",
            description =
                    "Give all files in one import. A Trassenfinder network takes its speeds and platforms from DB's tables, and Trasse's own tables override both.",
            footer = {"%nExample:", "  trasse import infrastructure data/db-open-data my-speeds.csv"})
    static final class OfInfrastructure extends OfFilesOnly {
        @Override
        DatasetKind kind() {
            return DatasetKind.INFRASTRUCTURE;
        }
    }

    @Command(
            name = "timetable",
            header = "Read a GTFS feed, plan files of the DB Timetables API or Trasse's own tables.",
            description =
                    "Trasse's own tables, given with one of the others, add trains or replace them. The stops are matched against the latest infrastructure.",
            footer = {
                "%nExample:",
                "  trasse import timetable data/db-timetable",
                "  trasse import timetable --station 8000284 --hours 4"
            })
    static final class OfTimetable extends OfFiles {
        private static final int MOST_HOURS = 48;

        @Parameters(arity = "0..*", paramLabel = "PATH", description = PATHS)
        private List<Path> paths = new ArrayList<>();

        @Option(
                names = "--station",
                order = 1,
                split = ",",
                paramLabel = "EVA",
                description = "Fetch these stations' plan files from the DB Timetables API instead.")
        private List<String> stations = new ArrayList<>();

        @Option(
                names = "--from",
                order = 2,
                paramLabel = "TIME",
                description = "The date and time from which to fetch (default: now).")
        private @Nullable String from;

        @Option(
                names = "--hours",
                order = 3,
                paramLabel = "N",
                description = "For how many hours to fetch (default: 3).")
        private @Nullable Integer hours;

        @Override
        Imports.Dataset imported(Imports imports) {
            if (paths.isEmpty() == stations.isEmpty() || (stations.isEmpty() && (from != null || hours != null))) {
                throw new InputException(
                        "Give either the PATH of a timetable, or --station to fetch one. --from and --hours go with --station.");
            }
            int length = Objects.requireNonNullElse(hours, 3);
            require(length >= 1 && length <= MOST_HOURS, "--hours", length, "from 1 to " + MOST_HOURS);
            return stations.isEmpty()
                    ? imports.files(kind(), paths)
                    : imports.fetch(stations, from, Duration.ofHours(length), System.getenv());
        }

        @Override
        DatasetKind kind() {
            return DatasetKind.TIMETABLE;
        }

        /** Adds the matched stops to the JSON, and returns them as text. */
        private static String describe(Imports.MatchedStops matching, ObjectNode json) {
            matching.matched().forEach(json.putObject("matchedStops")::put);
            Report.putTexts(
                    json, "unmatchedStops", List.copyOf(matching.unmatched().keySet()));
            int unmatched = matching.unmatched().size();
            return Report.format(
                            "%nAgainst infrastructure %d, stops match by EVA number: %,d, by IFOPT: %,d, by name: %,d, by position: %,d.",
                            Stream.concat(Stream.of(matching.infrastructure()), matching.matched().values().stream())
                                    .toArray())
                    + (unmatched == 0 ? "" : Report.format("%n%,d match no point, and trains skip them:", unmatched))
                    + matching.unmatched().entrySet().stream()
                            .limit(STOPS_SHOWN)
                            .map(stop ->
                                    "\n  " + stop.getKey() + (stop.getValue().isEmpty() ? "" : " -" + stop.getValue()))
                            .collect(Collectors.joining())
                    + (unmatched > STOPS_SHOWN
                            ? "\n  ... and " + (unmatched - STOPS_SHOWN) + " more; --json lists all."
                            : "");
        }
    }

    @Command(
            name = "rolling-stock",
            header = "Read railtoolkit rolling stock files.",
            description = "An area file gives the types to trains, by their ids under trainTypes.",
            footer = {"%nExample:", "  trasse import rolling-stock data/railtoolkit/trains"})
    static final class OfRollingStock extends OfFilesOnly {
        @Override
        DatasetKind kind() {
            return DatasetKind.ROLLING_STOCK;
        }
    }

    @Command(
            name = "problem",
            header = "Store a problem file or DISPLIB instance as a profile set.",
            description = "'trasse dispatch' then takes it by its name, and its runs enter the history.",
            footer = {"%nExample:", "  trasse import problem hub.json.gz", "  trasse dispatch hub"})
    static final class OfProblem extends Subcommand {
        @Parameters(paramLabel = "PROBLEM", description = "A trasse-problem/1 or DISPLIB file, plain or gzipped.")
        private Path file;

        @Option(
                names = "--name",
                paramLabel = "AREA",
                description = "The name to store it under (default: the file's, without its extension).")
        private @Nullable String name;

        @Override
        public void run() {
            String area = name != null
                    ? name
                    : String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.json)?(\\.gz)?$", "");
            require(
                    !area.isBlank() && !StoredAreaOptions.isFile(area),
                    "--name",
                    "'" + area + "'",
                    "a name that is not empty and not that of a file");
            Imports.StoredProblem stored = new Imports(workspace()).problem(file, area);
            ObjectNode json = Report.object().put("area", area).put("profileSet", stored.profileSetId());
            String table = counts(stored.counts(), json);
            json.putArray("warnings");
            show(new Report(
                    (stored.fresh() ? "Stored" : "Stored already") + " as profile set " + stored.profileSetId()
                            + " of '" + area + "':\n" + table,
                    json));
        }
    }
}
