package org.trasse.db;

import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.RUN_RESULT;
import static org.trasse.db.schema.Tables.RUN_STEP;

import java.time.Instant;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Lists the stored runs, and prunes old ones. */
public final class RunCatalog {
    private final DSLContext sql;

    /** The headline figures of a run. */
    public record Entry(
            int id,
            Instant storedAt,
            String area,
            String kind,
            String method,
            int trains,
            @Nullable Long seed,
            @Nullable Integer study,
            String status,
            @Nullable Long fcfsCost,
            long cost,
            long lowerBound,
            double seconds) {}

    /**
     * Which runs are old. One must meet every condition that is given.
     *
     * @param keep so many of the latest stay
     * @param studies whether the runs of studies go too
     */
    public record Selection(@Nullable String area, @Nullable Instant before, int keep, boolean studies) {}

    RunCatalog(DSLContext sql) {
        this.sql = sql;
    }

    /** The latest first, of one area or of all. Cycles and the runs of studies are many, and are listed only on request. */
    public List<Entry> list(@Nullable String area, boolean all, int most) {
        return sql.selectFrom(RUN_RESULT)
                .where(area == null ? DSL.noCondition() : RUN_RESULT.AREA.eq(area))
                .and(
                        all
                                ? DSL.noCondition()
                                : RUN_RESULT
                                        .KIND
                                        .ne(Columns.text(RunStore.Kind.CYCLE))
                                        .and(RUN_RESULT.STUDY_ID.isNull()))
                .orderBy(RUN_RESULT.RUN_ID.desc())
                .limit(most)
                .fetch(row -> new Entry(
                        row.getRunId(),
                        row.getStoredAt().toInstant(),
                        row.getArea(),
                        row.getKind(),
                        row.getMethod(),
                        row.getTrains(),
                        row.getSeed(),
                        row.getStudyId(),
                        row.getStatus(),
                        row.getFcfsCost(),
                        row.getCost(),
                        row.getLowerBound(),
                        row.getSeconds()));
    }

    /** Removes runs in one transaction, and returns their ids in ascending order. */
    public List<Integer> prune(Selection old, boolean dryRun) {
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            Instant before = old.before();
            List<Integer> ids = transaction
                    .select(RUN_RESULT.RUN_ID, RUN_RESULT.STORED_AT)
                    .from(RUN_RESULT)
                    .where(old.area() == null ? DSL.noCondition() : RUN_RESULT.AREA.eq(old.area()))
                    .and(old.studies() ? DSL.noCondition() : RUN_RESULT.STUDY_ID.isNull())
                    .orderBy(RUN_RESULT.RUN_ID.desc())
                    .fetch()
                    .stream()
                    .skip(old.keep())
                    .filter(row -> before == null || row.value2().toInstant().isBefore(before))
                    .map(row -> row.value1())
                    .sorted()
                    .toList();
            if (!dryRun) {
                // The steps go first, which is much faster than a cascade train by train.
                transaction
                        .deleteFrom(RUN_STEP)
                        .where(Rows.among(RUN_STEP.RUN_ID, ids))
                        .execute();
                transaction.deleteFrom(RUN).where(Rows.among(RUN.RUN_ID, ids)).execute();
            }
            return ids;
        });
    }
}
