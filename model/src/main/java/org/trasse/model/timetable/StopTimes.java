package org.trasse.model.timetable;

import java.util.stream.IntStream;

/** The calls of one trip of a feed. A national feed has millions, so they are packed into one array. Immutable. */
public final class StopTimes {
    /** Stands for a time that the feed does not give. */
    public static final int UNTIMED = -1;

    private static final int WIDTH = 4;

    /** For each call its stop, or the complement of that if the train passes; its arrival; its departure; and its sequence number. */
    private final int[] values;

    private StopTimes(int[] values) {
        this.values = values;
    }

    public int size() {
        return values.length / WIDTH;
    }

    /** A position in {@link Feed#stops()}. */
    public int stop(int call) {
        return passes(call) ? ~values[WIDTH * call] : values[WIDTH * call];
    }

    public boolean passes(int call) {
        return values[WIDTH * call] < 0;
    }

    public int arrivalS(int call) {
        return values[WIDTH * call + 1];
    }

    public int departureS(int call) {
        return values[WIDTH * call + 2];
    }

    /** The number by which the feed knows a call. The numbers rise along a trip, but not always by one. */
    public int sequence(int call) {
        return values[WIDTH * call + 3];
    }

    /** Takes the calls in running order. */
    public static final class Builder {
        private final IntStream.Builder values = IntStream.builder();

        public void add(int sequence, int stop, boolean passes, int arrivalS, int departureS) {
            values.add(passes ? ~stop : stop).add(arrivalS).add(departureS).add(sequence);
        }

        public StopTimes build() {
            return new StopTimes(values.build().toArray());
        }
    }
}
