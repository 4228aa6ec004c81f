package org.trasse.db.live;

import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.LIVE_CONTRADICTION;
import static org.trasse.db.schema.Tables.LIVE_CYCLE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_SOURCE;
import static org.trasse.db.schema.Tables.SECTION_MOVES;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Pins;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.runs.RunCatalog;
import org.trasse.db.runs.RunStore;
import org.trasse.db.versions.VersionStore;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Contradiction;

/** The stored cycles of the live service of one area. */
public final class LiveStore {
    /** Every cycle is kept for this long. */
    private static final Duration ALL_KEPT = Duration.ofHours(1);

    /** After that, the first cycle in each such time is kept. */
    private static final Duration ONE_KEPT_IN = Duration.ofMinutes(10);

    private final DSLContext sql;
    private final RunStore runs;
    private final Pins pins;
    private final String area;
    private final String source;

    /** What is stored with a cycle beside its run. */
    public record Entry(Instant plannedAt, int reports, boolean decided, List<Contradiction> contradictions) {}

    /** A stored cycle. */
    public record Last(int run, Instant plannedAt) {}

    /** @param source says where the reports come from. A service goes on only from the cycles of the same source */
    public LiveStore(DSLContext sql, RunStore runs, Pins pins, String area, String source) {
        this.sql = sql;
        this.runs = runs;
        this.pins = pins;
        this.area = area;
        this.source = source;
    }

    /** The name of the area under which the windows of a service are stored. */
    public static String windowsOf(String area) {
        return area + "-live";
    }

    /** Keeps other processes from following the same area and source until this one ends. Returns false if one does already. */
    public boolean claim() {
        return pins.pinAlone(Pins.LIVE_SERVICES, (area + " " + source).hashCode());
    }

    /** Stores a cycle in one transaction, and returns the number of its run. */
    public int save(Settings settings, RunOutcome outcome, Entry entry) {
        pins.renew();
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            Integer previous = last(transaction)
                    .filter(last -> !last.plannedAt().isAfter(entry.plannedAt()))
                    .map(Last::run)
                    .orElse(null);
            int run = runs.save(
                    transaction, new RunStore.Request(RunStore.Kind.CYCLE, settings, null, previous), outcome);
            Copy.into(
                    transaction,
                    LIVE_CYCLE,
                    copy -> copy.row(run, area, source, entry.plannedAt(), entry.reports(), entry.decided()));
            Copy.each(
                    transaction,
                    LIVE_CONTRADICTION,
                    entry.contradictions(),
                    (copy, each, seq) -> copy.row(run, seq, each.train(), each.description()));
            return run;
        });
    }

    public Optional<Last> last() {
        return last(sql);
    }

    /**
     * Removes the cycles that are no longer kept. One in which the dispatcher decided stays for the whole time. The age of a
     * cycle from another source counts from when it was stored.
     */
    public void thin(Instant now, Duration kept) {
        OffsetDateTime at = now.atOffset(ZoneOffset.UTC);
        List<Integer> old = sql.fetch(
                        """
                        select run_id
                        from (select run_id, decided,
                                     extract(epoch from case when source = ? then ?::timestamptz - planned_at else now() - stored_at end) as age_s,
                                     row_number() over (partition by source, floor(extract(epoch from planned_at) / ?) order by run_id) as place
                              from live_cycle join run using (run_id)
                              where area = ? and run_id < (select max(run_id) from live_cycle where area = ?)) cycles
                        where age_s > ? or (age_s > ? and place > 1 and not decided)""", source, at, ONE_KEPT_IN.toSeconds(), area, area, kept.toSeconds(), ALL_KEPT.toSeconds())
                .getValues(0, Integer.class);
        sql.transaction(configuration -> RunCatalog.delete(configuration.dsl(), old));
    }

    /** Removes the windows and the fetched timetables that nothing uses any more, and the cached legs of the windows before those in use. */
    public void removeWindows(Set<Integer> inUse) {
        String name = windowsOf(area);
        List<Integer> over = sql.select(PROFILE_SET.PROFILE_SET_ID)
                .from(PROFILE_SET)
                .where(
                        PROFILE_SET.AREA.eq(name),
                        PROFILE_SET.PROFILE_SET_ID.notIn(inUse),
                        PROFILE_SET.PROFILE_SET_ID.lt(Collections.max(inUse)))
                .fetch(PROFILE_SET.PROFILE_SET_ID);
        pins.release(Pins.PROFILE_SETS, over::contains);
        sql.deleteFrom(SECTION_MOVES)
                .where(Rows.among(SECTION_MOVES.PROFILE_SET_ID, over))
                .execute();
        new VersionStore(sql).pruneSetsOf(name);
        List<Integer> fetched = sql.select(DATASET.DATASET_ID)
                .from(DATASET)
                .where(
                        DATASET.KIND.eq(Columns.text(DatasetKind.TIMETABLE)),
                        DSL.cardinality(DATASET.FILES).eq(0))
                .andNotExists(DSL.selectOne()
                        .from(PROFILE_SET_SOURCE)
                        .where(PROFILE_SET_SOURCE.DATASET_ID.eq(DATASET.DATASET_ID)))
                .fetch(DATASET.DATASET_ID);
        pins.release(Pins.DATASETS, fetched::contains);
        sql.transaction(configuration -> fetched.stream()
                .filter(id -> Pins.claim(configuration.dsl(), Pins.DATASETS, id))
                .forEach(id -> configuration
                        .dsl()
                        .deleteFrom(DATASET)
                        .where(DATASET.DATASET_ID.eq(id))
                        .execute()));
    }

    private Optional<Last> last(DSLContext context) {
        return context.selectFrom(LIVE_CYCLE)
                .where(LIVE_CYCLE.AREA.eq(area), LIVE_CYCLE.SOURCE.eq(source))
                .orderBy(LIVE_CYCLE.RUN_ID.desc())
                .limit(1)
                .fetchOptional(
                        row -> new Last(row.getRunId(), row.getPlannedAt().toInstant()));
    }
}
