package org.trasse.benchmark;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes the trains of Nuremberg queue, past a closed track or under a speed restriction, and measures plans and bounds. */
final class QueueSuite {
    private final Processes processes;
    private final Path work;

    QueueSuite(Processes processes, Path work) {
        this.processes = processes;
        this.work = work;
    }

    private static Map<String, String> situations() {
        Map<String, String> situations = new LinkedHashMap<>();
        for (String hour : List.of("07", "08", "09")) {
            situations.put(
                    "one track from Fürth to Neustadt (Aisch), an hour from " + hour + ":00",
                    "closures: [{between: [NF, NNA], towards: NNA, from: " + hour + ":00, to: " + hour + ":59:59}]");
        }
        situations.put(
                "one track from Forchheim to Strullendorf, 07:30 to 09:30",
                "closures: [{between: [NFO, NSU], towards: NSU, from: 07:30, to: 09:30}]");
        situations.put(
                "40 km/h from Nürnberg Hbf to Fürth, 07:00 to 09:00",
                "speedRestrictions: [{between: [NN, NF], line: 5900, speedKmh: 40, from: 07:00, to: 09:00}]");
        return situations;
    }

    void run() {
        var table = new Table(
                "Queues, all trains, 60 s limit",
                "Situation | First plan, s from start | FCFS | Cost at 10 s | Cost | Bound | Gap %");
        situations().forEach((name, text) -> {
            Path file = DataSuites.write(work.resolve("queue.yaml"), text);
            Processes.Command run = processes.dispatch("--situation", file, "--time-limit", 60);
            Trace trace = run.trace();
            table.row(
                    name,
                    run.secondsToFirstPlan(),
                    run.json().get("fcfsCost").asLong(),
                    trace.costAt(10),
                    trace.cost(),
                    trace.bound(),
                    trace.gapPercent());
        });
    }
}
