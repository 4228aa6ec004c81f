package org.trasse.model.run;

import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;

/**
 * The problem that is made from a run's input, and how its plans relate to the stored trains. A <em>stored</em> plan has
 * one whole path for each train of the input, in that train's own legs.
 */
public interface Formulation {
    Problem problem();

    Plan stored(Plan ofProblem);

    Plan ofProblem(Plan stored);

    /** What one train of the input costs in a stored plan, without connections inside the area. */
    long costOf(Plan stored, int train);

    /** The intervals of the problem's profiles, from those of the input's. */
    ConflictTable conflicts(ConflictTable stored);

    /** Returns a stored plan once it has passed the checker. */
    default Plan checked(Plan stored) {
        PlanChecker.checked(problem(), ofProblem(stored));
        return stored;
    }

    /** The solution with both its plans in stored form, once they have passed the checker. */
    default Solution stored(Solution solution) {
        return solution.withPlans(plan -> stored(PlanChecker.checked(problem(), plan)));
    }

    /** For a problem whose trains and legs are the stored ones. */
    static Formulation plain(Problem problem) {
        return new Formulation() {
            @Override
            public Problem problem() {
                return problem;
            }

            @Override
            public Plan stored(Plan ofProblem) {
                return ofProblem;
            }

            @Override
            public Plan ofProblem(Plan stored) {
                return stored;
            }

            @Override
            public long costOf(Plan stored, int train) {
                return stored.costOf(problem, train);
            }

            @Override
            public ConflictTable conflicts(ConflictTable stored) {
                return stored;
            }
        };
    }
}
