package org.trasse.optimizer.internal.paper;

import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.path.PathConflicts;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/** The paper's subproblem: a new path pays the dual of each path clique all of whose members it conflicts with. */
interface CliquePricer {
    /**
     * A clique as one train sees it.
     *
     * @param others its members of other trains; the train's own paths always count as conflicts
     */
    record PricedClique(List<TrainPath> others, double price) {
        boolean isJoinedBy(TrainPath path, ConflictTable conflicts) {
            return others.stream().allMatch(other -> PathConflicts.exist(conflicts, path, other));
        }
    }

    /** The train's cheapest path, if its price is below {@code cap}. */
    Optional<Pricer.Priced> cheapest(int train, List<PricedClique> cliques, double cap);
}
