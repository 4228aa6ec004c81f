package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.usecase.live.LiveRequest;

/** Measures the live service: a whole day of it, its plans against the rules, and what kills do to it. */
final class LiveSuite {
    static final double DEVIATING_SHARE = 0.1;

    private static final int SEEDS = 3;
    private static final int KILLS = 20;

    private final Processes processes;
    private final Path work;

    LiveSuite(Processes processes, Path work) {
        this.processes = processes;
        this.work = work;
    }

    void day() {
        Path folder = work.resolve("whole-day");
        WholeDay.export(processes, folder);
        Path area = WholeDay.extend(folder);
        processes.emptyDatabase();
        processes.runShowing(LiveDay.class, List.of(area.toString()));
        processes.emptyDatabase();
    }

    void closedLoop() {
        var table = new Table(
                "Realised delay with deviating trains",
                "Seed | Overstays | Ignored orders | Booked sequence | First come at each conflict | Priority | FCFS | Trasse");
        for (int seed = 1; seed <= SEEDS; seed++) {
            JsonNode result = processes
                    .command(
                            "replay",
                            "nuremberg",
                            "--seed",
                            seed,
                            "--deviate",
                            DEVIATING_SHARE,
                            "--cycle",
                            LiveRequest.USUAL_CYCLE_S,
                            "--time-limit",
                            LiveRequest.USUAL_LIMIT_S,
                            "--prices",
                            "default",
                            "--json")
                    .json();
            Stream<Object> figures = Stream.of(
                            "/deviations/overstays",
                            "/deviations/ignoredOrders",
                            "/baselines/booked",
                            "/baselines/firstCome",
                            "/baselines/priority",
                            "/fcfsDelay",
                            "/delay")
                    .map(result::at)
                    .map(value -> value.isNull() ? "stuck" : value.asLong());
            table.row(Stream.concat(Stream.of(seed), figures).toArray());
        }
    }

    void kills() {
        processes.emptyDatabase();
        try {
            KillTrial.Result result = new KillTrial(processes, work).run(KILLS);
            new Table(
                            "Kills at " + KILLS + " random moments",
                            "Of the service | Of the database | Cycles confirmed | Lost | Orders accepted | Looked for | Lapsed | Lost")
                    .row(
                            result.serviceKills(),
                            result.databaseKills(),
                            result.cycles(),
                            result.lostCycles(),
                            result.orders(),
                            result.ordersChecked(),
                            result.lapsedOrders(),
                            result.lostOrders());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
