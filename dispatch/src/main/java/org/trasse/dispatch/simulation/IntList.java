package org.trasse.dispatch.simulation;

import java.util.Arrays;

/** A growing array of primitive integers. */
final class IntList {
    private int[] values;
    private int size;

    IntList() {
        this(64);
    }

    IntList(int capacity) {
        values = new int[capacity];
    }

    int size() {
        return size;
    }

    int get(int index) {
        return values[index];
    }

    void set(int index, int value) {
        values[index] = value;
    }

    /** Makes room for so many more, and returns the index of the first. */
    int grow(int count) {
        size += count;
        if (size > values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        return size - count;
    }

    void truncate(int newSize) {
        size = newSize;
    }
}
