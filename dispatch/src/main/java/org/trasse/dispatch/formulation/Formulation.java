package org.trasse.dispatch.formulation;

import org.trasse.model.portions.PortionChecker;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.GivenProblem;
import org.trasse.model.run.RunInput;
import org.trasse.model.search.Method;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.WarmStart;

/**
 * The optimizer's problem for a run's input, and the translation of plans between the two. A <em>stored</em> plan has
 * one whole path for each train of the input, in that train's own legs. The problem may differ: it joins the trains of
 * one vehicle, leaves out what lies behind them, and has closures as a train of their own.
 */
public sealed interface Formulation permits ScenarioFormulation, GivenFormulation {
    static Formulation of(RunInput input) {
        return input instanceof GivenProblem given
                ? new GivenFormulation(given)
                : new ScenarioFormulation(input.railway().orElseThrow());
    }

    RunInput input();

    Problem problem();

    /** The problem without prices and without the dispatcher's decisions. Its legs have the same numbers. */
    default Problem plainProblem() {
        return problem();
    }

    Plan stored(Plan ofProblem);

    Plan ofProblem(Plan stored);

    /** What one train of the input costs in a stored plan, without prices and connections inside the area. */
    long costOf(Plan stored, int train);

    /** The conflict intervals of the problem's profiles, given those of the input's. */
    ConflictTable conflicts(ConflictTable stored);

    /** What a search without an earlier plan starts from. */
    WarmStart warmStart(Method method);

    /** Returns a stored plan once it has passed the checker. */
    default Plan checked(Plan stored) {
        PlanChecker.checked(problem(), ofProblem(stored));
        return withPortionsChecked(stored);
    }

    /** The solution with both its plans in stored form, once they have passed the checker. */
    default Solution stored(Solution solution) {
        return solution.withPlans(plan -> withPortionsChecked(stored(PlanChecker.checked(problem(), plan))));
    }

    private Plan withPortionsChecked(Plan stored) {
        input().railway().ifPresent(scenario -> PortionChecker.checked(scenario, stored));
        return stored;
    }
}
