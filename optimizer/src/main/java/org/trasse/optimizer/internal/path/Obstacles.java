package org.trasse.optimizer.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

    /** Later than any closure, yet an offset can be taken from it. */
    private static final int PADDING = 2_040_000_000;

    /** Disjoint and in the order of time, and then padding. Heuristics change them millions of times, so that happens in place. */
    private final int[][] byBlock;

    private final int[] sizes;
    private boolean untouched;

    /** Where a path first runs into a closure, and whose that is. */
    public record Conflict(int block, int instant, int owner) {}

    /** A time in which some block is closed. */
    public record Closure(int block, int from, int to, int owner) {}

    public Obstacles(int blocks) {
        byBlock = new int[blocks][];
        Arrays.fill(byBlock, OPEN);
        sizes = new int[blocks];
        untouched = true;
    }

    private Obstacles(Obstacles other) {
        byBlock = other.byBlock.clone();
        sizes = other.sizes.clone();
        Arrays.setAll(byBlock, block -> sizes[block] == 0 ? OPEN : byBlock[block].clone());
    }

    /** Whether nothing has ever been closed. */
    boolean isEmpty() {
        return untouched;
    }

    int blocks() {
        return byBlock.length;
    }

    public Obstacles copy() {
        return new Obstacles(this);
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
        int joinedFrom = end > first ? Math.min(from, old[first]) : from;
        int joinedTo = end > first ? Math.max(to, old[end - WIDTH + 1]) : to;
        int[] closures = splice(block, first, end, WIDTH);
        closures[first] = joinedFrom;
        closures[first + 1] = joinedTo;
        closures[first + 2] = owner;
    }

    public void add(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            close(occupations.block(i), occupations.from(i), occupations.to(i), path.train());
        }
    }

    /** Takes out a path that was added and overlapped nothing. */
    public void remove(TrainPath path) {
        remove(path, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** The same for only those of its occupations that end after one time and no later than another. */
    public void remove(TrainPath path, int after, int until) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            if (occupations.to(i) > after && occupations.to(i) <= until) {
                int at = firstEndingAfter(byBlock[occupations.block(i)], occupations.from(i));
                splice(occupations.block(i), at, at + WIDTH, 0);
            }
        }
    }

    /** The closures of other trains that end just as the path takes their block, so that it may have waited for them. */
    public List<Closure> awaitedBy(TrainPath path) {
        return touching(path, true);
    }

    /** The closures of a block that overlap a time. */
    public List<Closure> during(int block, int from, int to) {
        List<Closure> found = new ArrayList<>();
        int[] closures = byBlock[block];
        for (int at = firstEndingAfter(closures, from); at < closures.length && closures[at] < to; at += WIDTH) {
            found.add(new Closure(block, closures[at], closures[at + 1], closures[at + 2]));
        }
        return found;
    }

    /** Those that begin just as it gives their block up. */
    public List<Closure> awaiting(TrainPath path) {
        return touching(path, false);
    }

    private List<Closure> touching(TrainPath path, boolean before) {
        List<Closure> found = new ArrayList<>();
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] closures = byBlock[occupations.block(i)];
            int instant = before ? occupations.from(i) : occupations.to(i);
            int at = firstEndingAfter(closures, before ? instant - 1 : instant);
            if (at < closures.length
                    && closures[before ? at + 1 : at] == instant
                    && closures[at + 2] != path.train()
                    && closures[at + 2] != NOBODY) {
                found.add(new Closure(occupations.block(i), closures[at], closures[at + 1], closures[at + 2]));
            }
        }
        return found;
    }

    /** Makes room for so many numbers in place of some of a block's. */
    private int[] splice(int block, int first, int end, int room) {
        int[] closures = byBlock[block];
        int size = sizes[block] - (end - first) + room;
        if (size > closures.length) {
            closures = Arrays.copyOf(closures, size + WIDTH * (1 + size / WIDTH / 4));
            Arrays.fill(closures, size, closures.length, PADDING);
            byBlock[block] = closures;
        }
        System.arraycopy(closures, end, closures, first + room, sizes[block] - end);
        Arrays.fill(closures, size, Math.max(size, sizes[block]), PADDING);
        sizes[block] = size;
        return closures;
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

    /** The closures of a block, {@link #WIDTH} numbers each, and then padding that is later than any time. The caller must not change the array. */
    int[] on(int block) {
        return byBlock[block];
    }

    /** How many of those numbers are no padding. */
    int sizeOf(int block) {
        return sizes[block];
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
