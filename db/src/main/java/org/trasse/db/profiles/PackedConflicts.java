package org.trasse.db.profiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;

/** Conflict intervals in one array of integers for each first profile, sorted by the second. */
final class PackedConflicts implements ConflictTable {
    /** Second profile with the two held flags in its lowest bits, lower, upper, lower block, upper block. */
    private static final int WIDTH = 5;

    private static final int FLAG_BITS = 2;

    private final int[][] rows;

    private PackedConflicts(int[][] rows) {
        this.rows = rows;
    }

    @Override
    public List<ConflictInterval> between(int firstProfile, int secondProfile) {
        int[] row = rows[Math.min(firstProfile, secondProfile)];
        int second = Math.max(firstProfile, secondProfile);
        int low = 0;
        for (int high = row.length / WIDTH; low < high; ) {
            int middle = (low + high) >>> 1;
            if (row[middle * WIDTH] >> FLAG_BITS < second) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        List<ConflictInterval> found = new ArrayList<>(0);
        for (int at = low * WIDTH; at < row.length && row[at] >> FLAG_BITS == second; at += WIDTH) {
            var interval = new ConflictInterval(
                    row[at + 1], row[at + 2], (row[at] & 1) != 0, (row[at] & 2) != 0, row[at + 3], row[at + 4]);
            found.add(firstProfile <= secondProfile ? interval : interval.mirrored());
        }
        return found;
    }

    /** Takes intervals in any order, each pair with its lower number first. */
    static final class Builder {
        private final int[][] rows;
        private final int[] sizes;
        /** The server nearly always sends them as they were stored, which is in order. */
        private final BitSet inOrder = new BitSet();

        Builder(int profiles) {
            rows = new int[profiles][0];
            sizes = new int[profiles];
            inOrder.set(0, profiles);
        }

        void add(int first, int second, ConflictInterval interval) {
            int at = sizes[first];
            if (at == rows[first].length) {
                rows[first] = Arrays.copyOf(rows[first], Math.max(16 * WIDTH, 2 * at));
            }
            int[] row = rows[first];
            if (at > 0 && row[at - WIDTH] >> FLAG_BITS > second) {
                inOrder.clear(first);
            }
            row[at] = second << FLAG_BITS | (interval.firstHeld() ? 1 : 0) | (interval.secondHeld() ? 2 : 0);
            row[at + 1] = interval.lower();
            row[at + 2] = interval.upper();
            row[at + 3] = interval.lowerBlock();
            row[at + 4] = interval.upperBlock();
            sizes[first] += WIDTH;
        }

        PackedConflicts build() {
            for (int first = 0; first < rows.length; first++) {
                rows[first] = inOrder.get(first)
                        ? Arrays.copyOf(rows[first], sizes[first])
                        : sorted(rows[first], sizes[first]);
            }
            return new PackedConflicts(rows);
        }

        private static int[] sorted(int[] row, int size) {
            long[] order = new long[size / WIDTH];
            Arrays.setAll(order, i -> (long) row[i * WIDTH] << Integer.SIZE | i);
            Arrays.sort(order);
            int[] sorted = new int[size];
            for (int i = 0; i < order.length; i++) {
                System.arraycopy(row, (int) order[i] * WIDTH, sorted, i * WIDTH, WIDTH);
            }
            return sorted;
        }
    }
}
