package org.trasse.optimizer.internal.master;

import org.trasse.optimizer.internal.cuts.Clique;

/**
 * Forbids the paths of a clique to some trains. At most one train takes a path of a clique, so either a given train
 * does not, or none of the others does.
 *
 * @param allOthers whether the decision applies to all trains but {@code train}, instead of only to that one
 */
public record BranchingDecision(Clique clique, int train, boolean allOthers) {
    public boolean appliesTo(int other) {
        return allOthers != (other == train);
    }
}
