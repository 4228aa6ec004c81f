package org.trasse.dispatch.simulation;

import java.util.Arrays;
import java.util.PriorityQueue;

/** Nodes by time, the earliest first. Each is in it at most once, with the earliest time at which it was added. */
final class NodeQueue {
    private static final int ABSENT = Integer.MAX_VALUE;

    private final PriorityQueue<Long> entries = new PriorityQueue<>();
    private final int[] timesS;
    private int lastS;

    NodeQueue(int nodes) {
        timesS = new int[nodes];
        Arrays.fill(timesS, ABSENT);
    }

    void add(int node, int timeS) {
        if (timeS < timesS[node]) {
            timesS[node] = timeS;
            entries.add((long) timeS << Integer.SIZE | node);
        }
    }

    boolean isEmpty() {
        while (!entries.isEmpty() && timesS[entries.element().intValue()] != entries.element() >> Integer.SIZE) {
            entries.remove();
        }
        return entries.isEmpty();
    }

    /** Only after {@link #isEmpty} has said no. */
    int remove() {
        int node = entries.remove().intValue();
        lastS = timesS[node];
        timesS[node] = ABSENT;
        return node;
    }

    /** The time of the node that was removed last. */
    int lastS() {
        return lastS;
    }

    void clear() {
        entries.forEach(entry -> timesS[entry.intValue()] = ABSENT);
        entries.clear();
    }
}
