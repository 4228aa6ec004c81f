package org.trasse.dispatch.horizon;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.model.orders.Advice;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/** Finds the plan and the orders of each cycle. Its search starts from what the cycle before has left. */
public final class CyclePlanner {
    private final ConflictTable conflicts;
    private final Settings settings;
    private @Nullable Carryover carryover;
    private volatile Runnable running = () -> {};

    public CyclePlanner(ConflictTable conflicts, Settings settings) {
        this.conflicts = conflicts;
        this.settings = settings;
    }

    /** Makes a running search hand in its best plan. Any thread may call it. */
    public void interrupt() {
        running.run();
    }

    /**
     * Plans the trains of a formulation, and sets them on their new paths.
     *
     * @param limitS once it has a plan, the search ends after this long
     * @param boundsHold false if anything has become possible since the last cycle
     * @throws NoPlanException with the movements unchanged
     */
    public PlannedCycle plan(TrainMovements movements, ScenarioFormulation stated, double limitS, boolean boundsHold) {
        ScenarioFormulation formulation = stated;
        List<Integer> trains = formulation.input().trainNumbers();
        Plan before = movements.planOf(trains);
        Plan hint = formulation.ofProblem(before);
        RouteLimit routes =
                RouteLimit.of(formulation.input(), formulation.problem(), settings.routeLimit(), hint.paths());
        boolean advises = settings.method() != Method.FCFS;
        Solution solution;
        WarmStart remainder = null;
        CompletableFuture<Advisor> advisor = null;
        if (formulation.input().constraints().services().isOpen()) {
            var search = new ServiceSearch(settings);
            running = search::stop;
            ServiceSearch.Found found =
                    search.solve(formulation, conflicts, WarmStart.of(hint), limitS, SearchListener.NONE);
            formulation = found.formulation();
            solution = found.solution();
            movements
                    .traffic()
                    .changes()
                    .replace(
                            trains, formulation.input().constraints().services().changes());
        } else {
            // The search ends by the clock, so whatever is done beside it does not keep the dispatcher waiting.
            advisor = advises ? CompletableFuture.supplyAsync(() -> new Advisor(stated, routes)) : null;
            var optimizer = new Optimizer(settings);
            running = optimizer::stop;
            WarmStart warm = carryover == null
                    ? WarmStart.of(hint)
                    : carryover.into(formulation, trains, movements.nowS(), hint, boundsHold);
            Optimizer.Outcome outcome = optimizer.solve(
                    routes.apply(formulation.problem()),
                    formulation.conflicts(conflicts),
                    SearchListener.NONE,
                    warm,
                    limitS);
            solution = formulation.stored(outcome.solution());
            remainder = outcome.remainder();
        }
        Advice advice = null;
        List<String> notes = List.of();
        if (advises) {
            Advisor.Advised advised = (advisor == null ? new Advisor(formulation, routes) : advisor.join())
                    .advise(solution, settings.method());
            solution = advised.solution();
            advice = advised.advice();
            notes = advised.warnings();
        }
        int replanned = 0;
        for (int i = 0; i < trains.size(); i++) {
            List<Step> old = before.paths().get(i);
            replanned += old.isEmpty() || old.equals(solution.plan().paths().get(i)) ? 0 : 1;
            movements.follow(trains.get(i), solution.plan().paths().get(i));
        }
        carryover = remainder == null ? null : new Carryover(formulation, trains, solution.plan(), remainder);
        var cycle = new PlannedCycle(formulation, solution, advice, List.of(), List.of(), replanned, notes);
        movements.traffic().give(cycle.given());
        return cycle;
    }
}
