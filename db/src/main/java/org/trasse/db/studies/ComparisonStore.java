package org.trasse.db.studies;

import static org.trasse.db.schema.Tables.COMPARISON;
import static org.trasse.db.schema.Tables.COMPARISON_FIGURE;
import static org.trasse.db.schema.Tables.COMPARISON_RUN;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.RUN_MEASURE;
import static org.trasse.db.schema.Tables.TRAIN_DELAY;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.runs.RunStore;
import org.trasse.db.schema.tables.records.ComparisonRecord;
import org.trasse.db.schema.tables.records.ComparisonRunRecord;
import org.trasse.model.Fingerprint;
import org.trasse.model.run.Comparison;
import org.trasse.model.run.RunOutcome;

/** The comparisons, and which of their draws have been run. */
public final class ComparisonStore {
    private final DSLContext sql;
    private final RunStore runs;
    private final Backlog backlog;

    /** One side of a draw that is waiting for its run. */
    public record Job(int id, Comparison comparison, Comparison.Draw draw) {}

    /** A comparison in a list, with the names of its two areas and the number of its runs that are stored. */
    public record Entry(int id, Comparison comparison, String base, String variant, int runs) {}

    public ComparisonStore(DSLContext sql, RunStore runs) {
        this.sql = sql;
        this.runs = runs;
        backlog = new Backlog(
                sql,
                StudyQueue.Kind.SIDE,
                COMPARISON_RUN.COMPARISON_RUN_ID,
                COMPARISON_RUN.RUN_ID,
                COMPARISON_RUN.FAILURE);
    }

    public Backlog backlog() {
        return backlog;
    }

    /** The id of a comparison, which is stored if it is new. */
    public int idOf(Comparison comparison) {
        ComparisonRecord row = sql.newRecord(COMPARISON);
        row.setBaseProfileSetId(comparison.baseId());
        row.setVariantProfileSetId(comparison.variantId());
        comparison.trains().ifPresent(row::setTrains);
        row.setDelayedShare(comparison.delayedShare());
        row.setMeanDelayS(comparison.meanDelayS());
        row.setTimeLimitS(comparison.timeLimitS());
        row.setSituation(comparison.situation());
        row.setSituationHash(new Fingerprint().add(comparison.situation()).hex());
        Condition same = DSL.and(DSL.condition(row), COMPARISON.TRAINS.isNotDistinctFrom(row.getTrains()));
        if (!sql.fetchExists(COMPARISON, same)) {
            sql.insertInto(COMPARISON).set(row).onConflictDoNothing().execute();
        }
        return sql.fetchSingle(COMPARISON, same).getComparisonId();
    }

    public Optional<Comparison> find(int id) {
        return sql.fetchOptional(COMPARISON, COMPARISON.COMPARISON_ID.eq(id)).map(ComparisonStore::comparison);
    }

    /** The latest first. */
    public List<Entry> list() {
        Map<Integer, String> areas = sql.selectFrom(PROFILE_SET).fetchMap(PROFILE_SET.PROFILE_SET_ID, PROFILE_SET.AREA);
        return sql.selectFrom(COMPARISON)
                .orderBy(COMPARISON.COMPARISON_ID.desc())
                .fetch()
                .map(row -> new Entry(
                        row.getComparisonId(),
                        comparison(row),
                        areas.getOrDefault(row.getBaseProfileSetId(), ""),
                        areas.getOrDefault(row.getVariantProfileSetId(), ""),
                        sql.fetchCount(
                                COMPARISON_RUN,
                                COMPARISON_RUN.COMPARISON_ID.eq(row.getComparisonId()),
                                COMPARISON_RUN.RUN_ID.isNotNull())));
    }

    /** Adds draws to a comparison, and returns the ids of those without a run, in the order given. */
    public List<Integer> plan(int comparison, List<Comparison.Draw> draws) {
        var table = COMPARISON_RUN;
        var insert = sql.batch(sql.insertInto(table, table.COMPARISON_ID, table.SEED, table.OF_VARIANT)
                .values(0, 0L, false)
                .onConflictDoNothing());
        for (Comparison.Draw draw : draws) {
            insert = insert.bind(comparison, draw.seed(), draw.ofVariant());
        }
        insert.execute();
        Map<Comparison.Draw, Integer> open = sql.selectFrom(table)
                .where(table.COMPARISON_ID.eq(comparison), table.RUN_ID.isNull())
                .fetchMap(ComparisonStore::draw, ComparisonRunRecord::getComparisonRunId);
        List<Integer> ids = draws.stream()
                .flatMap(draw -> Stream.ofNullable(open.get(draw)))
                .toList();
        backlog.reopen(ids);
        return ids;
    }

    /** Nothing if it has its run by now, or is gone. */
    public Optional<Job> job(int id) {
        return sql.fetchOptional(
                        COMPARISON_RUN, COMPARISON_RUN.COMPARISON_RUN_ID.eq(id), COMPARISON_RUN.RUN_ID.isNull())
                .flatMap(row -> find(row.getComparisonId()).map(comparison -> new Job(id, comparison, draw(row))));
    }

    /** Stores a job's run, and says whether it was the first to do so. */
    public boolean complete(Job job, RunStore.Request request, RunOutcome outcome) {
        return backlog.complete(job.id(), transaction -> runs.save(transaction, request, outcome), Map.of());
    }

    /** Of every run of a comparison that is stored, by seed. */
    public List<Comparison.Result> results(int comparison) {
        var rows = sql.select()
                .from(COMPARISON_RUN)
                .join(RUN)
                .on(RUN.RUN_ID.eq(COMPARISON_RUN.RUN_ID))
                .where(COMPARISON_RUN.COMPARISON_ID.eq(comparison))
                .orderBy(COMPARISON_RUN.SEED)
                .fetch();
        List<Integer> ids = rows.getValues(RUN.RUN_ID);
        Map<Integer, List<Map.Entry<String, Comparison.Delay>>> delays = Rows.grouped(
                sql.select(
                                TRAIN_DELAY.RUN_ID,
                                TRAIN_DELAY.TRAIN,
                                TRAIN_DELAY.EXIT_DELAY_S,
                                TRAIN_DELAY.KNOCK_ON_DELAY_S)
                        .from(TRAIN_DELAY)
                        .where(Rows.among(TRAIN_DELAY.RUN_ID, ids))
                        .orderBy(TRAIN_DELAY.RUN_ID),
                row -> Map.entry(row.getString(2), new Comparison.Delay(row.getInt(3), row.getInt(4))));
        Map<Integer, List<Map.Entry<String, Integer>>> lost = Rows.grouped(
                sql.select(RUN_MEASURE.RUN_ID, RUN_MEASURE.POINT_CODE, DSL.sum(RUN_MEASURE.LOST_S))
                        .from(RUN_MEASURE)
                        .where(
                                Rows.among(RUN_MEASURE.RUN_ID, ids),
                                RUN_MEASURE.CAUSE.isNotNull(),
                                RUN_MEASURE.LOST_S.gt(0))
                        .groupBy(RUN_MEASURE.RUN_ID, RUN_MEASURE.POINT_CODE)
                        .orderBy(RUN_MEASURE.RUN_ID),
                row -> Map.entry(row.getString(2), row.getInt(3)));
        return rows.map(row -> new Comparison.Result(
                draw(row.into(COMPARISON_RUN)),
                row.get(RUN.COST),
                row.get(RUN.LOWER_BOUND),
                asMap(delays.getOrDefault(row.get(RUN.RUN_ID), List.of())),
                asMap(lost.getOrDefault(row.get(RUN.RUN_ID), List.of()))));
    }

    /** Why some of its draws have no run. */
    public List<String> failures(int comparison) {
        return sql.selectFrom(COMPARISON_RUN)
                .where(COMPARISON_RUN.COMPARISON_ID.eq(comparison), COMPARISON_RUN.FAILURE.isNotNull())
                .orderBy(COMPARISON_RUN.COMPARISON_RUN_ID)
                .fetch(COMPARISON_RUN.FAILURE);
    }

    /** Replaces the figures that the views show. */
    public void saveFigures(int comparison, int draws, List<Comparison.Figure> figures) {
        sql.transaction(configuration -> {
            DSLContext transaction = configuration.dsl();
            transaction
                    .selectFrom(COMPARISON)
                    .where(COMPARISON.COMPARISON_ID.eq(comparison))
                    .forNoKeyUpdate()
                    .execute();
            transaction
                    .deleteFrom(COMPARISON_FIGURE)
                    .where(COMPARISON_FIGURE.COMPARISON_ID.eq(comparison))
                    .execute();
            Copy.each(
                    transaction,
                    COMPARISON_FIGURE,
                    figures,
                    (copy, figure, seq) -> copy.row(
                            comparison,
                            figure.name(),
                            figure.point(),
                            draws,
                            figure.base(),
                            figure.variant(),
                            figure.low(),
                            figure.high(),
                            figure.verdict().toString()));
        });
    }

    private static <T> Map<String, T> asMap(List<Map.Entry<String, T>> entries) {
        return entries.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static Comparison comparison(ComparisonRecord row) {
        return new Comparison(
                row.getBaseProfileSetId(),
                row.getVariantProfileSetId(),
                row.getTrains() == null ? OptionalInt.empty() : OptionalInt.of(row.getTrains()),
                row.getDelayedShare(),
                row.getMeanDelayS(),
                row.getTimeLimitS(),
                row.getSituation());
    }

    private static Comparison.Draw draw(ComparisonRunRecord row) {
        return new Comparison.Draw(row.getSeed(), row.getOfVariant());
    }
}
