package org.trasse.db.runs;

import static org.trasse.db.schema.Tables.RUN_BLOCK;
import static org.trasse.db.schema.Tables.RUN_DELAY;
import static org.trasse.db.schema.Tables.RUN_MEASURE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.run.Cause;
import org.trasse.model.run.RunOutcome;

/** Saves what analysts ask of a run: the delays of its trains, the measures with their causes, block loads, and its sheet. */
final class HistoryTables {
    /** A plan occupies thousands of blocks, which for thousands of runs no query could add up in time. */
    private static final int BUSIEST_BLOCKS = 40;

    private HistoryTables() {}

    static void save(DSLContext sql, int id, RunOutcome outcome) {
        Map<Integer, Double> prices = outcome.solution().statistics().blockPrices();
        if (outcome.input().railway().isEmpty()) {
            Copy.into(sql, RUN_BLOCK, copy -> prices.forEach((block, price) -> copy.row(id, block, null, null, price)));
            return;
        }
        SheetTables.save(sql, id, outcome, outcome.input().railway().orElseThrow());
        List<Integer> numbers = outcome.input().trainNumbers();
        Copy.each(sql, RUN_DELAY, outcome.trains(), (copy, train, at) -> {
            if (train.exitDelayS() > 0 || Columns.orZero(train.fcfsExitDelayS()) > 0) {
                copy.row(id, numbers.get(at), train.exitDelayS(), train.primaryDelayS(), train.fcfsExitDelayS());
            }
        });
        Copy.each(sql, RUN_MEASURE, outcome.trains(), (copy, train, at) -> {
            Copy.numbered(train.measures(), (measure, seq) -> {
                Optional<Cause> cause = Optional.ofNullable(measure.cause());
                copy.row(
                        id,
                        numbers.get(at),
                        seq,
                        measure.kind(),
                        measure.timeS(),
                        measure.point(),
                        measure.lostS(),
                        measure.text(),
                        cause.map(Cause::kind).orElse(null),
                        cause.map(Cause::name).orElse(null),
                        cause.flatMap(each -> each.block().stream().boxed().findFirst())
                                .orElse(null));
            });
        });
        Copy.each(sql, RUN_BLOCK, outcome.blockLoads(), (copy, load, rank) -> {
            if (rank < BUSIEST_BLOCKS || prices.containsKey(load.block())) {
                copy.row(id, load.block(), load.occupiedS(), load.peakHourS(), prices.getOrDefault(load.block(), 0.0));
            }
        });
    }
}
