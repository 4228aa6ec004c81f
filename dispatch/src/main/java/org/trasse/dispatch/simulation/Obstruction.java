package org.trasse.dispatch.simulation;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Why the trains cannot run in the sequences that were chosen.
 *
 * @param node the run that cannot be timed
 * @param waits what it waits for, and what that waits for in turn
 */
record Obstruction(Kind kind, int node, List<Wait> waits) {
    /** What is wrong with the run. */
    enum Kind {
        /** It waits for itself. */
        CIRCULAR_WAIT,
        /** It is under way, and would have to start later than it has. */
        UNDER_WAY,
        /** It is too fast for a speed restriction. */
        TOO_FAST
    }

    /**
     * An arc of the precedence graph.
     *
     * @param first the claim that is waited for, or -1 if the arc is not about a block
     */
    record Wait(int arc, int from, int first, int second) {}

    IntStream nodes() {
        return IntStream.concat(IntStream.of(node), waits.stream().mapToInt(Wait::from));
    }
}
