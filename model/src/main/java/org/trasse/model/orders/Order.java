package org.trasse.model.orders;

import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.trasse.model.profile.Pace;

/**
 * Something that a person must do so that trains run as planned. Waiting for a train that goes first, and making up time
 * when late, follow by themselves and are no orders. Trains are given by their positions in a run, points by code, and a
 * section by the position of the stop at which it begins.
 */
public sealed interface Order permits Order.OfWay, Order.Sequence, Order.Hold, ServiceChange {
    int train();

    /** Where it is carried out, or where it begins. */
    String point();

    /** Its name in JSON and in SQL. */
    String kind();

    /** Its own train, and those that it names. */
    default List<Integer> trains() {
        return List.of(train());
    }

    /** Whether a dispatcher would take the two for one order, whatever their details. */
    default boolean isSameAs(Order other) {
        return equals(other);
    }

    /** The same order among other trains and blocks. Both functions give -1 for what is not there, and the order is gone if it needs that. */
    default Optional<Order> renumbered(IntUnaryOperator trains, IntUnaryOperator blocks) {
        return Optional.of(mapped(trains, blocks))
                .filter(order -> order.trains().stream().allMatch(train -> train >= 0))
                .filter(order -> !(order instanceof Sequence sequence
                        && sequence.behind().isEmpty()));
    }

    /** The first step of {@link #renumbered}. */
    Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks);

    /** An order that chooses among the legs of one section of its train. */
    sealed interface OfWay extends Order {
        int section();
    }

    /** The train lets others go first that are booked behind it. */
    record Sequence(int train, String point, List<Behind> behind) implements Order {
        public Sequence {
            behind = List.copyOf(behind);
        }

        @Override
        public String kind() {
            return "sequence";
        }

        @Override
        public List<Integer> trains() {
            return Stream.concat(Stream.of(train), behind.stream().map(Behind::other))
                    .distinct()
                    .toList();
        }

        @Override
        public boolean isSameAs(Order other) {
            return other instanceof Sequence same
                    && train == same.train
                    && point.equals(same.point)
                    && behind.stream().allMatch(own -> same.behind.stream().anyMatch(own::overlaps))
                    && same.behind.stream().allMatch(its -> behind.stream().anyMatch(its::overlaps));
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new Sequence(
                    trains.applyAsInt(train),
                    point,
                    behind.stream()
                            .map(each -> each.mapped(trains, blocks))
                            .filter(each ->
                                    each.other() >= 0 && !each.meetings().isEmpty())
                            .toList());
        }
    }

    /**
     * One train that goes first, and where.
     *
     * @param section that of the train that gives way, at their first meeting
     */
    record Behind(int other, int section, int otherSection, List<Meeting> meetings) {
        /** Two visits of a train to one block are further apart than this in the timetable. */
        public static final int SAME_VISIT_S = 600;

        public Behind {
            meetings = List.copyOf(meetings);
        }

        /** Whether both put the same train first somewhere. */
        public boolean overlaps(Behind that) {
            return other == that.other
                    && meetings.stream()
                            .anyMatch(own -> that.meetings.stream()
                                    .anyMatch(its -> own.block() == its.block()
                                            && Math.abs(own.bookedS() - its.bookedS()) < SAME_VISIT_S));
        }

        private Behind mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new Behind(
                    trains.applyAsInt(other),
                    section,
                    otherSection,
                    meetings.stream()
                            .map(each ->
                                    new Meeting(blocks.applyAsInt(each.block()), each.bookedS(), each.otherBookedS()))
                            .filter(each -> each.block() >= 0)
                            .toList());
        }
    }

    /** A block that two trains use. The times at which the timetable has them there tell their visits apart. */
    record Meeting(int block, int bookedS, int otherBookedS) {}

    /** The train takes another track at one of its stops. */
    record OtherPlatform(int train, String point, int stop, String track) implements OfWay {
        @Override
        public String kind() {
            return "otherPlatform";
        }

        @Override
        public int section() {
            return Math.max(0, stop - 1);
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new OtherPlatform(trains.applyAsInt(train), point, stop, track);
        }
    }

    /**
     * The train runs from one stop to the next over these blocks.
     *
     * @param diverted whether it takes other lines because its own is closed
     */
    record OtherRoute(int train, String point, int section, List<Integer> blocks, boolean diverted) implements OfWay {
        public OtherRoute {
            blocks = List.copyOf(blocks);
        }

        @Override
        public String kind() {
            return diverted ? "diverted" : "otherRoute";
        }

        @Override
        public boolean isSameAs(Order other) {
            return other instanceof OtherRoute same && train == same.train && section == same.section;
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator numbers) {
            return new OtherRoute(
                    trains.applyAsInt(train), point, section, Siding.renumbered(blocks, numbers), diverted);
        }
    }

    /** The train halts without a booked stop, on a track or, if that is empty, on the open line. */
    record ExtraHalt(int train, String point, int section, String track) implements OfWay {
        @Override
        public String kind() {
            return "extraHalt";
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new ExtraHalt(trains.applyAsInt(train), point, section, track);
        }
    }

    /** The train runs through where the timetable has it wait for another. */
    record NoHalt(int train, String point, int section) implements OfWay {
        @Override
        public String kind() {
            return "noHalt";
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new NoHalt(trains.applyAsInt(train), point, section);
        }
    }

    /**
     * The driver is advised to keep a pace from one stop to the next.
     *
     * @param legs the train's stored legs that say exactly how, where the pace changes on the way
     */
    record Speed(int train, String point, int section, Pace pace, List<Integer> legs) implements OfWay {
        public Speed {
            legs = List.copyOf(legs);
        }

        @Override
        public String kind() {
            return "speed";
        }

        @Override
        public boolean isSameAs(Order other) {
            return other instanceof Speed same && train == same.train && section == same.section && pace == same.pace;
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new Speed(trains.applyAsInt(train), point, section, pace, legs);
        }
    }

    /** The train is held at a stop for the passengers of another. */
    record Hold(int train, String point, int stop, int feeder, int feederStop) implements Order {
        @Override
        public String kind() {
            return "held";
        }

        @Override
        public List<Integer> trains() {
            return List.of(train, feeder);
        }

        @Override
        public Order mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new Hold(trains.applyAsInt(train), point, stop, trains.applyAsInt(feeder), feederStop);
        }
    }
}
