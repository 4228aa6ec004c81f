package org.trasse.model.orders;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** An order after which a train no longer makes all its stops. Only a situation can allow one. */
public sealed interface ServiceChange extends Order {
    /** The train's stop at which it takes effect. */
    int stop();

    ServiceMeasure measure();

    @Override
    ServiceChange mapped(IntUnaryOperator trains, IntUnaryOperator blocks);

    /** The train goes no further than its stop. */
    sealed interface End extends ServiceChange {
        /** Null if the vehicle stays at the platform where it has arrived. */
        @Nullable
        Siding siding();
    }

    /** The train leaves out the stops between two others. */
    record SkippedStops(int train, String point, int stop, int toStop) implements ServiceChange {
        @Override
        public String kind() {
            return "skippedStop";
        }

        @Override
        public ServiceMeasure measure() {
            return ServiceMeasure.SKIP_STOPS;
        }

        @Override
        public ServiceChange mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new SkippedStops(trains.applyAsInt(train), point, stop, toStop);
        }
    }

    /**
     * The train ends, and its vehicle takes over another from the same station (Kurzwende).
     *
     * @param onto the second part of that train, or the train itself if it begins there
     */
    record ShortTurn(
            int train,
            String point,
            int stop,
            int onto,
            int ontoStop,
            @Nullable Siding siding) implements End {
        @Override
        public String kind() {
            return "shortTurned";
        }

        @Override
        public ServiceMeasure measure() {
            return ServiceMeasure.SHORT_TURN;
        }

        @Override
        public List<Integer> trains() {
            return List.of(train, onto);
        }

        @Override
        public boolean isSameAs(Order other) {
            return other instanceof ShortTurn same && train == same.train && stop == same.stop && onto == same.onto;
        }

        @Override
        public ServiceChange mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new ShortTurn(
                    trains.applyAsInt(train),
                    point,
                    stop,
                    trains.applyAsInt(onto),
                    ontoStop,
                    Siding.renumbered(siding, blocks));
        }
    }

    /**
     * The train ends, and its vehicle has no further work. If the stop is its first, the train does not run at all.
     *
     * @param untilS how long the vehicle stands in the station; empty where it can be taken to a depot
     */
    record Cancellation(
            int train, String point, int stop, @Nullable Siding siding, OptionalInt untilS) implements End {
        /** How long a vehicle that goes to a depot holds its platform. */
        public static final int CLEARING_S = 300;

        public Cancellation(int train, String point, int stop) {
            this(train, point, stop, null, OptionalInt.empty());
        }

        @Override
        public String kind() {
            return "cancelled";
        }

        @Override
        public ServiceMeasure measure() {
            return ServiceMeasure.CANCEL;
        }

        @Override
        public boolean isSameAs(Order other) {
            return other instanceof Cancellation same && train == same.train && stop == same.stop;
        }

        @Override
        public ServiceChange mapped(IntUnaryOperator trains, IntUnaryOperator blocks) {
            return new Cancellation(trains.applyAsInt(train), point, stop, Siding.renumbered(siding, blocks), untilS);
        }
    }
}
