package org.trasse.dispatch.portions;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;

/** A scenario solved to its proven optimum, with orders that the simulator finds to be enough. */
record Dispatched(ScenarioFormulation formulation, Solution solution, Advice advice) {
    static final Settings SETTINGS = Settings.of(Method.PMC_CG, 60, 1);

    static Dispatched of(Scenario scenario) {
        var formulation = new ScenarioFormulation(scenario);
        Problem problem = formulation.problem();
        Solution found = formulation.stored(new Optimizer(SETTINGS)
                .solve(
                        problem,
                        ConflictTable.derivedFrom(problem),
                        SearchListener.NONE,
                        formulation.warmStart(Method.PMC_CG),
                        60)
                .solution());
        Advisor.Advised advised = new Advisor(
                        formulation, RouteLimit.of(scenario, problem, Settings.UNLIMITED, List.of()))
                .advise(found, Method.PMC_CG);
        assertThat(found.optimal()).isTrue();
        assertThat(advised.advice().simulatedDelayS())
                .isEqualTo(advised.advice().delayS());
        formulation.checked(advised.solution().plan());
        return new Dispatched(formulation, advised.solution(), advised.advice());
    }

    /** The trains where they are at a time, after some updates that are known from the start. */
    static Scenario at(int nowS, Scenario all, Update... updates) {
        var traffic = new TrafficState(all, Situation.NONE);
        List.of(updates).forEach(traffic::apply);
        return nowS == Constraints.NO_TIME
                ? traffic.scenario(
                        nowS, all.trainNumbers().stream().filter(traffic::runs).toList())
                : Snapshot.of(all, conflicts(all), situation(nowS, Allowance.NONE, updates), all.trainNumbers())
                        .scenario();
    }

    static Scenario under(Scenario all, Update... updates) {
        return at(Constraints.NO_TIME, all, updates);
    }

    static ConflictTable conflicts(Scenario all) {
        return ConflictTable.derivedFrom(all.set().problemOf(List.of()));
    }

    static Update late(int train, int delayS) {
        return Update.Report.ofDelay(Constraints.NO_TIME, train, delayS);
    }

    static Update closed(int block, int fromS, int toS) {
        return new Update.Works(Constraints.NO_TIME, new Constraints.Closure("the works", fromS, toS, List.of(block)));
    }

    /** The same where trains may be cancelled. */
    static Dispatched cancelling(Scenario all, Update... updates) {
        var allowance = new Allowance(Set.of(ServiceMeasure.CANCEL), Allowance.USUAL_TURN_S, Map.of());
        var open = new ScenarioFormulation(
                Snapshot.of(all, conflicts(all), situation(Constraints.NO_TIME, allowance, updates), all.trainNumbers())
                        .scenario());
        ServiceSearch.Found found = new ServiceSearch(SETTINGS)
                .solve(open, conflicts(all), open.warmStart(Method.PMC_CG), 60, SearchListener.NONE);
        Advisor.Advised advised =
                new Advisor(found.formulation(), RouteLimit.NONE).advise(found.solution(), Method.PMC_CG);
        found.formulation().checked(advised.solution().plan());
        assertThat(advised.solution().lowerBound())
                .isLessThanOrEqualTo(advised.solution().plan().cost());
        return new Dispatched(found.formulation(), advised.solution(), advised.advice());
    }

    List<String> cancelled() {
        Scenario run = formulation.input();
        return run.constraints()
                .services()
                .changesOf(ServiceChange.Cancellation.class)
                .map(change -> run.trainName(change.train()))
                .sorted()
                .toList();
    }

    private static Situation situation(int nowS, Allowance allowance, Update... updates) {
        return new Situation(
                nowS,
                Objective.EXIT,
                Map.of(),
                List.of(updates),
                List.of(),
                List.of(),
                List.of(),
                Prices.NONE,
                allowance);
    }

    long cost() {
        return solution.plan().cost();
    }

    /** Each train's track, arrival and departure in Mitte, with a dash for what it lacks. */
    List<String> inMitte() {
        Scenario scenario = formulation.input();
        return IntStream.range(0, scenario.set().trains().size())
                .mapToObj(train -> StopTime.of(scenario, solution.plan(), train).stream()
                        .filter(time -> time.stop().point().equals("M"))
                        .map(StopTime::actual)
                        .map(at -> "track " + at.track() + " " + text(at.arrivalS()) + " " + text(at.departureS()))
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    List<String> measures() {
        return Outcomes.of(formulation, solution).trains().stream()
                .flatMap(train -> train.measures().stream())
                .map(TakenMeasure::sentence)
                .toList();
    }

    private static String text(OptionalInt timeS) {
        return timeS.isPresent() ? Integer.toString(timeS.getAsInt()) : "-";
    }
}
