package org.trasse.usecase.history;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.measures.TrainDelay;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.sheet.Alteration;
import org.trasse.model.sheet.Alterations;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;
import org.trasse.usecase.dispatch.Conflict;

/**
 * What the diagrams of a run compare. The stored plans have passed the checker once more.
 *
 * @param forecast how the trains would run without dispatching; they run as booked, whatever the plan changes of the service, and have the conflicts that are listed
 */
public record RunAnalysis(
        Scenario scenario,
        Plan plan,
        Optional<Plan> fcfs,
        Plan forecast,
        List<Conflict> conflicts,
        List<RunOutcome.TrainOutcome> trains,
        List<Alteration> alterations) {
    /** Empty for the run of a problem file, which has no railway to draw. Its plans are checked all the same. */
    public static Optional<RunAnalysis> of(StoredRun run) {
        Formulation formulation = Formulation.of(run.input());
        RunOutcome outcome = Outcomes.of(formulation, run.solution());
        return run.input().railway().map(scenario -> of(formulation, outcome));
    }

    /** For a run on a railway. */
    public static RunAnalysis of(Formulation formulation, RunOutcome outcome) {
        Scenario scenario = formulation.input().railway().orElseThrow();
        Constraints asBooked =
                scenario.constraints().unsettled().with(Services.AS_BOOKED).with(OrderBook.EMPTY);
        Formulation booked = scenario.constraints().services().allowed().isEmpty()
                ? formulation
                : Formulation.of(scenario.under(asBooked));
        List<List<Step>> forecast = Forecast.paths(booked.plainProblem());
        // Idle second parts have no place in the problem, and conflict detection must not count them.
        List<Integer> running = IntStream.range(0, asBooked.trains().size())
                .filter(train -> asBooked.of(train).runs())
                .boxed()
                .toList();
        List<Conflict> conflicts =
                Conflict.among(scenario.only(running).under(asBooked), booked.plainProblem(), forecast);
        return new RunAnalysis(
                scenario,
                outcome.solution().plan(),
                Optional.ofNullable(outcome.solution().fcfs()),
                booked.stored(new Plan(forecast, 0)),
                conflicts,
                outcome.trains(),
                Alterations.of(outcome));
    }

    /** All trains of a profile set in their reference timetable. */
    public static RunAnalysis ofTimetable(Scenario all) {
        var onTime = new RunOutcome.TrainOutcome(0, null, 0, 0, null, List.of());
        return new RunAnalysis(
                all,
                all.reference(),
                Optional.empty(),
                all.reference(),
                List.of(),
                Collections.nCopies(all.trainNumbers().size(), onTime),
                List.of());
    }

    /** A train's delay on leaving the area under one of the plans. */
    public int exitDelayS(Plan under, int train) {
        return TrainDelay.of(scenario, under, train).exitS();
    }
}
