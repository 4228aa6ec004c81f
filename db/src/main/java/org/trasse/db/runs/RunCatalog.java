package org.trasse.db.runs;

import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.RUN_CHANGE;
import static org.trasse.db.schema.Tables.RUN_RESULT;
import static org.trasse.db.schema.Tables.RUN_STEP;
import static org.trasse.db.schema.Tables.STUDY_RESULT;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Rows;
import org.trasse.model.history.RunSelection;
import org.trasse.model.history.RunSummary;

/** Lists the stored runs, and prunes old ones. */
public final class RunCatalog {
    private final DSLContext sql;

    public RunCatalog(DSLContext sql) {
        this.sql = sql;
    }

    /** The latest first, of one area or of all. Cycles and the runs of studies are many, and are listed only on request. */
    public List<RunSummary> list(@Nullable String area, boolean all, int most) {
        Condition single = RUN_RESULT.KIND.ne(Columns.text(RunStore.Kind.CYCLE)).and(inNoStudy());
        return list(all ? inArea(area) : inArea(area).and(single), most);
    }

    private static Condition inNoStudy() {
        return RUN_RESULT
                .STUDY_ID
                .isNull()
                .and(RUN_RESULT.CONTINGENCY_ID.isNull())
                .and(RUN_RESULT.COMPARISON_ID.isNull());
    }

    private static Condition inArea(@Nullable String area) {
        return area == null ? DSL.noCondition() : RUN_RESULT.AREA.eq(area);
    }

    private List<RunSummary> list(Condition wanted, int most) {
        return sql.selectFrom(RUN_RESULT)
                .where(wanted)
                .orderBy(RUN_RESULT.RUN_ID.desc())
                .limit(most)
                .fetch(row -> new RunSummary(
                        row.getRunId(),
                        row.getStoredAt().toInstant(),
                        row.getArea(),
                        row.getKind(),
                        row.getMethod(),
                        row.getTrains(),
                        row.getSeed(),
                        row.getStudyId(),
                        row.getContingencyId(),
                        row.getComparisonId(),
                        row.getStatus(),
                        row.getFcfsCost(),
                        row.getCost(),
                        row.getLowerBound(),
                        row.getSeconds()));
    }

    /** The runs of one study, the latest first. */
    public List<RunSummary> ofStudy(int study, int most) {
        return list(RUN_RESULT.STUDY_ID.eq(study), most);
    }

    /** The rows of the view {@code run_change} for two runs, by column name. */
    public List<Map<String, @Nullable Object>> changes(int before, int after) {
        return sql.selectFrom(RUN_CHANGE)
                .where(RUN_CHANGE.BEFORE_RUN_ID.eq(before), RUN_CHANGE.AFTER_RUN_ID.eq(after))
                .orderBy(RUN_CHANGE.TRAIN)
                .fetchMaps();
    }

    /** The rows of the view {@code study_result}, by column name. */
    public List<Map<String, @Nullable Object>> studies() {
        var view = STUDY_RESULT;
        return sql.selectFrom(view)
                .orderBy(view.STUDY_ID.desc(), view.TRAINS, view.K, view.METHOD, view.GAP_LIMIT, view.TIME_LIMIT_S)
                .fetchMaps();
    }

    public boolean has(int run) {
        return sql.fetchExists(RUN, RUN.RUN_ID.eq(run));
    }

    /** Removes runs in one transaction, and returns their ids in ascending order. */
    public List<Integer> prune(RunSelection old, boolean dryRun) {
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            Instant before = old.before();
            Condition wanted = inArea(old.area()).and(old.studies() ? DSL.noCondition() : inNoStudy());
            var runs =
                    transaction.select(RUN_RESULT.RUN_ID, RUN_RESULT.STORED_AT).from(RUN_RESULT);
            List<Integer> ids = runs.where(wanted).orderBy(RUN_RESULT.RUN_ID.desc()).fetch().stream()
                    .skip(old.keep())
                    .filter(row -> before == null || row.value2().toInstant().isBefore(before))
                    .map(row -> row.value1())
                    .sorted()
                    .toList();
            if (!dryRun) {
                delete(transaction, ids);
            }
            return ids;
        });
    }

    /** Removes runs within a transaction of the caller's. */
    public static void delete(DSLContext transaction, List<Integer> ids) {
        // The steps go first, which is much faster than a cascade train by train.
        transaction.deleteFrom(RUN_STEP).where(Rows.among(RUN_STEP.RUN_ID, ids)).execute();
        transaction.deleteFrom(RUN).where(Rows.among(RUN.RUN_ID, ids)).execute();
    }
}
