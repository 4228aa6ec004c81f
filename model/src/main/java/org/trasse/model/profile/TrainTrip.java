package org.trasse.model.profile;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A published trip, for as far as one train carries it. A train has several where portions run coupled, or where its
 * vehicle turns around. Reports find their train and stop through this, and never by a name.
 *
 * @param id the trip's id in its timetable
 * @param firstStop the train's stop from which it carries the trip
 * @param positions where each of the train's stops lies among the trip's calls, from that stop on
 */
public record TrainTrip(String id, String name, int firstStop, List<Position> positions) {
    public TrainTrip {
        positions = List.copyOf(positions);
    }

    /**
     * The trip's first call at or after a stop, and its last call at or before it. Both are the same for an ordinary call.
     * Where the trip has no call, as at the boundary, the first lies after the last.
     */
    public record Position(int nextCall, int lastCall) {}

    public int lastStop() {
        return firstStop + positions.size() - 1;
    }

    public Position at(int stop) {
        return positions.get(stop - firstStop);
    }

    /** The train's stop at which the trip makes one of its calls. */
    public OptionalInt stopOf(int call) {
        return IntStream.rangeClosed(firstStop, lastStop())
                .filter(stop -> at(stop).nextCall() <= call && call <= at(stop).lastCall())
                .findFirst();
    }

    /** The trip's call at one of the train's stops. Empty where it has none, or the train does not carry it. */
    public OptionalInt callAt(int stop) {
        return stop >= firstStop && stop <= lastStop() && at(stop).nextCall() <= at(stop).lastCall()
                ? OptionalInt.of(at(stop).lastCall())
                : OptionalInt.empty();
    }

    /** Whether the train carries it from a stop to the next, if the trip runs only between two of its calls. */
    public boolean runsFrom(int stop, int firstCall, int lastCall) {
        return stop >= firstStop
                && stop < lastStop()
                && firstCall <= at(stop).lastCall()
                && at(stop + 1).nextCall() <= lastCall;
    }
}
