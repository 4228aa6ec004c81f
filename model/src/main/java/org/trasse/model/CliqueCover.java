package org.trasse.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Covers the edges of a graph with maximal cliques, greedily. Graphs are arrays of adjacency sets. */
public final class CliqueCover {
    private CliqueCover() {}

    /**
     * Maximal cliques such that the two ends of each wanted edge are together in at least one.
     *
     * @param wanted the edges to cover, which this empties; one from a vertex to itself puts the vertex in a clique
     */
    public static List<BitSet> of(BitSet[] adjacent, BitSet[] wanted) {
        List<BitSet> cliques = new ArrayList<>();
        for (int vertex = 0; vertex < adjacent.length; vertex++) {
            while (!wanted[vertex].isEmpty()) {
                BitSet clique = grow(vertex, adjacent, wanted);
                clique.stream().forEach(member -> wanted[member].andNot(clique));
                cliques.add(clique);
            }
        }
        return cliques;
    }

    /** Each step takes the vertex that covers most of the edges still wanted. */
    private static BitSet grow(int seed, BitSet[] adjacent, BitSet[] wanted) {
        var clique = new BitSet();
        BitSet candidates = (BitSet) adjacent[seed].clone();
        int[] gain = new int[adjacent.length];
        for (int next = seed; next >= 0; ) {
            clique.set(next);
            candidates.and(adjacent[next]);
            candidates.clear(next);
            BitSet covers = wanted[next];
            next = -1;
            for (int candidate = candidates.nextSetBit(0);
                    candidate >= 0;
                    candidate = candidates.nextSetBit(candidate + 1)) {
                gain[candidate] += covers.get(candidate) ? 1 : 0;
                next = next < 0 || gain[candidate] > gain[next] ? candidate : next;
            }
        }
        return clique;
    }
}
