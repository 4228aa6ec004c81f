package org.trasse.dispatch.horizon;

import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.problem.Plan;
import org.trasse.model.run.Scenario;

/** The movements of all cycles joined, with the last plan for what is still ahead. They have passed the checker. */
public record RealisedRun(ScenarioFormulation formulation, Plan stored) {
    public Scenario input() {
        return formulation.input();
    }
}
