package org.trasse.usecase.history;

import java.util.List;
import java.util.Optional;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.measures.Outcomes;
import org.trasse.dispatch.measures.TrainDelay;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.dispatch.Conflict;

/**
 * What the diagrams of a run compare. The stored plans have passed the checker once more.
 *
 * @param forecast how the trains would run without dispatching; it has the conflicts that are listed
 */
public record RunAnalysis(
        Scenario scenario,
        Plan plan,
        Optional<Plan> fcfs,
        Plan forecast,
        List<Conflict> conflicts,
        List<RunOutcome.TrainOutcome> trains) {
    /** Empty for the run of a problem file, which has no railway to draw. Its plans are checked all the same. */
    public static Optional<RunAnalysis> of(StoredRun run) {
        Formulation formulation = Formulation.of(run.input());
        Plan plan = formulation.checked(run.solution().plan());
        Optional<Plan> fcfs = Optional.ofNullable(run.solution().fcfs()).map(formulation::checked);
        return run.input().railway().map(scenario -> {
            List<List<Step>> forecast = Forecast.paths(formulation.plainProblem());
            List<Conflict> conflicts = Conflict.among(scenario, formulation.plainProblem(), forecast);
            var trains = Outcomes.of(formulation, run.solution()).trains();
            return new RunAnalysis(scenario, plan, fcfs, formulation.stored(new Plan(forecast, 0)), conflicts, trains);
        });
    }

    /** A train's delay on leaving the area under one of the plans. */
    public int exitDelayS(Plan under, int train) {
        return TrainDelay.of(scenario, under, train).exitS();
    }
}
