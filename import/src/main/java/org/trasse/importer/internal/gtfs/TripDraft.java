package org.trasse.importer.internal.gtfs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.StopTimes;

/** A trip whose stop times are still coming in, in any order. They are kept as four integers each. */
final class TripDraft {
    private static final int WIDTH = 4;
    private static final int SEQUENCE = 0;
    private static final int STOP = 1;
    private static final int ARRIVAL = 2;
    private static final int DEPARTURE = 3;
    private static final long LATEST_S = Duration.ofDays(Feed.LONGEST_DAYS).toSeconds();

    private final String id;
    private final GtfsRoute.Label label;
    private final String vehicle;
    private final int calendar;
    private final List<Integer> startsS = new ArrayList<>(0);
    private final List<String> nextTrips = new ArrayList<>(0);
    private int[] calls = {};
    private int size;
    private @Nullable String fault;

    TripDraft(String id, GtfsRoute.Label label, String vehicle, int calendar) {
        this.id = id;
        this.label = label;
        this.vehicle = vehicle;
        this.calendar = calendar;
    }

    String name() {
        return label.category() + " " + label.number() + " (trip " + id + ")";
    }

    /** Either time stands for both where the other is missing. */
    void addCall(int sequence, int stop, boolean closed, int arrivalS, int departureS) {
        if (WIDTH * size == calls.length) {
            calls = Arrays.copyOf(calls, WIDTH * (size + 4 + size / 2));
        }
        int at = WIDTH * size++;
        calls[at + SEQUENCE] = sequence;
        calls[at + ARRIVAL] = arrivalS == StopTimes.UNTIMED ? departureS : arrivalS;
        calls[at + DEPARTURE] = departureS == StopTimes.UNTIMED ? arrivalS : departureS;
        // Feeds list borders and timing points as stops where nobody gets on or off and no time is spent.
        calls[at + STOP] = closed && calls[at + ARRIVAL] == calls[at + DEPARTURE] ? ~stop : stop;
    }

    void addStart(int startS) {
        startsS.add(startS);
    }

    void continueAs(String trip) {
        nextTrips.add(trip);
    }

    void spoil(String why) {
        fault = fault == null ? why : fault;
    }

    /**
     * Makes the trip, once, and frees the draft's memory.
     *
     * @throws InputException with a clause that says why the trip is unusable
     */
    Feed.Trip finish() {
        require(fault == null, String.valueOf(fault));
        long[] order = new long[size];
        Arrays.setAll(order, call -> (long) calls[WIDTH * call + SEQUENCE] << Integer.SIZE | (long) WIDTH * call);
        Arrays.sort(order);
        var builder = new StopTimes.Builder();
        int timeS = 0;
        for (int i = 0; i < size; i++) {
            int at = (int) order[i];
            int before = i == 0 ? at : (int) order[i - 1];
            if (i > 0 && calls[before + SEQUENCE] == calls[at + SEQUENCE]) {
                require(
                        Arrays.equals(calls, before, before + WIDTH, calls, at, at + WIDTH),
                        "it has two different rows with one stop_sequence");
                continue;
            }
            if (calls[at + ARRIVAL] != StopTimes.UNTIMED) {
                if (calls[at + ARRIVAL] < timeS || calls[at + DEPARTURE] < calls[at + ARRIVAL]) {
                    throw new InputException("its times run backwards at stop_sequence " + calls[at + SEQUENCE]
                            + "; after midnight they go on as 24:00:00");
                }
                timeS = calls[at + DEPARTURE];
            }
            boolean passes = calls[at + STOP] < 0;
            builder.add(
                    calls[at + SEQUENCE],
                    passes ? ~calls[at + STOP] : calls[at + STOP],
                    passes,
                    calls[at + ARRIVAL],
                    calls[at + DEPARTURE]);
        }
        StopTimes times = builder.build();
        require(times.size() >= 2, "it has fewer than two stops in stop_times.txt");
        require(
                times.arrivalS(0) != StopTimes.UNTIMED && times.arrivalS(times.size() - 1) != StopTimes.UNTIMED,
                "its first or last stop has no time");
        List<Integer> shiftsS = startsS.isEmpty()
                ? List.of(0)
                : startsS.stream()
                        .sorted()
                        .distinct()
                        .map(startS -> startS - times.departureS(0))
                        .toList();
        var trip = new Feed.Trip(
                id,
                label.category(),
                label.number(),
                label.line(),
                label.traffic(),
                vehicle,
                calendar,
                times,
                shiftsS,
                nextTrips);
        require(trip.lastS() <= LATEST_S, "it ends more than " + Feed.LONGEST_DAYS + " days after its day begins");
        calls = new int[0];
        return trip;
    }

    /** For a trip that could not be made. */
    ImportReport.LeftOut leftOut(String why, List<Feed.Stop> stops) {
        List<String> names = IntStream.range(0, size)
                .map(call -> calls[WIDTH * call + STOP])
                .mapToObj(stop -> stops.get(stop < 0 ? ~stop : stop).station().name())
                .toList();
        return new ImportReport.LeftOut(name() + " is left out, because " + why, names, OptionalInt.of(calendar));
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }
}
