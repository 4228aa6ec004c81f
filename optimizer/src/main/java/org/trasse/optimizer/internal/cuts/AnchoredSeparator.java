package org.trasse.optimizer.internal.cuts;

import java.util.List;

/** Separates anchored cliques exactly: it finds the instants at which the columns on one block weigh more than 1. */
public final class AnchoredSeparator implements Separator {
    private static final double VIOLATION = 1e-4;

    @Override
    public List<Clique> violated(Point point) {
        return point.overlaps().stream()
                .filter(overlap -> overlap.load() > 1 + VIOLATION)
                .<Clique>map(OverlapSweep.Overlap::clique)
                .toList();
    }
}
