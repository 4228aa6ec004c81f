package org.trasse.optimizer.internal.path;

import java.util.Arrays;
import java.util.OptionalInt;
import org.trasse.model.problem.BlockUse;

/** What a path occupies, sorted by block and time. Its own overlapping uses of a block are joined. Immutable. */
public final class Occupations {
    private static final int WIDTH = 5;

    /** Five numbers for each occupation: block, start, end, and the first and last step that it comes from. */
    private final int[] spans;

    Occupations(TrainGraph graph, int[] legs, int[] departures) {
        int count = 0;
        for (int leg : legs) {
            count += graph.uses(leg).length;
        }
        int[] from = new int[count];
        int[] to = new int[count];
        int[] steps = new int[count];
        long[] order = new long[count];
        count = 0;
        for (int i = 0; i < legs.length; i++) {
            int wait = i + 1 < legs.length ? departures[i + 1] - departures[i] - graph.duration(legs[i]) : 0;
            for (BlockUse use : graph.uses(legs[i])) {
                from[count] = departures[i] + use.from();
                to[count] = departures[i] + use.to() + (use.held() ? wait : 0);
                steps[count] = i;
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
            int last = size - WIDTH;
            if (size > 0 && joined[last] == block && joined[last + 2] >= from[use]) {
                joined[last + 2] = Math.max(joined[last + 2], to[use]);
                joined[last + 3] = Math.min(joined[last + 3], steps[use]);
                joined[last + 4] = Math.max(joined[last + 4], steps[use]);
            } else {
                joined[size++] = block;
                joined[size++] = from[use];
                joined[size++] = to[use];
                joined[size++] = steps[use];
                joined[size++] = steps[use];
            }
        }
        spans = size == joined.length ? joined : Arrays.copyOf(joined, size);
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

    /** The end of an occupation, exclusive. */
    public int to(int index) {
        return spans[WIDTH * index + 2];
    }

    public int firstStep(int index) {
        return spans[WIDTH * index + 3];
    }

    public int lastStep(int index) {
        return spans[WIDTH * index + 4];
    }

    public boolean cover(int block, int instant) {
        int index = indexOf(block, instant);
        return index < size() && block(index) == block && from(index) <= instant;
    }

    /** The first occupation of a block that ends after an instant. */
    public OptionalInt next(int block, int instant) {
        int index = indexOf(block, instant);
        return index < size() && block(index) == block ? OptionalInt.of(index) : OptionalInt.empty();
    }

    /** The step at which a block is taken that is occupied at an instant. */
    public int stepTaking(int block, int instant) {
        return firstStep(indexOf(block, instant));
    }

    /** The index of the first occupation that is on this block and ends after the instant, or on a later block. */
    public int indexOf(int block, int instant) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (block(middle) < block || (block(middle) == block && to(middle) <= instant)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
