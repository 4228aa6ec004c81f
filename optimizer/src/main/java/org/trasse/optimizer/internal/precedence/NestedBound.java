package org.trasse.optimizer.internal.precedence;

import java.util.List;

/**
 * A lower bound in seconds on the cost of some trains.
 *
 * @param inner bounds for disjoint sets that make up the trains; none for a single train
 */
record NestedBound(List<Integer> trains, long bound, List<NestedBound> inner) {
    static NestedBound sumOf(List<NestedBound> inner) {
        return new NestedBound(
                inner.stream().flatMap(set -> set.trains.stream()).sorted().toList(),
                inner.stream().mapToLong(NestedBound::bound).sum(),
                inner);
    }

    NestedBound raisedTo(long proven) {
        return new NestedBound(trains, Math.max(bound, proven), inner);
    }
}
