package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;

/** Measures a closure and the rolling horizon on Nuremberg. */
final class LiveSuites {
    private static final int SEEDS = 3;

    private final Processes processes;
    private final Path work;

    LiveSuites(Processes processes, Path work) {
        this.processes = processes;
        this.work = work;
    }

    void closure() {
        var table = new Table(
                "One track closed from Fürth to Neustadt (Aisch), all trains, 10 s limit",
                "Closed | Profiles | First plan, s from start | FCFS | Cost | Bound | Gap %");
        // The first dispatch after a build ends by writing Java's class archive, which would count here.
        processes.command("dispatch", "nuremberg", "--json");
        for (String hour : List.of("07", "08", "09")) {
            Path file = DataSuites.write(
                    work.resolve("closure.yaml"),
                    "closures: [{between: [NF, NNA], towards: NNA, from: " + hour + ":00, to: " + hour + ":59:59}]");
            Processes.Command run = processes.command("dispatch", "nuremberg", "--situation", file, "--json");
            JsonNode result = run.json();
            table.row(
                    "from " + hour + ":00",
                    run.secondsOf("Computing profiles") > 0 ? "made" : "stored",
                    run.secondsToFirstPlan(),
                    result.get("fcfsCost").asLong(),
                    result.get("cost").asLong(),
                    result.get("lowerBound").asLong(),
                    100 * result.get("gap").asDouble());
        }
    }

    void replay() {
        var table = new Table(
                "Replay of all trains, 60-minute window, a cycle every minute",
                "Seed | Cycles | Proven | Median s | 95 %, s | Slowest, s | FCFS | Realised");
        for (int seed = 1; seed <= SEEDS; seed++) {
            JsonNode result = processes
                    .command("replay", "nuremberg", "--seed", seed, "--json")
                    .json();
            JsonNode seconds = result.get("cycleSeconds");
            table.row(
                    seed,
                    result.get("cycles").asLong(),
                    result.get("optimalCycles").asLong(),
                    seconds.get("median").asDouble(),
                    seconds.get("p95").asDouble(),
                    seconds.get("max").asDouble(),
                    result.get("fcfsCost").asLong(),
                    result.get("cost").asLong());
        }
        System.out.print(processes.run(Cycles.class, List.of("reuse")));
        System.out.print(processes.run(Cycles.class, List.of("memory")));
    }
}
