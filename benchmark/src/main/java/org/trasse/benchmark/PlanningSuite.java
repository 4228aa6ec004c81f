package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Measures a planner's questions on Nuremberg by the real commands, each from the start of its process to the end. */
final class PlanningSuite {
    private static final int REPEATS = 3;

    private final Path area;
    private final Path data;
    private final Path work;
    private final Processes processes;

    PlanningSuite(Path area, Path data, Path work, Processes processes) {
        this.area = area;
        this.data = data;
        this.work = work;
        this.processes = processes;
    }

    void questions() {
        var table = new Table("A planner's questions, medians of " + REPEATS, "Command | Seconds | Peak MB");
        row(table, "preprocess from scratch, with the import", run -> {
            processes.emptyDatabase();
            return processes.command("preprocess", area, "--data", data, "--json");
        });
        processes.writeClassArchive();
        row(
                table,
                "a variant with a speed limit on 2 km of the main line to Würzburg",
                run -> processes.command(
                        "preprocess",
                        variant(
                                "slower",
                                "{change: speed, line: 5910, fromM: 20000, toM: 22000, speedKmh: " + (40 + run) + "}"),
                        "--json"));
        row(
                table,
                "a variant with a further crossover on that line",
                run -> processes.command(
                        "preprocess",
                        variant(
                                "crossover",
                                "{change: addCrossover, between: [Siegelsdorf, Emskirchen], afterM: " + (5000 + run)
                                        + "}"),
                        "--json"));
        row(table, "capacity of the whole area", run -> processes.command("capacity", "nuremberg", "--json"));
        row(
                table,
                "slots for 740 m from Fürth to Bamberg within two hours",
                run -> processes.command(
                        "slot",
                        "nuremberg",
                        "NF",
                        "NBA",
                        "--length",
                        740,
                        "--earliest",
                        "07:30",
                        "--latest",
                        "09:30",
                        "--json"));
        row(
                table,
                "compare the speed limit over 50 draws of 60 trains",
                run -> processes.command(
                        "compare", "nuremberg", "slower", "--trains", 60, "--seed", 1 + 50 * run, "--json"));
    }

    /** Both areas are read from the same tables, into an empty database. */
    void wholeDay() {
        Path folder = work.resolve("whole-day");
        WholeDay.export(processes, folder);
        var table = new Table(
                "A whole day of Nuremberg",
                "Window | Published trains | Profiles | Fitting, s | Seconds | Peak MB | Moved by more than 300 s | Left out");
        preprocess(table, "three hours", folder);
        WholeDay.extend(folder);
        preprocess(table, "24 hours", folder);
    }

    private void preprocess(Table table, String window, Path folder) {
        processes.emptyDatabase();
        Processes.Command run = processes.command("preprocess", folder.resolve("area.yaml"), "--json");
        JsonNode result = run.json();
        long moved = result.findValues("movedPublishedSeconds").stream()
                .filter(seconds -> seconds.asInt() > 300)
                .count();
        table.row(
                window,
                result.get("services").asLong(),
                result.get("profiles").asLong(),
                run.secondsOf("Fitting the timetable"),
                run.seconds(),
                run.peakMb(),
                moved,
                result.get("leftOut").size());
    }

    private Path variant(String name, String change) {
        return DataSuites.write(
                work.resolve(name + ".yaml"), "{name: " + name + ", base: nuremberg, changes: [" + change + "]}");
    }

    private static void row(Table table, String command, IntFunction<Processes.Command> run) {
        List<Processes.Command> runs = IntStream.range(0, REPEATS).mapToObj(run).toList();
        table.row(
                command,
                Benchmark.median(runs, Processes.Command::seconds),
                runs.stream().mapToLong(Processes.Command::peakMb).max().orElseThrow());
    }
}
