package org.trasse.dispatch.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.TwoStations;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Solution;

class OutcomesTest {
    private final Scenario late = new TwoStations()
            .train("RB 1", 1000, 300)
            .train("RE 2", 1300, 200)
            .scenario()
            .delayedBy(List.of(100, 0));

    private RunOutcome outcome(long cost, Step second) {
        var plan = new Plan(List.of(List.of(new Step(0, 1100)), List.of(second)), cost);
        return Outcomes.of(
                Formulation.of(late),
                new Solution(plan, null, 0, OptionalDouble.empty(), 0, List.of(), SearchStatistics.NONE));
    }

    @Test
    void aTrainThatWaitsHasAKnockOnDelayAndNamesItsCause() {
        List<RunOutcome.TrainOutcome> trains = outcome(200, new Step(0, 1400)).trains();

        assertThat(trains).extracting(RunOutcome.TrainOutcome::exitDelayS).containsExactly(100, 100);
        assertThat(trains).extracting(RunOutcome.TrainOutcome::primaryDelayS).containsExactly(100, 0);
        assertThat(trains.get(0).measures()).isEmpty();
        assertThat(trains.get(1).measures())
                .extracting(TakenMeasure::sentence)
                .containsExactly("RE 2 waits 100 s at its start in Au for RB 1.");
    }

    @Test
    void theOtherTrackIsAMeasure() {
        assertThat(outcome(100, new Step(1, 1300)).trains().get(1).measures())
                .extracting(TakenMeasure::sentence)
                .containsExactly("RE 2 uses the other track on its way from Au to Berg, to keep clear of RB 1.");
    }

    @Test
    void aPlanWithAConflictHasNoOutcome() {
        assertThatThrownBy(() -> outcome(100, new Step(0, 1300)))
                .hasMessageContaining("RB 1 and RE 2 both occupy right track");
    }
}
