package org.trasse.model.situation;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.OrderBook;

/** Something that departs from the timetable, and when it becomes known. */
public sealed interface Update {
    /** {@link Constraints#NO_TIME} for what is known from the start. */
    int knownS();

    /** The trains that it is about. */
    default List<Integer> trains() {
        return this instanceof OfTrain own
                ? List.of(own.train())
                : this instanceof Decision decided ? decided.decision().order().trains() : List.of();
    }

    /** News of one train. */
    sealed interface OfTrain extends Update {
        int train();
    }

    /** A closure, or a speed restriction, which closes its blocks to the profiles that are too fast. */
    record Works(int knownS, Constraints.Closure closure) implements Update {}

    /** The works of a name end sooner than was thought. To end later, they get further {@link Works}. */
    record Reopening(int knownS, String works, int expectedS, int atS) implements Update {}

    /** A train that is not in the timetable. Until this is known, it does not run. */
    record ExtraTrain(int knownS, int train) implements OfTrain {}

    /** The train does not run. One that is under way ends at its next stop. */
    record Cancellation(int knownS, int train) implements OfTrain {}

    /** The dispatcher accepts an order, or refuses it. */
    record Decision(int knownS, OrderBook.Decision decision) implements Update {}

    /**
     * Where a train is, according to a feed. It replaces the sighting before.
     *
     * @param passings in running order
     * @param seen false if those that have happened are only inferred from its delay
     */
    record Sighting(int knownS, int train, List<Passing> passings, boolean seen) implements OfTrain {}

    /**
     * The train runs through some of its stops. This replaces what was reported of that before.
     *
     * @param nextStops for each stop after which it does, the next at which it calls
     */
    record Skipping(int knownS, int train, Map<Integer, Integer> nextStops) implements OfTrain {}

    /** A cancellation is revoked. */
    record Reinstatement(int knownS, int train) implements OfTrain {}

    /**
     * What is reported of one train. Stops are given by their positions among its own.
     *
     * @param firstStop where it begins instead; the part before is cancelled
     * @param lastStop where it ends instead
     * @param departuresS for some stops, the time before which it does not leave them; {@link Constraints#NO_TIME} takes one back
     * @param tracks for some stops, the track it has been given there; an empty one takes that back
     */
    record Report(
            int knownS,
            int train,
            OptionalInt delayS,
            @Nullable Position position,
            OptionalInt firstStop,
            OptionalInt lastStop,
            Map<Integer, Integer> departuresS,
            Map<Integer, String> tracks)
            implements OfTrain {
        public static Report ofDelay(int knownS, int train, int delayS) {
            OptionalInt asBooked = OptionalInt.empty();
            return new Report(knownS, train, OptionalInt.of(delayS), null, asBooked, asBooked, Map.of(), Map.of());
        }

        /** Whether another report says the same, whenever that is known. */
        public boolean repeats(Report other) {
            return other.equals(
                    new Report(other.knownS, train, delayS, position, firstStop, lastStop, departuresS, tracks));
        }
    }

    /**
     * Where a train is.
     *
     * @param point where it stands, or the dispatching point that it is moving towards
     * @param track empty for its usual one
     * @param arrivalS when a moving train will be there
     */
    record Position(boolean moving, String point, String track, OptionalInt arrivalS) {}
}
