package org.trasse.optimizer.internal.path;

import java.util.Arrays;
import org.trasse.model.problem.BlockUse;

/** What a path occupies, sorted by block and time. Its own overlapping uses of a block are joined. Immutable. */
public final class Occupations {
    private static final int WIDTH = 3;

    private final int[] spans;

    Occupations(TrainGraph graph, int[] legs, int[] departures) {
        int count = 0;
        for (int leg : legs) {
            count += graph.uses(leg).length;
        }
        int[] from = new int[count];
        int[] to = new int[count];
        long[] order = new long[count];
        count = 0;
        for (int i = 0; i < legs.length; i++) {
            int wait = i + 1 < legs.length ? departures[i + 1] - departures[i] - graph.duration(legs[i]) : 0;
            for (BlockUse use : graph.uses(legs[i])) {
                from[count] = departures[i] + use.from();
                to[count] = departures[i] + use.to() + (use.held() ? wait : 0);
                order[count] = (long) use.block() << Integer.SIZE | count;
                count++;
            }
        }
        Arrays.sort(order);
        int[] joined = new int[WIDTH * count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            // Uses of one block are in running order, which is nearly always the order of time.
            for (int j = i + 1; j < count && order[j] >> Integer.SIZE == order[i] >> Integer.SIZE; j++) {
                if (from[(int) order[j]] < from[(int) order[i]]) {
                    long earlier = order[j];
                    order[j] = order[i];
                    order[i] = earlier;
                }
            }
            int block = (int) (order[i] >> Integer.SIZE);
            int use = (int) order[i];
            if (size > 0 && joined[size - WIDTH] == block && joined[size - 1] >= from[use]) {
                joined[size - 1] = Math.max(joined[size - 1], to[use]);
            } else {
                joined[size++] = block;
                joined[size++] = from[use];
                joined[size++] = to[use];
            }
        }
        spans = Arrays.copyOf(joined, size);
    }

    public int size() {
        return spans.length / WIDTH;
    }

    public int block(int index) {
        return spans[WIDTH * index];
    }

    public int from(int index) {
        return spans[WIDTH * index + 1];
    }

    /** Exclusive. */
    public int to(int index) {
        return spans[WIDTH * index + 2];
    }

    public boolean cover(int block, int instant) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (block(middle) < block || (block(middle) == block && to(middle) <= instant)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < size() && block(low) == block && from(low) <= instant;
    }
}
