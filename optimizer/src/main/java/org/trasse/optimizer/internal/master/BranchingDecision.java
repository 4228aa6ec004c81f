package org.trasse.optimizer.internal.master;

import org.trasse.optimizer.internal.cuts.Clique;

/**
 * A branching decision. At most one train takes a path of a clique, so either a given train does not, or all the
 * others do not.
 *
 * @param allOthers whether the ban is on all trains but {@code train}
 */
public record BranchingDecision(Clique clique, int train, boolean allOthers) {
    public boolean appliesTo(int other) {
        return allOthers != (other == train);
    }
}
