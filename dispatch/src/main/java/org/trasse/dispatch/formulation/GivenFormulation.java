package org.trasse.dispatch.formulation;

import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.GivenProblem;
import org.trasse.model.search.Method;
import org.trasse.optimizer.WarmStart;

/** An imported problem file, whose trains and legs are the stored ones. */
record GivenFormulation(GivenProblem input, Problem problem) implements Formulation {
    GivenFormulation(GivenProblem input) {
        this(input, input.problem());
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

    @Override
    public WarmStart warmStart(Method method) {
        return WarmStart.NONE;
    }
}
