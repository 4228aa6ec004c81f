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
    public static final int NONE_SPARED = -2;

    /** From, to and owner. */
    public static final int WIDTH = 3;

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
    public record Reservation(int block, int from, int to, int owner) {}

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
    public boolean isEmpty() {
        return untouched;
    }

    public int blocks() {
        return byBlock.length;
    }

    public Obstacles copy() {
        return new Obstacles(this);
    }

    /** Closes a block over {@code [from, to)}. Closures that overlap become one. */
    public void reserve(int block, int from, int to, int owner) {
        untouched = false;
        int[] old = byBlock[block];
        int first = firstEndingAfter(old, from);
        int end = first;
        while (end < old.length && old[end] < to) {
            end += WIDTH;
        }
        int joinedFrom = end > first ? Math.min(from, old[first]) : from;
        int joinedTo = end > first ? Math.max(to, old[end - WIDTH + 1]) : to;
        int[] reservations = splice(block, first, end, WIDTH);
        reservations[first] = joinedFrom;
        reservations[first + 1] = joinedTo;
        reservations[first + 2] = owner;
    }

    public void add(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            reserve(occupations.block(i), occupations.from(i), occupations.to(i), path.train());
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
    public List<Reservation> awaitedBy(TrainPath path) {
        return touching(path, true);
    }

    /** The closures of a block that overlap a time. */
    public List<Reservation> during(int block, int from, int to) {
        List<Reservation> found = new ArrayList<>();
        int[] reservations = byBlock[block];
        for (int at = firstEndingAfter(reservations, from); at < reservations.length && reservations[at] < to; at += WIDTH) {
            found.add(new Reservation(block, reservations[at], reservations[at + 1], reservations[at + 2]));
        }
        return found;
    }

    /** Those that begin just as it gives their block up. */
    public List<Reservation> awaiting(TrainPath path) {
        return touching(path, false);
    }

    private List<Reservation> touching(TrainPath path, boolean before) {
        List<Reservation> found = new ArrayList<>();
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] reservations = byBlock[occupations.block(i)];
            int instant = before ? occupations.from(i) : occupations.to(i);
            int at = firstEndingAfter(reservations, before ? instant - 1 : instant);
            if (at < reservations.length
                    && reservations[before ? at + 1 : at] == instant
                    && reservations[at + 2] != path.train()
                    && reservations[at + 2] != NOBODY) {
                found.add(new Reservation(occupations.block(i), reservations[at], reservations[at + 1], reservations[at + 2]));
            }
        }
        return found;
    }

    /** Makes room for so many numbers in place of some of a block's. */
    private int[] splice(int block, int first, int end, int room) {
        int[] reservations = byBlock[block];
        int size = sizes[block] - (end - first) + room;
        if (size > reservations.length) {
            reservations = Arrays.copyOf(reservations, size + WIDTH * (1 + size / WIDTH / 4));
            Arrays.fill(reservations, size, reservations.length, PADDING);
            byBlock[block] = reservations;
        }
        System.arraycopy(reservations, end, reservations, first + room, sizes[block] - end);
        Arrays.fill(reservations, size, Math.max(size, sizes[block]), PADDING);
        sizes[block] = size;
        return reservations;
    }

    /** Whether the path overlaps no closure. */
    public boolean admits(TrainPath path) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            int[] reservations = byBlock[occupations.block(i)];
            int at = firstEndingAfter(reservations, occupations.from(i));
            if (at < reservations.length && reservations[at] < occupations.to(i)) {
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
            int[] reservations = byBlock[occupations.block(i)];
            for (int at = firstEndingAfter(reservations, occupations.from(i));
                    at < reservations.length && reservations[at] < occupations.to(i);
                    at += WIDTH) {
                int instant = Math.max(reservations[at], occupations.from(i));
                if (reservations[at + 2] != path.train() && (first == null || instant < first.instant())) {
                    first = new Conflict(occupations.block(i), instant, reservations[at + 2]);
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
            int[] reservations = byBlock[occupations.block(i)];
            int at = firstEndingAfter(reservations, occupations.from(i) - marginS);
            for (; at < reservations.length && reservations[at] < occupations.to(i) + marginS; at += WIDTH) {
                if (reservations[at + 2] != NOBODY && reservations[at + 2] != path.train()) {
                    owners.set(reservations[at + 2]);
                }
            }
        }
        return owners;
    }

    /** The closures of a block, {@link #WIDTH} numbers each, and then padding that is later than any time. The caller must not change the array. */
    public int[] on(int block) {
        return byBlock[block];
    }

    /** How many of those numbers are no padding. */
    public int sizeOf(int block) {
        return sizes[block];
    }

    public static int firstEndingAfter(int[] reservations, int time) {
        int low = 0;
        for (int high = reservations.length / WIDTH; low < high; ) {
            int middle = (low + high) >>> 1;
            if (reservations[middle * WIDTH + 1] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low * WIDTH;
    }
}
