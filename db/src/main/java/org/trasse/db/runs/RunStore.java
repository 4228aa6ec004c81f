package org.trasse.db.runs;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.RUN_BLOCK;
import static org.trasse.db.schema.Tables.RUN_ITERATION;
import static org.trasse.db.schema.Tables.RUN_STEP;
import static org.trasse.db.schema.Tables.RUN_TRAIN;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.db.schema.tables.records.RunRecord;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Disturbance;

/** The history of dispatching runs. */
public final class RunStore {
    private final DSLContext sql;
    private final ProfileStore profiles;

    /** How a run came about. */
    public enum Kind {
        DISPATCH,
        /** One cycle of a rolling horizon. */
        CYCLE,
        /** The movements of all cycles, joined. */
        REALISED
    }

    /**
     * How a run was asked for.
     *
     * @param disturbance how its delays were drawn, if they were
     * @param previous the run before it in the same rolling horizon
     */
    public record Request(
            Kind kind,
            Settings settings,
            @Nullable Disturbance disturbance,
            @Nullable Integer previous) {}

    public RunStore(DSLContext sql, ProfileStore profiles) {
        this.sql = sql;
        this.profiles = profiles;
    }

    /** Stores the run in one transaction, and returns its id. */
    public int save(Request request, RunOutcome outcome) {
        return sql.transactionResult(configuration -> save(configuration.dsl(), request, outcome));
    }

    /** The same within a transaction of the caller's. */
    public int save(DSLContext transaction, Request request, RunOutcome outcome) {
        RunInput input = outcome.input();
        Solution solution = outcome.solution();
        Plan plan = solution.plan();
        Plan fcfs = solution.fcfs();
        int id = insert(transaction, request, input, solution);
        List<Integer> numbers = input.trainNumbers();
        Copy.each(transaction, RUN_TRAIN, numbers, (copy, number, train) -> {
            copy.row(
                    id,
                    number,
                    input.entryDelaysS().get(train),
                    outcome.trains().get(train).cost(),
                    outcome.trains().get(train).fcfsCost());
        });
        Copy.each(transaction, RUN_STEP, numbers, (copy, number, train) -> {
            Copy.numbered(
                    plan.paths().get(train),
                    (step, seq) -> copy.row(id, number, false, seq, step.leg(), step.departure()));
            if (fcfs != null) {
                Copy.numbered(
                        fcfs.paths().get(train),
                        (step, seq) -> copy.row(id, number, true, seq, step.leg(), step.departure()));
            }
        });
        Copy.each(transaction, RUN_ITERATION, solution.iterations(), (copy, i, index) -> {
            copy.row(
                    id,
                    index + 1,
                    i.elapsedS(),
                    i.relaxation(),
                    i.lowerBound(),
                    i.cost().isPresent() ? i.cost().getAsLong() : null,
                    i.paths(),
                    i.cliques(),
                    i.lpS(),
                    i.pricingS(),
                    i.cliquesS());
        });
        input.railway()
                .filter(scenario -> scenario.constraints().stated())
                .ifPresent(scenario -> SituationTables.save(transaction, id, scenario, plan));
        HistoryTables.save(transaction, id, outcome);
        return id;
    }

    public Optional<Integer> latestId() {
        return sql.select(DSL.max(RUN.RUN_ID)).from(RUN).fetchOptional(0, Integer.class);
    }

    public Optional<StoredRun> load(int id) {
        return load(id, profiles::input);
    }

    private Optional<StoredRun> load(int id, BiFunction<Integer, List<Integer>, RunInput> inputs) {
        return sql.fetchOptional(RUN, RUN.RUN_ID.eq(id)).map(run -> {
            Map<Integer, Integer> delays = sql.selectFrom(RUN_TRAIN)
                    .where(RUN_TRAIN.RUN_ID.eq(id))
                    .orderBy(RUN_TRAIN.TRAIN_NO)
                    .fetchMap(RUN_TRAIN.TRAIN_NO, RUN_TRAIN.ENTRY_DELAY_S);
            profiles.pin(run.getProfileSetId());
            RunInput input = inputs.apply(run.getProfileSetId(), List.copyOf(delays.keySet()))
                    .delayedBy(List.copyOf(delays.values()));
            Plan plan = plan(id, false, run.getCost());
            Plan fcfs = run.getFcfsCost() == null ? null : plan(id, true, run.getFcfsCost());
            return new StoredRun(
                    id,
                    input.railway()
                            .<RunInput>map(scenario -> SituationTables.load(sql, id, scenario, plan))
                            .orElse(input),
                    new Solution(
                            plan,
                            fcfs,
                            run.getLowerBound(),
                            run.getEstimate() == null ? OptionalDouble.empty() : OptionalDouble.of(run.getEstimate()),
                            run.getSeconds(),
                            iterations(id),
                            statistics(
                                    run,
                                    sql.selectFrom(RUN_BLOCK)
                                            .where(RUN_BLOCK.RUN_ID.eq(id), RUN_BLOCK.SHADOW_PRICE.gt(0.0))
                                            .fetchMap(RUN_BLOCK.BLOCK_NO, RUN_BLOCK.SHADOW_PRICE))),
                    Columns.method(run.getMethod()),
                    Objects.requireNonNullElse(run.getK(), Settings.UNLIMITED));
        });
    }

    /** Works out for the runs of earlier releases what is now stored with each. */
    public void completeHistory(Function<StoredRun, RunOutcome> outcome) {
        // Loading the profiles is most of the work, and most runs have the same trains as the one before.
        var last = new AtomicReference<@Nullable RunInput>();
        BiFunction<Integer, List<Integer>, RunInput> inputs =
                (set, trains) -> requireNonNull(last.updateAndGet(known -> known != null
                                && known.profileSetId() == set
                                && known.trainNumbers().equals(trains)
                        ? known
                        : profiles.input(set, trains)));
        for (int id : sql.select(RUN.RUN_ID)
                .from(RUN)
                .where(DSL.not(RUN.ANALYSED))
                .orderBy(RUN.PROFILE_SET_ID, RUN.TRAINS, RUN.RUN_ID)
                .fetch(RUN.RUN_ID)) {
            load(id, inputs)
                    .ifPresent(run -> sql.transaction(configuration -> {
                        if (configuration
                                        .dsl()
                                        .update(RUN)
                                        .set(RUN.ANALYSED, true)
                                        .where(RUN.RUN_ID.eq(id))
                                        .andNot(RUN.ANALYSED)
                                        .execute()
                                > 0) {
                            HistoryTables.save(configuration.dsl(), id, outcome.apply(run));
                        }
                    }));
        }
    }

    public static SearchStatistics statistics(RunRecord run, Map<Integer, Double> prices) {
        return run.getPaths() == null
                ? SearchStatistics.NONE
                : new SearchStatistics(
                        run.getPaths(), run.getCliques(), run.getMeanCliqueSize(), run.getIntegerRelaxation(), prices);
    }

    private static int insert(DSLContext sql, Request request, RunInput input, Solution solution) {
        Settings settings = request.settings();
        Disturbance disturbance = request.disturbance();
        RunRecord run = sql.newRecord(RUN);
        run.setKind(Columns.text(request.kind()));
        run.setPreviousRunId(request.previous());
        run.setProfileSetId(input.profileSetId());
        run.setMethod(settings.method().toString());
        run.setPricing(settings.pricing().toString());
        run.setSolver(settings.solver().toString());
        run.setTimeLimitS(settings.timeLimitS());
        run.setGapLimit(settings.gap());
        run.setThreads(settings.threads());
        run.setIterationLimit(Columns.unlessUnlimited(settings.iterationLimit()));
        run.setK(Columns.unlessUnlimited(settings.routeLimit()));
        if (disturbance != null) {
            run.setSeed(disturbance.seed());
            run.setDelayedShare(disturbance.delayedShare());
            run.setMeanDelayS(disturbance.meanDelayS());
        }
        run.setTrains(input.trainNumbers().size());
        run.setStatus(solution.status());
        run.setCost(solution.plan().cost());
        Plan fcfs = solution.fcfs();
        if (fcfs != null) {
            run.setFcfsCost(fcfs.cost());
        }
        run.setLowerBound(solution.lowerBound());
        solution.estimate().ifPresent(run::setEstimate);
        run.setSeconds(solution.seconds());
        run.setIterations(solution.iterations().size());
        run.setLpS(solution.iterations().stream().mapToDouble(Iteration::lpS).sum());
        run.setPricingS(
                solution.iterations().stream().mapToDouble(Iteration::pricingS).sum());
        run.setCliquesS(
                solution.iterations().stream().mapToDouble(Iteration::cliquesS).sum());
        run.setPaths(solution.statistics().paths());
        run.setCliques(solution.statistics().cliques());
        run.setMeanCliqueSize(solution.statistics().meanCliqueSize());
        run.setIntegerRelaxation(solution.statistics().integral());
        run.setAnalysed(true);
        run.insert();
        return run.getRunId();
    }

    private Plan plan(int id, boolean fcfs, long cost) {
        Map<Integer, List<Step>> paths = sql.selectFrom(RUN_STEP)
                .where(RUN_STEP.RUN_ID.eq(id), RUN_STEP.FCFS.eq(fcfs))
                .orderBy(RUN_STEP.TRAIN_NO, RUN_STEP.SEQ)
                .fetchGroups(RUN_STEP.TRAIN_NO, row -> new Step(row.getLegNo(), row.getDepartureS()));
        return new Plan(List.copyOf(paths.values()), cost);
    }

    private List<Iteration> iterations(int id) {
        return sql.selectFrom(RUN_ITERATION)
                .where(RUN_ITERATION.RUN_ID.eq(id))
                .orderBy(RUN_ITERATION.ITERATION_NO)
                .fetch(row -> new Iteration(
                        row.getElapsedS(),
                        row.getRelaxation(),
                        row.getLowerBound(),
                        row.getCost() == null ? OptionalLong.empty() : OptionalLong.of(row.getCost()),
                        row.getPaths(),
                        row.getCliques(),
                        row.getLpS(),
                        row.getPricingS(),
                        row.getCliquesS()));
    }
}
