package org.trasse.optimizer.internal.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.path.Occupations;

/**
 * Finds the instants at which columns of several trains occupy one block. These are the maximal cliques of an interval
 * graph, and a sweep over each block finds them after sorting its n occupations in O(n log n).
 */
public final class OverlapSweep {

    /** A clique, the summed weight and the positions of its columns, and how long they all overlap. */
    public record Overlap(Clique.Anchored clique, double load, BitSet columns, int seconds) {}

    private final List<FractionalColumn> columns;
    private final int[] trainOf;
    private final Map<BitSet, Overlap> found = new LinkedHashMap<>();

    // These arrays have one entry for each occupation of each column, grouped by block.
    private final int[] columnOf;
    private final int[] ends;
    private final long[] byStart;
    private final int[] active;

    private OverlapSweep(List<FractionalColumn> columns) {
        this.columns = columns;
        trainOf = columns.stream().mapToInt(column -> column.path().train()).toArray();
        int entries = 0;
        int blocks = 0;
        for (FractionalColumn column : columns) {
            Occupations occupations = column.path().occupations();
            entries += occupations.size();
            blocks = occupations.size() == 0 ? blocks : Math.max(blocks, occupations.block(occupations.size() - 1) + 1);
        }
        columnOf = new int[entries];
        ends = new int[entries];
        byStart = new long[entries];
        active = new int[entries];
        int[] next = new int[blocks + 1];
        for (FractionalColumn column : columns) {
            Occupations occupations = column.path().occupations();
            for (int i = 0; i < occupations.size(); i++) {
                next[occupations.block(i) + 1]++;
            }
        }
        for (int block = 0; block < blocks; block++) {
            next[block + 1] += next[block];
        }
        for (int column = 0; column < columns.size(); column++) {
            Occupations occupations = columns.get(column).path().occupations();
            for (int i = 0; i < occupations.size(); i++) {
                int entry = next[occupations.block(i)]++;
                columnOf[entry] = column;
                ends[entry] = occupations.to(i);
                byStart[entry] = (long) occupations.from(i) << Integer.SIZE | entry;
            }
        }
        for (int block = 0; block < blocks; block++) {
            sweep(block, block == 0 ? 0 : next[block - 1], next[block]);
        }
    }

    /** The overlaps, the heaviest first. Of those with the same paths, only the one that lasts longest is given. */
    public static List<Overlap> overlaps(List<FractionalColumn> columns) {
        List<Overlap> overlaps = new ArrayList<>(new OverlapSweep(columns).found.values());
        overlaps.sort(Comparator.comparingDouble(overlap -> -overlap.load()));
        return overlaps;
    }

    /** The positions of every two columns of different trains that conflict. */
    static List<int[]> conflictingPairs(List<FractionalColumn> columns, List<Overlap> overlaps) {
        BitSet[] others = Stream.generate(BitSet::new).limit(columns.size()).toArray(BitSet[]::new);
        for (Overlap overlap : overlaps) {
            for (int column = overlap.columns().nextSetBit(0);
                    column >= 0;
                    column = overlap.columns().nextSetBit(column + 1)) {
                others[column].or(overlap.columns());
            }
        }
        List<int[]> pairs = new ArrayList<>();
        for (int a = 0; a < others.length; a++) {
            for (int b = others[a].nextSetBit(a + 1); b >= 0; b = others[a].nextSetBit(b + 1)) {
                if (columns.get(a).path().train() != columns.get(b).path().train()) {
                    pairs.add(new int[] {a, b});
                }
            }
        }
        return pairs;
    }

    private void sweep(int block, int first, int end) {
        Arrays.sort(byStart, first, end);
        int count = 0;
        for (int i = first; i < end; i++) {
            int from = (int) (byStart[i] >> Integer.SIZE);
            int entry = (int) byStart[i];
            int until = ends[entry];
            int kept = 0;
            boolean severalTrains = false;
            for (int other = 0; other < count; other++) {
                if (ends[active[other]] > from) {
                    active[kept++] = active[other];
                    until = Math.min(until, ends[active[other]]);
                    severalTrains |= trainOf[columnOf[active[other]]] != trainOf[columnOf[entry]];
                }
            }
            active[kept] = entry;
            count = kept + 1;
            if (severalTrains && (i + 1 == end || byStart[i + 1] >> Integer.SIZE >= until)) {
                note(block, from, until, count);
            }
        }
    }

    private void note(int block, int from, int until, int count) {
        var members = new BitSet(columns.size());
        double load = 0;
        for (int i = 0; i < count; i++) {
            members.set(columnOf[active[i]]);
            load += columns.get(columnOf[active[i]]).weight();
        }
        Overlap known = found.get(members);
        if (known == null || until - from > known.seconds()) {
            // Trains escape by running later, so the last instant of the overlap is the hardest to escape.
            found.put(members, new Overlap(new Clique.Anchored(block, until - 1), load, members, until - from));
        }
    }
}
