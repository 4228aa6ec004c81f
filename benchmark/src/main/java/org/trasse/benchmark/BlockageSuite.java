package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;

/** Blocks lines around Nuremberg, and measures the plans for all trains. */
final class BlockageSuite {
    private static final String ALL = "[skipStops, shortTurn, cancel]";

    private final Processes processes;
    private final Path work;

    private record Blockage(String from, String to, String fromTime, String toTime, String allow) {}

    BlockageSuite(Processes processes, Path work) {
        this.processes = processes;
        this.work = work;
    }

    void run() {
        var table = new Table(
                "Blocked lines, all trains, 60 s limit",
                "Blocked | Allowed | Profiles | First plan, s from start | Cost | Bound | Gap % | Search, s | Returns, s | Greatest delay, min | Lost calls | Fewest calls kept at an end, %");
        for (Blockage blockage : List.of(
                new Blockage("Allersberg (Rothsee)", "Kinding (Altmühltal)", "07:00", "10:00", "[]"),
                new Blockage("Allersberg (Rothsee)", "Kinding (Altmühltal)", "07:00", "10:00", ALL),
                new Blockage("Heilsbronn", "Wicklesgreuth", "07:30", "09:00", ALL),
                new Blockage("Erlangen", "Baiersdorf", "07:30", "08:30", ALL),
                new Blockage("Schwabach", "Roth", "07:30", "09:00", ALL),
                new Blockage("Siegelsdorf", "Emskirchen", "07:30", "08:30", ALL))) {
            Path file = DataSuites.write(
                    work.resolve("blockage.yaml"),
                    "closures: [{between: ['" + blockage.from() + "', '" + blockage.to() + "'], from: "
                            + blockage.fromTime() + ", to: " + blockage.toTime() + "}]\nallow: " + blockage.allow());
            Processes.Command run =
                    processes.command("dispatch", "nuremberg", "--situation", file, "--time-limit", 60, "--json");
            JsonNode result = run.json();
            JsonNode sheet = result.get("sheet");
            table.row(
                    blockage.from() + " to " + blockage.to() + ", " + blockage.fromTime() + " to " + blockage.toTime(),
                    blockage.allow().equals(ALL) ? "all" : "nothing",
                    run.secondsOf("Computing profiles") > 0 ? "made" : "stored",
                    run.secondsToFirstPlan(),
                    result.get("cost").asLong(),
                    result.get("lowerBound").asLong(),
                    100 * result.get("gap").asDouble(),
                    result.get("seconds").asDouble(),
                    run.seconds(),
                    sheet.get("greatestDelay").asDouble() / 60,
                    sheet.get("lostCalls").asLong(),
                    fewestKeptPercent(sheet, List.of(blockage.from(), blockage.to())));
        }
    }

    private static double fewestKeptPercent(JsonNode sheet, List<String> stations) {
        return sheet.get("stops")
                .valueStream()
                .filter(stop -> stations.contains(stop.get("name").asText()))
                .mapToDouble(stop -> 100
                        - 100
                                * stop.get("lostCalls").asDouble()
                                / stop.get("bookedCalls").asDouble())
                .min()
                .orElse(100);
    }
}
