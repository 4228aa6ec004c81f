package org.trasse.dispatch.measures;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.model.problem.Plan;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.search.Solution;

/** Works out what a solution means for each train and block. Every run passes here before it is stored or shown. */
public final class Outcomes {
    private Outcomes() {}

    /** Takes a solution in stored form, and has the checker accept both its plans first. */
    public static RunOutcome of(Formulation formulation, Solution solution) {
        RunInput input = formulation.input();
        Plan plan = formulation.checked(solution.plan());
        Optional<Plan> fcfs = Optional.ofNullable(solution.fcfs()).map(formulation::checked);
        Optional<Occupancy> occupancy = input.railway().map(scenario -> new Occupancy(scenario, plan));
        List<RunOutcome.TrainOutcome> trains = IntStream.range(0, plan.paths().size())
                .parallel()
                .mapToObj(train -> {
                    TrainDelay delay = TrainDelay.of(input, plan, train);
                    Long fcfsCost =
                            fcfs.map(first -> formulation.costOf(first, train)).orElse(null);
                    Integer fcfsExitS = fcfs.map(
                                    first -> TrainDelay.of(input, first, train).exitS())
                            .orElse(null);
                    List<TakenMeasure> measures = occupancy
                            .map(blocks -> MeasureFinder.of(input.railway().orElseThrow(), plan, blocks, train))
                            .orElse(List.of());
                    long cost = formulation.costOf(plan, train);
                    return new RunOutcome.TrainOutcome(
                            cost, fcfsCost, delay.exitS(), delay.primaryS(), fcfsExitS, measures);
                })
                .toList();
        return new RunOutcome(
                input, solution, trains, occupancy.map(Occupancy::loads).orElse(List.of()), null);
    }
}
