package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;

/** Measures the rolling horizon on Nuremberg. */
final class ReplaySuite {
    private static final int SEEDS = 3;

    private final Processes processes;

    ReplaySuite(Processes processes) {
        this.processes = processes;
    }

    void run() {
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
