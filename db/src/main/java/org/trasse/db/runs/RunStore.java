package org.trasse.db.runs;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.RUN;
import static org.trasse.db.schema.Tables.RUN_BLOCK;
import static org.trasse.db.schema.Tables.RUN_ITERATION;
import static org.trasse.db.schema.Tables.RUN_STEP;
import static org.trasse.db.schema.Tables.RUN_TRAIN;
import static org.trasse.db.schema.Tables.TRAIN;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.trasse.model.disruption.Settlement;
import org.trasse.model.history.RunOrders;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Advice;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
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
            RunOutcome.TrainOutcome result = outcome.trains().get(train);
            copy.row(id, number, input.entryDelaysS().get(train), result.cost(), result.fcfsCost());
        });
        Copy.each(transaction, RUN_STEP, numbers, (copy, number, train) -> {
            savePath(copy, id, number, false, plan.paths().get(train));
            if (fcfs != null) {
                savePath(copy, id, number, true, fcfs.paths().get(train));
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
        input.railway().filter(scenario -> scenario.constraints().stated()).ifPresent(scenario -> {
            SituationTables.save(transaction, id, scenario, plan);
            ServiceTables.save(transaction, id, scenario);
        });
        Optional<Advice> advice = Optional.ofNullable(outcome.advice());
        input.railway()
                .ifPresent(scenario -> OrderTables.save(
                        transaction, id, scenario, advice.map(Advice::orders).orElse(List.of())));
        advice.ifPresent(each -> AdviceTables.save(transaction, id, each));
        HistoryTables.save(transaction, id, outcome);
        return id;
    }

    private static void savePath(Copy copy, int id, int train, boolean fcfs, List<Step> path) {
        Copy.numbered(path, (step, seq) -> copy.row(id, train, fcfs, seq, step.leg(), step.departure()));
    }

    public Optional<Integer> latestId() {
        return sql.select(DSL.max(RUN.RUN_ID)).from(RUN).fetchOptional(0, Integer.class);
    }

    public Optional<StoredRun> load(int id) {
        return load(id, profiles::input);
    }

    private Optional<StoredRun> load(int id, BiFunction<Integer, List<Integer>, RunInput> inputs) {
        return sql.fetchOptional(RUN, RUN.RUN_ID.eq(id)).map(run -> {
            var rows = new RunRows(sql, id);
            Map<Integer, Integer> delays =
                    rows.of(RUN_TRAIN.RUN_ID).intoMap(RUN_TRAIN.TRAIN_NO, RUN_TRAIN.ENTRY_DELAY_S);
            profiles.pin(run.getProfileSetId());
            RunInput input = inputs.apply(run.getProfileSetId(), List.copyOf(delays.keySet()))
                    .delayedBy(List.copyOf(delays.values()));
            Solution solution = solution(rows, run, input.trainNumbers());
            var orders = new OrderTables(rows, input.trainNumbers()::indexOf);
            if (input instanceof Scenario scenario) {
                Scenario stated = SituationTables.load(rows, scenario, solution.plan());
                input = Settlement.of(stated.under(
                        stated.constraints().with(orders.book()).with(ServiceTables.load(rows, orders.changes()))));
            }
            int routeLimit = Objects.requireNonNullElse(run.getK(), Settings.UNLIMITED);
            return new StoredRun(
                    id,
                    input,
                    solution,
                    AdviceTables.load(rows, orders.issued()).orElse(null),
                    Columns.method(run.getMethod()),
                    routeLimit,
                    profiles.doubts(input.profileSetId()),
                    profiles.leftOut(input.profileSetId()),
                    profiles.credit(input.profileSetId()));
        });
    }

    /** Loads no profiles. Empty if there is no such run. */
    public Optional<RunOrders> orders(int id) {
        return sql.select(PROFILE_SET.PROFILE_SET_ID, PROFILE_SET.AREA)
                .from(RUN)
                .join(PROFILE_SET)
                .using(RUN.PROFILE_SET_ID)
                .where(RUN.RUN_ID.eq(id))
                .fetchOptional(set -> new RunOrders(
                        set.value2(),
                        new OrderTables(new RunRows(sql, id), number -> number).issued(),
                        sql.select(TRAIN.NAME)
                                .from(TRAIN)
                                .where(TRAIN.PROFILE_SET_ID.eq(set.value1()))
                                .orderBy(TRAIN.TRAIN_NO)
                                .fetch(TRAIN.NAME),
                        sql.select(BLOCK.NAME)
                                .from(BLOCK)
                                .where(BLOCK.PROFILE_SET_ID.eq(set.value1()))
                                .orderBy(BLOCK.BLOCK_NO)
                                .fetch(BLOCK.NAME)));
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
        var open = sql.select(RUN.RUN_ID).from(RUN).where(DSL.not(RUN.ANALYSED));
        for (int id : open.orderBy(RUN.PROFILE_SET_ID, RUN.TRAINS, RUN.RUN_ID).fetch(RUN.RUN_ID)) {
            load(id, inputs)
                    .ifPresent(run -> sql.transaction(configuration -> {
                        var claim = configuration.dsl().update(RUN).set(RUN.ANALYSED, true);
                        if (claim.where(RUN.RUN_ID.eq(id)).andNot(RUN.ANALYSED).execute() > 0) {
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
        run.setTrains(input.trainCount());
        run.setStatus(solution.status());
        run.setCost(solution.plan().cost());
        Plan fcfs = solution.fcfs();
        if (fcfs != null) {
            run.setFcfsCost(fcfs.cost());
        }
        run.setLowerBound(solution.lowerBound());
        solution.estimate().ifPresent(run::setEstimate);
        run.setSeconds(solution.seconds());
        List<Iteration> iterations = solution.iterations();
        run.setIterations(iterations.size());
        run.setLpS(iterations.stream().mapToDouble(Iteration::lpS).sum());
        run.setPricingS(iterations.stream().mapToDouble(Iteration::pricingS).sum());
        run.setCliquesS(iterations.stream().mapToDouble(Iteration::cliquesS).sum());
        run.setPaths(solution.statistics().paths());
        run.setCliques(solution.statistics().cliques());
        run.setMeanCliqueSize(solution.statistics().meanCliqueSize());
        run.setIntegerRelaxation(solution.statistics().integral());
        run.setAnalysed(true);
        run.insert();
        return run.getRunId();
    }

    private static Solution solution(RunRows rows, RunRecord run, List<Integer> trains) {
        Plan plan = plan(rows, trains, false, run.getCost());
        Plan fcfs = run.getFcfsCost() == null ? null : plan(rows, trains, true, run.getFcfsCost());
        var estimate = run.getEstimate() == null ? OptionalDouble.empty() : OptionalDouble.of(run.getEstimate());
        var priced = rows.of(RUN_BLOCK.RUN_ID, RUN_BLOCK.SHADOW_PRICE.gt(0.0));
        SearchStatistics statistics = statistics(run, priced.intoMap(RUN_BLOCK.BLOCK_NO, RUN_BLOCK.SHADOW_PRICE));
        return new Solution(plan, fcfs, run.getLowerBound(), estimate, run.getSeconds(), iterations(rows), statistics);
    }

    private static Plan plan(RunRows rows, List<Integer> trains, boolean fcfs, long cost) {
        Map<Integer, List<Step>> paths = rows.of(RUN_STEP.RUN_ID, RUN_STEP.FCFS.eq(fcfs))
                .intoGroups(RUN_STEP.TRAIN_NO, row -> new Step(row.getLegNo(), row.getDepartureS()));
        return new Plan(
                trains.stream()
                        .map(train -> paths.getOrDefault(train, List.of()))
                        .toList(),
                cost);
    }

    private static List<Iteration> iterations(RunRows rows) {
        return rows.of(RUN_ITERATION.RUN_ID)
                .map(row -> new Iteration(
                        row.getElapsedS(),
                        row.getRelaxation(),
                        row.getLowerBound(),
                        Columns.optional(row.getCost()),
                        row.getPaths(),
                        row.getCliques(),
                        row.getLpS(),
                        row.getPricingS(),
                        row.getCliquesS()));
    }
}
