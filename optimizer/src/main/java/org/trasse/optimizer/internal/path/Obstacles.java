package org.trasse.optimizer.internal.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/** For each block, the times at which it is closed to the train being routed, and by whom. Mutable. */
public final class Obstacles {
    /** The owner of a closure that is no train's. */
    public static final int NOBODY = -1;

    /** No closure has this owner. */
    static final int NONE_SPARED = -2;

    /** From, to and owner. */
    static final int WIDTH = 3;

    private static final int[] OPEN = {};

    /** Disjoint and in the order of time. An array is replaced and never changed, so copies can share it. */
    private final int[][] byBlock;

    private boolean untouched;

    /** Where a path first runs into a closure, and whose that is. */
    public record Conflict(int block, int instant, int owner) {}

    public Obstacles(int blocks) {
        byBlock = new int[blocks][];
        Arrays.fill(byBlock, OPEN);
        untouched = true;
    }

    private Obstacles(int[][] byBlock) {
        this.byBlock = byBlock;
    }

    /** Whether nothing has ever been closed. */
    boolean isEmpty() {
        return untouched;
    }

    int blocks() {
        return byBlock.length;
    }

    public Obstacles copy() {
        return new Obstacles(byBlock.clone());
    }

    /** Closes a block over {@code [from, to)}. Closures that overlap become one. */
    public void close(int block, int from, int to, int owner) {
        untouched = false;
        int[] old = byBlock[block];
        int first = firstEndingAfter(old, from);
        int end = first;
        while (end < old.length && old[end] < to) {
            end += WIDTH;
        }
        int[] closures = new int[old.length - (end - first) + WIDTH];
        System.arraycopy(old, 0, closures, 0, first);
        closures[first] = end > first ? Math.min(from, old[first]) : from;
        closures[first + 1] = end > first ? Math.max(to, old[end - WIDTH + 1]) : to;
        closures[first + 2] = owner;
        System.arraycopy(old, end, closures, first + WIDTH, old.length - end);
        byBlock[block] = closures;
    }

    public void add(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            close(occupations.block(i), occupations.from(i), occupations.to(i), path.train());
        }
    }

    /** Takes out a path that was added and overlapped nothing. */
    public void remove(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] old = byBlock[occupations.block(i)];
            int at = firstEndingAfter(old, occupations.from(i));
            int[] closures = Arrays.copyOf(old, old.length - WIDTH);
            System.arraycopy(old, at + WIDTH, closures, at, closures.length - at);
            byBlock[occupations.block(i)] = closures;
        }
    }

    /** Whether the path overlaps no closure. */
    public boolean admit(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] closures = byBlock[occupations.block(i)];
            int at = firstEndingAfter(closures, occupations.from(i));
            if (at < closures.length && closures[at] < occupations.to(i)) {
                return false;
            }
        }
        return true;
    }

    /** The earliest overlap of the path with a closure that is not its own train's. */
    public Optional<Conflict> firstConflict(TrainPath path) {
        Conflict first = null;
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] closures = byBlock[occupations.block(i)];
            for (int at = firstEndingAfter(closures, occupations.from(i));
                    at < closures.length && closures[at] < occupations.to(i);
                    at += WIDTH) {
                int instant = Math.max(closures[at], occupations.from(i));
                if (closures[at + 2] != path.train() && (first == null || instant < first.instant())) {
                    first = new Conflict(occupations.block(i), instant, closures[at + 2]);
                }
            }
        }
        return Optional.ofNullable(first);
    }

    /** The other trains that come within {@code marginS} of the path on one of its blocks. */
    public BitSet ownersNear(TrainPath path, int marginS) {
        var owners = new BitSet();
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] closures = byBlock[occupations.block(i)];
            int at = firstEndingAfter(closures, occupations.from(i) - marginS);
            for (; at < closures.length && closures[at] < occupations.to(i) + marginS; at += WIDTH) {
                if (closures[at + 2] != NOBODY && closures[at + 2] != path.train()) {
                    owners.set(closures[at + 2]);
                }
            }
        }
        return owners;
    }

    /** The closures of a block, {@link #WIDTH} numbers each. The caller must not change the array. */
    int[] on(int block) {
        return byBlock[block];
    }

    static int firstEndingAfter(int[] closures, int time) {
        int low = 0;
        for (int high = closures.length / WIDTH; low < high; ) {
            int middle = (low + high) >>> 1;
            if (closures[middle * WIDTH + 1] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low * WIDTH;
    }
}
