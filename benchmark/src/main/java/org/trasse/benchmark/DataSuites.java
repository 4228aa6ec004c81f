package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Measures what planners do, by running the real commands: a large feed, regenerating, and published running times. */
final class DataSuites {
    private static final int REPEATS = 3;

    private final Path root;
    private final Path data;
    private final Path work;
    private final Processes processes;

    DataSuites(Path root, Path data, Processes processes) {
        this.root = root;
        this.data = data;
        this.processes = processes;
        work = root.resolve("benchmark/target");
    }

    void largeFeed() {
        Path feed = GeneratedFeed.write(work.resolve("generated-gtfs.zip"));
        processes.emptyDatabase();
        var table = new Table("A generated GTFS feed as a zip archive, 1 GB of heap", "Step | Stop times | Seconds");
        for (String step : List.of("import", "the same again")) {
            Processes.Command run = processes.commandWith("-Xmx1g", "import", "timetable", feed, "--json");
            table.row(step, run.json().at("/counts/calls").asLong(), run.seconds());
        }
    }

    void regenerate() {
        var table = new Table(
                "Regenerating Nuremberg, medians of " + REPEATS,
                "Change | New profiles | Profiles and intervals, s | Times as fast | Fitting, s | Whole command, s");
        Map<String, String> changes = new LinkedHashMap<>();
        changes.put("2 km of the main line to Würzburg", "5910,20000,22000");
        changes.put("2 km of the branch to Altdorf", "5933,5000,7000");
        changes.put("2 km outside the area", "1720,100000,102000");
        List<Processes.Command> scratch = repeated(run -> {
            processes.emptyDatabase();
            return preprocess("");
        });
        row(table, "from scratch", scratch, scratch);
        changes.forEach((name, place) -> {
            List<Processes.Command> runs = repeated(run -> {
                preprocess("");
                return preprocess(place + "," + (40 + run));
            });
            row(table, name, runs, scratch);
        });
        row(table, "none", repeated(run -> preprocess("")), scratch);
    }

    void runningTimes() {
        var table = new Table(
                "Technical minimum against published time, whole days",
                "Area | Feed | Day | Trains | Legs | Minimum within published, % | Median ratio");
        for (String area : List.of("nuremberg", "hannover", "frankfurt")) {
            runningTimes(table, area, "gtfs-2019", LocalDate.of(2019, 3, 6));
            runningTimes(table, area, "gtfs-de-2022.zip", LocalDate.of(2022, 10, 5));
        }
    }

    private void runningTimes(Table table, String area, String feed, LocalDate day) {
        UnaryOperator<String> wholeDay = text -> text.replaceFirst("(?m)^timetable: .*", "timetable: " + feed)
                .replaceFirst("(?m)^  from: .*", "  from: " + day + " 00:00")
                .replaceFirst("(?m)^  to: .*", "  to: " + day.plusDays(1) + " 00:00");
        Path file = edited(area, wholeDay);
        JsonNode check =
                processes.command("check", file, "--data", data, "--json").json();
        JsonNode times = check.get("runningTimes");
        long legs = times.get("legs").asLong();
        double within = 100 * times.get("withinPublished").asDouble() / (double) legs;
        double ratio = times.get("medianRatio").asDouble();
        table.row(area, feed, day, check.get("trains").asLong(), legs, within, ratio);
    }

    private Processes.Command preprocess(String limit) {
        Path table = write(work.resolve("limit.csv"), "line,from_m,to_m,speed_kmh\n" + limit);
        String withLimit = "infrastructure: [db-open-data, '" + table + "']";
        Path area = edited(
                "nuremberg", text -> limit.isEmpty() ? text : text.replace("infrastructure: db-open-data", withLimit));
        return processes.command("preprocess", area, "--data", data, "--json");
    }

    private static void row(Table table, String change, List<Processes.Command> runs, List<Processes.Command> scratch) {
        ToDoubleFunction<Processes.Command> stageS =
                run -> run.secondsOf("Computing profiles") + run.secondsOf("Storing profiles and conflicts");
        JsonNode result = runs.get(0).json();
        double ownS = Benchmark.median(runs, stageS);
        long made =
                result.get("profiles").asLong() - result.get("sharedProfiles").asLong();
        Object speedUp = ownS > 0 ? Benchmark.median(scratch, stageS) / ownS : "-";
        double fittingS = Benchmark.median(runs, run -> run.secondsOf("Fitting the timetable"));
        double wholeS = Benchmark.median(runs, Processes.Command::seconds);
        table.row(change, ownS > 0 ? made : 0, ownS, speedUp, fittingS, wholeS);
    }

    private static List<Processes.Command> repeated(IntFunction<Processes.Command> run) {
        return IntStream.range(0, REPEATS).mapToObj(run).toList();
    }

    private Path edited(String area, UnaryOperator<String> edit) {
        try {
            return write(
                    work.resolve(area + ".yaml"),
                    edit.apply(Files.readString(root.resolve("examples/" + area + ".yaml"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
