package org.trasse.optimizer.internal.pricing;

import java.util.Arrays;

/** The breakpoints of a piecewise linear cost: times at which it jumps or its slope changes. Sort before reading. */
final class Breakpoints {
    private long[] order = new long[64];
    private double[] jumps = new double[64];
    private double[] bends = new double[64];
    private int size;

    void clear() {
        size = 0;
    }

    /** A jump of plus infinity begins a forbidden period, and one of minus infinity ends it. */
    void add(int time, double jump, double bend) {
        if (size == order.length) {
            order = Arrays.copyOf(order, 2 * size);
            jumps = Arrays.copyOf(jumps, 2 * size);
            bends = Arrays.copyOf(bends, 2 * size);
        }
        order[size] = (long) time << Integer.SIZE | size;
        jumps[size] = jump;
        bends[size++] = bend;
    }

    /** A price that applies from one time to another, both inclusive. */
    void addWindow(int from, int to, double price) {
        add(from, price, 0);
        add(to + 1, -price, 0);
    }

    void sort() {
        Arrays.sort(order, 0, size);
    }

    int size() {
        return size;
    }

    int time(int index) {
        return (int) (order[index] >> Integer.SIZE);
    }

    double jump(int index) {
        return jumps[(int) order[index]];
    }

    double bend(int index) {
        return bends[(int) order[index]];
    }
}
