package org.trasse.optimizer;

import java.util.List;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;

/**
 * What a search can take over from an earlier one. Paths that the problem does not allow are passed over.
 *
 * @param plan for each train, the path that it should keep unless a cheaper plan is found; empty if there is none
 * @param paths for each train, other paths that were of use
 * @param bounds of disjoint groups of trains. They are taken on trust, and must hold for the new problem
 */
public record WarmStart(List<List<Step>> plan, List<List<List<Step>>> paths, List<GroupBound> bounds) {
    public static final WarmStart NONE = new WarmStart(List.of(), List.of(), List.of());

    /** In no plan do these trains together cost less. */
    public record GroupBound(List<Integer> trains, long bound) {}

    public static WarmStart of(Plan plan) {
        return new WarmStart(plan.paths(), List.of(), List.of());
    }
}
