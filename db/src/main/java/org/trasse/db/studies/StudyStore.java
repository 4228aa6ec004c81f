package org.trasse.db.studies;

import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.STUDY;
import static org.trasse.db.schema.Tables.STUDY_RUN;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.runs.RunStore;
import org.trasse.db.schema.tables.records.RunRecord;
import org.trasse.db.schema.tables.records.StudyRecord;
import org.trasse.db.schema.tables.records.StudyRunRecord;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Study;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Disturbance;

/** The grids of studies, and which of their draws have been run. */
public final class StudyStore {
    private final DSLContext sql;
    private final RunStore runs;
    private final Backlog backlog;

    /** A draw that is waiting for its run. */
    public record Job(int id, Study study, Study.Draw draw) {}

    public StudyStore(DSLContext sql, RunStore runs) {
        this.sql = sql;
        this.runs = runs;
        backlog = new Backlog(sql, StudyQueue.Kind.DRAW, STUDY_RUN.STUDY_RUN_ID, STUDY_RUN.RUN_ID, STUDY_RUN.FAILURE);
    }

    public Backlog backlog() {
        return backlog;
    }

    /** The id of a study, which is stored if it is new. */
    public int idOf(Study study) {
        Settings base = study.base();
        StudyRecord row = sql.newRecord(STUDY);
        row.setProfileSetId(study.profileSetId());
        row.setName(study.name());
        row.setDelayedShare(study.draws().delayedShare());
        row.setMeanDelayS(study.draws().meanDelayS());
        row.setPricing(base.pricing().toString());
        row.setSolver(base.solver().toString());
        row.setIterationLimit(Columns.unlessUnlimited(base.iterationLimit()));
        Condition same = DSL.and(DSL.condition(row), STUDY.ITERATION_LIMIT.isNotDistinctFrom(row.getIterationLimit()));
        if (!sql.fetchExists(STUDY, same)) {
            sql.insertInto(STUDY).set(row).onConflictDoNothing().execute();
        }
        return sql.fetchSingle(STUDY, same).getStudyId();
    }

    /** Adds draws to a study's grid, and returns the ids of those without a run, in the order given. */
    public List<Integer> plan(int study, List<Study.Draw> draws) {
        var run = STUDY_RUN;
        var columns = List.of(run.STUDY_ID, run.TRAINS, run.K, run.METHOD, run.GAP_LIMIT, run.TIME_LIMIT_S, run.SEED);
        var insert = sql.batch(
                sql.insertInto(run, columns).values(0, 0, 0, "", 0.0, 0.0, 0L).onConflictDoNothing());
        for (Study.Draw draw : draws) {
            Study.Cell cell = draw.cell();
            Integer k = Columns.unlessUnlimited(cell.k());
            String method = cell.method().toString();
            insert = insert.bind(study, cell.trains(), k, method, cell.gap(), cell.timeLimitS(), draw.seed());
        }
        insert.execute();
        Map<Study.Draw, Integer> open = sql.selectFrom(STUDY_RUN)
                .where(STUDY_RUN.STUDY_ID.eq(study), STUDY_RUN.RUN_ID.isNull())
                .fetchMap(StudyStore::draw, StudyRunRecord::getStudyRunId);
        List<Integer> ids = draws.stream()
                .flatMap(draw -> Stream.ofNullable(open.get(draw)))
                .toList();
        backlog.reopen(ids);
        return ids;
    }

    /** Nothing if the draw has its run by now, or is gone. */
    public Optional<Job> job(int id) {
        return sql.fetchOptional(STUDY_RUN, STUDY_RUN.STUDY_RUN_ID.eq(id), STUDY_RUN.RUN_ID.isNull())
                .map(row -> {
                    StudyRecord study = sql.fetchSingle(STUDY, STUDY.STUDY_ID.eq(row.getStudyId()));
                    int iterations = Objects.requireNonNullElse(study.getIterationLimit(), Settings.UNLIMITED);
                    var pricing = Columns.constant(Settings.Pricing.class, study.getPricing());
                    var solver = Columns.constant(Settings.Solver.class, study.getSolver());
                    var base = new Settings(Method.PAPER, 0, 0, 1, iterations, pricing, solver);
                    var draws = new Disturbance(0, study.getDelayedShare(), study.getMeanDelayS());
                    return new Job(id, new Study(study.getProfileSetId(), study.getName(), base, draws), draw(row));
                });
    }

    /** Stores a draw's run, and says whether it was the first to do so. */
    public boolean complete(Job job, BigInteger routingOptions, RunStore.Request request, RunOutcome outcome) {
        return backlog.complete(
                job.id(),
                transaction -> runs.save(transaction, request, outcome),
                Map.of(STUDY_RUN.ROUTING_OPTIONS, new BigDecimal(routingOptions)));
    }

    /** Of every draw of a study that has been run. */
    public List<Study.Result> results(int study) {
        var rows = sql.select()
                .from(STUDY_RUN)
                .join(RUN)
                .on(RUN.RUN_ID.eq(STUDY_RUN.RUN_ID))
                .where(STUDY_RUN.STUDY_ID.eq(study))
                .orderBy(STUDY_RUN.STUDY_RUN_ID)
                .fetch();
        Function<Study.Draw, List<Long>> problem =
                draw -> List.of((long) draw.cell().trains(), (long) draw.cell().k(), draw.seed());
        Map<List<Long>, Long> optima = new HashMap<>();
        rows.stream()
                .filter(row -> row.get(RUN.COST).equals(row.get(RUN.LOWER_BOUND)))
                .forEach(row -> optima.put(problem.apply(draw(row.into(STUDY_RUN))), row.get(RUN.COST)));
        return rows.map(row -> {
            Study.Draw draw = draw(row.into(STUDY_RUN));
            RunRecord run = row.into(RUN);
            return new Study.Result(
                    draw,
                    row.get(STUDY_RUN.ROUTING_OPTIONS).toBigIntegerExact(),
                    run.getCost(),
                    Columns.optional(run.getFcfsCost()),
                    run.getLowerBound(),
                    Columns.optional(optima.get(problem.apply(draw))),
                    run.getSeconds(),
                    RunStore.statistics(run, Map.of()),
                    run.getIterations(),
                    run.getPricingS(),
                    run.getCliquesS(),
                    run.getLpS());
        });
    }

    private static Study.Draw draw(StudyRunRecord row) {
        int k = Objects.requireNonNullElse(row.getK(), Settings.UNLIMITED);
        Method method = Columns.method(row.getMethod());
        var cell = new Study.Cell(method, row.getGapLimit(), row.getTimeLimitS(), row.getTrains(), k);
        return new Study.Draw(cell, row.getSeed());
    }
}
