package org.trasse.model.variant;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.trasse.model.situation.LineWork;
import org.trasse.model.timetable.Service;

/** One change to the track or to the timetable. Points are given by their codes. Stored versions are found by a hash over {@code toString()}. */
public sealed interface Change {
    /** The change in a sentence without its full stop, given the names of points. */
    String describe(UnaryOperator<String> nameOf);

    Kind kind();

    /** What a variant file calls a change. */
    enum Kind {
        SPEED("speed"),
        ADD_TRACK("addTrack"),
        REMOVE_TRACK("removeTrack"),
        ADD_SIGNAL("addSignal"),
        MOVE_SIGNAL("moveSignal"),
        REMOVE_SIGNAL("removeSignal"),
        ADD_CROSSOVER("addCrossover"),
        REMOVE_CROSSOVER("removeCrossover"),
        ADD_PLATFORM("addPlatform"),
        REMOVE_PLATFORM("removePlatform"),
        TRAIN_TYPE("trainType"),
        ADD_TRAIN("addTrain"),
        SHIFT_TRAIN("shiftTrain"),
        DROP_TRAIN("dropTrain");

        private final String key;

        Kind(String key) {
            this.key = key;
        }

        public static Kind named(String key) {
            return Stream.of(values())
                    .filter(kind -> kind.key.equals(key))
                    .findFirst()
                    .orElseThrow();
        }

        @Override
        public String toString() {
            return key;
        }
    }

    /** Whether something is built or taken away. */
    enum Action {
        ADD,
        REMOVE
    }

    /** A place on the track that trains from one point to another use, so many metres after the first. */
    record Place(String from, String to, OptionalInt line, int afterM) {
        String describe(UnaryOperator<String> nameOf) {
            return afterM + " m from " + nameOf.apply(from) + " towards " + nameOf.apply(to);
        }
    }

    /** A permanent speed limit, which may be higher or lower than the old one. */
    record Speed(LineWork.LineSection section, int speedKmh) implements Change {
        @Override
        public Kind kind() {
            return Kind.SPEED;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return speedKmh + " km/h " + where(section, nameOf);
        }
    }

    /** A second track of the line. */
    record SecondTrack(Action action, LineWork.LineSection section) implements Change {
        @Override
        public Kind kind() {
            return action == Action.ADD ? Kind.ADD_TRACK : Kind.REMOVE_TRACK;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return (action == Action.ADD ? "A second track " : "Only one track ") + where(section, nameOf);
        }
    }

    /** A main signal. The one that is removed is the nearest to the place. */
    record Signal(Action action, Place place) implements Change {
        @Override
        public Kind kind() {
            return action == Action.ADD ? Kind.ADD_SIGNAL : Kind.REMOVE_SIGNAL;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return (action == Action.ADD ? "A signal " : "No signal ") + place.describe(nameOf);
        }
    }

    /** The main signal nearest to a place stands so much further on, or further back if that is negative. */
    record MovedSignal(Place place, int byM) implements Change {
        @Override
        public Kind kind() {
            return Kind.MOVE_SIGNAL;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return "The signal " + place.describe(nameOf) + " moves " + Math.abs(byM) + " m "
                    + (byM < 0 ? "back" : "on");
        }
    }

    /** A crossover between the two tracks of a line, in both directions. */
    record Crossover(Action action, Place place) implements Change {
        @Override
        public Kind kind() {
            return action == Action.ADD ? Kind.ADD_CROSSOVER : Kind.REMOVE_CROSSOVER;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return (action == Action.ADD ? "A crossover " : "No crossover ") + place.describe(nameOf);
        }
    }

    /**
     * A further station track.
     *
     * @param beside the track that it lies next to, and whose routes it has
     * @param platformM 0 for a track without a platform
     */
    record AddedPlatform(String point, String track, String beside, int platformM) implements Change {
        @Override
        public Kind kind() {
            return Kind.ADD_PLATFORM;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return "A track " + track + " beside track " + beside + " at " + nameOf.apply(point)
                    + (platformM > 0 ? ", with a platform of " + platformM + " m" : ", without a platform");
        }
    }

    /** A station loses a track with its platform. */
    record RemovedPlatform(String point, String track) implements Change {
        @Override
        public Kind kind() {
            return Kind.REMOVE_PLATFORM;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return "No track " + track + " at " + nameOf.apply(point);
        }
    }

    /**
     * Some published trips.
     *
     * @param name the train or the category, as the planner has named them
     */
    record Trips(String name, List<String> ids) {
        public Trips {
            ids = List.copyOf(ids);
        }
    }

    /** Another type of train. */
    record OtherType(Trips trips, String trainType) implements Change {
        @Override
        public Kind kind() {
            return Kind.TRAIN_TYPE;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return trips.name() + " runs with the type " + trainType;
        }
    }

    /** All published times are so much later, or earlier if that is negative. */
    record ShiftedTrain(Trips trips, int byS) implements Change {
        @Override
        public Kind kind() {
            return Kind.SHIFT_TRAIN;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return trips.name() + " runs " + Math.abs(byS) + " s " + (byS < 0 ? "earlier" : "later");
        }
    }

    /** Trips that leave the timetable. */
    record DroppedTrain(Trips trips) implements Change {
        @Override
        public Kind kind() {
            return Kind.DROP_TRAIN;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            return trips.name() + " does not run";
        }
    }

    /** A further train, whose stops are named by the codes of points. */
    record AddedTrain(Service service) implements Change {
        @Override
        public Kind kind() {
            return Kind.ADD_TRAIN;
        }

        @Override
        public String describe(UnaryOperator<String> nameOf) {
            List<Service.Call> calls = service.calls();
            return "A further train " + service.name() + " from "
                    + nameOf.apply(calls.get(0).stop().name()) + " to "
                    + nameOf.apply(calls.get(calls.size() - 1).stop().name());
        }
    }

    private static String where(LineWork.LineSection section, UnaryOperator<String> nameOf) {
        if (section instanceof LineWork.Between between) {
            return "between " + nameOf.apply(between.from()) + " and " + nameOf.apply(between.to())
                    + (between.line().isPresent() ? " on line " + between.line().getAsInt() : "");
        }
        return section instanceof LineWork.OnLine part
                ? "on line " + part.line() + " from " + part.fromM() + " m to " + part.toM() + " m"
                : "on track " + ((LineWork.Element) section).id();
    }
}
