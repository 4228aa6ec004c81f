package org.trasse.db;

import static org.trasse.db.schema.Tables.RUN_BLOCK;
import static org.trasse.db.schema.Tables.RUN_DELAY;
import static org.trasse.db.schema.Tables.RUN_MEASURE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.DSLContext;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Measure;
import org.trasse.model.run.Measures;
import org.trasse.model.run.Occupancy;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Solution;
import org.trasse.model.run.TrainDelay;

/** Works out what analysts ask of a run, and saves it: the trains' delays, the measures with their causes, and block loads. */
final class HistoryTables {
    /** A plan occupies thousands of blocks, which for thousands of runs no query could add up in time. */
    private static final int BUSIEST_BLOCKS = 40;

    private HistoryTables() {}

    static void save(DSLContext sql, int id, RunInput input, Solution solution) {
        Map<Integer, Double> prices = solution.effort().blockPrices();
        if (input.railway().isEmpty()) {
            Copy.into(sql, RUN_BLOCK, copy -> prices.forEach((block, price) -> copy.row(id, block, null, null, price)));
            return;
        }
        ProfileSet set = input.railway().orElseThrow().set();
        Plan plan = solution.plan();
        Plan fcfs = solution.fcfs();
        List<Integer> numbers = input.trainNumbers();
        var occupancy = new Occupancy(input, plan);
        Copy.into(
                sql,
                RUN_DELAY,
                copy -> Copy.numbered(numbers, (number, train) -> {
                    TrainDelay delay = TrainDelay.of(input, plan, train);
                    int fcfsS =
                            fcfs == null ? 0 : TrainDelay.of(input, fcfs, train).exitS();
                    if (delay.exitS() > 0 || fcfsS > 0) {
                        copy.row(
                                id,
                                number,
                                delay.exitS(),
                                delay.primaryS(),
                                fcfs == null ? null : Integer.valueOf(fcfsS));
                    }
                }));
        Copy.into(
                sql,
                RUN_MEASURE,
                copy -> Copy.numbered(
                        Measures.of(input, plan, occupancy),
                        (measures, train) -> Copy.numbered(measures, (taken, seq) -> {
                            Optional<Cause> cause = Optional.ofNullable(taken.cause());
                            Measure measure = taken.measure();
                            copy.row(
                                    id,
                                    numbers.get(train),
                                    seq,
                                    measure.kind(),
                                    taken.timeS(),
                                    measure.point(),
                                    taken.lostS(),
                                    measure.describe(set),
                                    cause.map(Cause::kind).orElse(null),
                                    cause.map(Cause::name).orElse(null),
                                    cause.flatMap(each -> each.block().stream()
                                                    .boxed()
                                                    .findFirst())
                                            .orElse(null));
                        })));
        Copy.into(
                sql,
                RUN_BLOCK,
                copy -> Copy.numbered(occupancy.loads(), (load, rank) -> {
                    if (rank < BUSIEST_BLOCKS || prices.containsKey(load.block())) {
                        copy.row(
                                id,
                                load.block(),
                                load.occupiedS(),
                                load.peakHourS(),
                                prices.getOrDefault(load.block(), 0.0));
                    }
                }));
    }
}
