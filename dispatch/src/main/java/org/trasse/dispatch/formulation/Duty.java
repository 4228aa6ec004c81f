package org.trasse.dispatch.formulation;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Services;

/**
 * A train as one vehicle runs it, with all the ways in which it can end. Since an ending may lead to a further duty, a vehicle's
 * first duty is the root of a tree. Compared by identity.
 */
final class Duty {
    final ConstrainedTrain train;
    final List<Ending> endings;

    /** One way for a duty to end. Compared by identity. */
    static final class Ending {
        /** The duty's train, with this as its last stop. */
        final ConstrainedTrain train;

        /** Null if the train runs as far as it is booked. */
        final ServiceChange.@Nullable End change;

        /** What the vehicle does next, no sooner than {@link #turnS} after it has arrived. */
        final @Nullable Duty next;

        final int turnS;

        /** Without a next duty, what the whole working has served. */
        final Served served;

        private Ending(
                ConstrainedTrain train,
                ServiceChange.@Nullable End change,
                @Nullable Duty next,
                int turnS,
                Served served) {
            this.train = train;
            this.change = change;
            this.next = next;
            this.turnS = turnS;
            this.served = served;
        }

        static Ending turning(ConstrainedTrain train, ServiceChange.@Nullable End change, Duty next, int turnS) {
            return new Ending(train, change, next, turnS, Served.NOTHING);
        }

        static Ending last(ConstrainedTrain train, ServiceChange.@Nullable End change, Served served) {
            return new Ending(train, change, null, 0, served);
        }

        /** Whether some changes have a duty end in this way, if they have it end in no way that is listed before this one. */
        boolean isAmong(Services services) {
            ServiceChange.End ordered = services.endOf(train.number()).orElse(null);
            if (ordered != null || change != null) {
                return ordered != null && change != null && ServiceOptions.isSameWay(change, ordered);
            }
            ConstrainedTrain onward = next == null ? null : next.train;
            return onward == null
                    || (services.turnOnto(onward.number()).isEmpty()
                            && services.endOf(onward.number())
                                    .filter(end ->
                                            end.stop() == onward.constraints().firstStop())
                                    .isEmpty());
        }

        int stop() {
            return train.constraints().lastStop();
        }

        @Nullable
        Siding siding() {
            return change == null ? null : change.siding();
        }

        /** Until when the vehicle stands in the station, if it has no further work and cannot be put away. */
        OptionalInt standsUntilS() {
            return change instanceof ServiceChange.Cancellation end ? end.untilS() : OptionalInt.empty();
        }
    }

    /**
     * What a working has done so far.
     *
     * @param worthS the prices that it saves, by running sections that would otherwise go unserved
     * @param claims the virtual blocks that stand for those parts of trains which another vehicle could run too
     */
    record Served(long worthS, List<Integer> claims) {
        static final Served NOTHING = new Served(0, List.of());

        Served and(long moreS, List<Integer> more) {
            return new Served(
                    worthS + moreS,
                    Stream.concat(claims.stream(), more.stream()).toList());
        }
    }

    Duty(ConstrainedTrain train, List<Ending> endings) {
        this.train = train;
        this.endings = List.copyOf(endings);
    }

    /** The one working that a scenario without open services leaves to the vehicle of a train. */
    static Duty settled(Scenario scenario, int number) {
        Constraints constraints = scenario.constraints();
        var train = new ConstrainedTrain(scenario, number, constraints.of(number));
        ServiceChange.End change = constraints.services().endOf(number).orElse(null);
        Ending only = constraints.turnarounds().stream()
                .filter(turn -> turn.arriving() == number)
                .findFirst()
                .map(turn -> Ending.turning(train, change, settled(scenario, turn.leaving()), turn.leastS()))
                .orElseGet(() -> Ending.last(train, change, Served.NOTHING));
        return new Duty(train, List.of(only));
    }

    /** This duty and those that follow if each ends in its first way, which is as booked wherever that is still possible. */
    List<Duty> chain() {
        return Stream.iterate(this, Objects::nonNull, duty -> duty.endings.get(0).next)
                .toList();
    }

    /** The endings of this duty and of all that may follow. */
    Stream<Ending> allEndings() {
        return endings.stream()
                .flatMap(ending -> Stream.concat(
                        Stream.of(ending), Stream.ofNullable(ending.next).flatMap(Duty::allEndings)));
    }

    /** The most that the vehicle can serve. */
    long bestWorthS() {
        return allEndings()
                .filter(ending -> ending.next == null)
                .mapToLong(ending -> ending.served.worthS())
                .max()
                .orElseThrow();
    }
}
