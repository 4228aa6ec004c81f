package org.trasse.optimizer.internal.pricing;

import java.util.Arrays;
import org.trasse.model.problem.Leg;

/**
 * A cost as a piecewise linear function of a time in whole seconds. It is infinite where a train cannot be, and so
 * everywhere outside its pieces. Immutable.
 */
final class CostCurve {
    static final double INFINITE = Double.POSITIVE_INFINITY;
    static final CostCurve NOWHERE = new CostCurve(new int[1], new double[0], new double[0]);
    static final CostCurve FREE = new CostCurve(new int[] {-Leg.NEVER, 2 * Leg.NEVER}, new double[1], new double[1]);

    /** Piece i lasts from {@code starts[i]} until just before {@code starts[i + 1]}. */
    private final int[] starts;

    private final double[] values;
    private final double[] slopes;

    private CostCurve(int[] starts, double[] values, double[] slopes) {
        this.starts = starts;
        this.values = values;
        this.slopes = slopes;
    }

    int pieces() {
        return values.length;
    }

    boolean isNowhere() {
        return values.length == 0;
    }

    int start(int piece) {
        return starts[piece];
    }

    /** The first time with a finite cost. */
    int first() {
        return starts[0];
    }

    int last() {
        return starts[values.length] - 1;
    }

    double slope(int piece) {
        return slopes[piece];
    }

    double at(int piece, int time) {
        return values[piece] + slopes[piece] * ((double) time - starts[piece]);
    }

    double at(int time) {
        return time < first() || time > last() ? INFINITE : at(pieceAt(time), time);
    }

    /** For a time between {@link #first()} and {@link #last()}. */
    int pieceAt(int time) {
        int found = Arrays.binarySearch(starts, time);
        return found >= 0 ? found : -found - 2;
    }

    /** The earliest time of least cost between two times, both inclusive; {@code from} if there is none. */
    int cheapestTime(int from, int to) {
        int best = from;
        double least = INFINITE;
        for (int piece = from <= first() || from > last() ? 0 : pieceAt(from);
                piece < pieces() && starts[piece] <= to;
                piece++) {
            int time = slopes[piece] < 0 ? Math.min(to, starts[piece + 1] - 1) : Math.max(from, starts[piece]);
            if (starts[piece + 1] > from && at(piece, time) < least) {
                least = at(piece, time);
                best = time;
            }
        }
        return best;
    }

    /** The last time at which the cost is at most {@code cap}; {@link Integer#MIN_VALUE} if there is none. */
    int lastWithin(double cap) {
        for (int piece = pieces() - 1; piece >= 0; piece--) {
            int end = starts[piece + 1] - 1;
            if (values[piece] < INFINITE && at(piece, end) <= cap) {
                return end;
            }
            if (values[piece] < INFINITE && values[piece] <= cap) {
                return starts[piece] + (int) ((cap - values[piece]) / slopes[piece]);
            }
        }
        return Integer.MIN_VALUE;
    }

    /** The lower envelope of two curves. */
    CostCurve min(CostCurve other, Builder out) {
        if (isNowhere() || other.isNowhere()) {
            return isNowhere() ? other : this;
        }
        int end = Math.max(last(), other.last()) + 1;
        int mine = -1;
        int theirs = -1;
        for (int time = Math.min(first(), other.first()); time < end; ) {
            mine += mine < pieces() && starts[mine + 1] == time ? 1 : 0;
            theirs += theirs < other.pieces() && other.starts[theirs + 1] == time ? 1 : 0;
            int next = Math.min(
                    mine < pieces() ? starts[mine + 1] : end, theirs < other.pieces() ? other.starts[theirs + 1] : end);
            boolean inMine = mine >= 0 && mine < pieces();
            boolean inTheirs = theirs >= 0 && theirs < other.pieces();
            double myValue = inMine ? at(mine, time) : INFINITE;
            double theirValue = inTheirs ? other.at(theirs, time) : INFINITE;
            out.addLower(
                    time, next, myValue, inMine ? slopes[mine] : 0, theirValue, inTheirs ? other.slopes[theirs] : 0);
            time = next;
        }
        return out.build(end);
    }

    /** Collects pieces from left to right. It can be used again after {@link #build}. */
    static final class Builder {
        private int[] starts = new int[64];
        private double[] values = new double[64];
        private double[] slopes = new double[64];
        private int size;

        /** Begins a piece, unless it only continues the one before. */
        void add(int time, double value, double slope) {
            int last = size - 1;
            boolean continues = value == INFINITE
                    ? size == 0 || values[last] == INFINITE
                    : size > 0
                            && slopes[last] == slope
                            && values[last] + slope * ((double) time - starts[last]) == value;
            if (continues) {
                return;
            }
            if (size + 1 == starts.length) {
                starts = Arrays.copyOf(starts, 2 * size);
                values = Arrays.copyOf(values, 2 * size);
                slopes = Arrays.copyOf(slopes, 2 * size);
            }
            starts[size] = time;
            values[size] = value;
            slopes[size++] = value == INFINITE ? 0 : slope;
        }

        /** Adds the lower of two lines from {@code time} until just before {@code end}. */
        void addLower(int time, int end, double a, double slopeA, double b, double slopeB) {
            if (b < a || (b == a && slopeB < slopeA)) {
                addLower(time, end, b, slopeB, a, slopeA);
                return;
            }
            add(time, a, slopeA);
            if (slopeB < slopeA && b < INFINITE) {
                double steps = Math.floor((b - a) / (slopeA - slopeB)) + 1;
                if (time + steps < end) {
                    add((int) (time + steps), b + slopeB * steps, slopeB);
                }
            }
        }

        CostCurve build(int end) {
            int pieces = size > 0 && values[size - 1] == INFINITE ? size - 1 : size;
            starts[size] = end;
            size = 0;
            if (pieces == 0) {
                return NOWHERE;
            }
            return new CostCurve(
                    Arrays.copyOf(starts, pieces + 1), Arrays.copyOf(values, pieces), Arrays.copyOf(slopes, pieces));
        }
    }
}
