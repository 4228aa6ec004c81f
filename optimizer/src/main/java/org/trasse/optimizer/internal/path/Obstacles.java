package org.trasse.optimizer.internal.path;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A reservation table: for each block, the periods in which the train being routed may not use it. Mutable. */
public final class Obstacles {
    /** The owner of a reservation that belongs to no train, such as one from a branching decision. */
    public static final int NOBODY = -1;

    /** No reservation has this owner, so sparing it spares none. */
    public static final int NONE_SPARED = -2;

    /** A reservation is stored as three numbers: its start, its end and its owner. */
    public static final int WIDTH = 3;

    private static final int[] OPEN = {};

    /** Fills unused array entries. It is later than any reservation, yet an offset does not make it overflow. */
    private static final int PADDING = 2_040_000_000;

    /** Each block's disjoint reservations by time, then padding. For speed, heuristics change them in place. */
    private final int[][] byBlock;

    private final int[] sizes;
    private boolean untouched;

    /** Where a path first runs into a reservation, and whose that is. */
    public record Conflict(int block, int instant, int owner) {}

    /** A period in which a train has a block to itself. */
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

    /** Whether nothing has ever been reserved. */
    public boolean isEmpty() {
        return untouched;
    }

    public int blocks() {
        return byBlock.length;
    }

    public Obstacles copy() {
        return new Obstacles(this);
    }

    /** Reserves a block over {@code [from, to)}. Reservations that overlap become one. */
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

    public void reserve(Reservation stay) {
        reserve(stay.block(), stay.from(), stay.to(), stay.owner());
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

    /** Takes out only those of a path's occupations that end in {@code (after, until]}. */
    public void remove(TrainPath path, int after, int until) {
        Occupations occupations = path.occupations();
        for (int i = 0; i < occupations.size(); i++) {
            if (occupations.to(i) > after && occupations.to(i) <= until) {
                int at = firstEndingAfter(byBlock[occupations.block(i)], occupations.from(i));
                splice(occupations.block(i), at, at + WIDTH, 0);
            }
        }
    }

    /** Other trains' reservations that end just as the path takes their block, so it may have waited for them. */
    public List<Reservation> awaitedBy(TrainPath path) {
        return touching(path, true);
    }

    /** The reservations of a block that overlap a time. */
    public List<Reservation> during(int block, int from, int to) {
        List<Reservation> found = new ArrayList<>();
        int[] reservations = byBlock[block];
        for (int at = firstEndingAfter(reservations, from);
                at < reservations.length && reservations[at] < to;
                at += WIDTH) {
            found.add(new Reservation(block, reservations[at], reservations[at + 1], reservations[at + 2]));
        }
        return found;
    }

    /** Other trains' reservations that begin just as the path releases their block. */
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
                found.add(new Reservation(
                        occupations.block(i), reservations[at], reservations[at + 1], reservations[at + 2]));
            }
        }
        return found;
    }

    /** Replaces the entries from {@code first} to {@code end} of a block's array with {@code room} new ones. */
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

    /** Whether the path overlaps no reservation. */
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

    /** The earliest overlap of the path with a reservation that is not its own train's. */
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

    /** A block's reservations, {@link #WIDTH} numbers each, then padding. The caller must not change the array. */
    public int[] on(int block) {
        return byBlock[block];
    }

    /** How many numbers of a block's array are in use. */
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
