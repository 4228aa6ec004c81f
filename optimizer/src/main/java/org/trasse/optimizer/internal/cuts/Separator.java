package org.trasse.optimizer.internal.cuts;

import java.util.List;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.instance.Instance;

/**
 * Finds the cuts of one family that a fractional solution violates. To add a family, implement this interface and list
 * the class in {@link #all}. Several threads call one separator at the same time.
 *
 * <p>A cut must hold for all possible paths, generated or not. Otherwise the lower bound is no proof.
 */
public interface Separator {
    /**
     * A fractional solution of the master of some trains.
     *
     * @param overlaps where its columns occupy a block together, as {@link OverlapSweep} finds them
     * @param cutoff only plans for these trains that cost less than this are of interest
     */
    record Point(
            List<Integer> trains, List<FractionalColumn> columns, List<OverlapSweep.Overlap> overlaps, long cutoff) {}

    List<Clique> violated(Point point);

    /** The families that branch-and-price uses, in the order in which their cuts enter the master. */
    static List<Separator> all(Instance instance, ConflictTable conflicts) {
        return List.of(new AnchoredSeparator(), new WindowSeparator(instance, conflicts));
    }
}
