package org.trasse.model.situation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trasse.model.InputException;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Problem;
import org.trasse.model.profile.ProfileSet;

/**
 * The constraints and costs that a situation adds to the profiles and entry delays of a run. Trains are given by their
 * positions in the run, stops by their positions in the train, and times on the area's clock.
 *
 * @param stated whether the user stated a situation. Without one, these are the constraints of the timetable alone, and
 *     only the prices are stored
 * @param nowS nothing that is not committed occupies any track before this
 * @param cancelled the names of the trains that do not run
 */
public record Constraints(
        boolean stated,
        int nowS,
        Objective objective,
        List<TrainConstraints> trains,
        List<Closure> closures,
        List<Connection> connections,
        List<ExitConnection> exitConnections,
        List<Turnaround> turnarounds,
        List<String> cancelled,
        OrderBook orders,
        Services services) {
    /** Earlier than anything. */
    public static final int NO_TIME = -Problem.MAX_TIME;

    public Constraints {
        trains = List.copyOf(trains);
        closures = List.copyOf(closures);
        connections = List.copyOf(connections);
        exitConnections = List.copyOf(exitConnections);
        turnarounds = List.copyOf(turnarounds);
        cancelled = List.copyOf(cancelled);
    }

    /** Every train runs its whole way, and a second of its delay on leaving the area costs 1. */
    public static Constraints none(ProfileSet set) {
        List<TrainConstraints> usual = set.trains().stream()
                .map(train -> TrainConstraints.usual(train, 1))
                .toList();
        return new Constraints(
                false,
                NO_TIME,
                Objective.EXIT,
                usual,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                OrderBook.EMPTY,
                Services.AS_BOOKED);
    }

    public Constraints with(OrderBook others) {
        return new Constraints(
                stated,
                nowS,
                objective,
                trains,
                closures,
                connections,
                exitConnections,
                turnarounds,
                cancelled,
                others,
                services);
    }

    public Constraints with(Services others) {
        return new Constraints(
                stated,
                nowS,
                objective,
                trains,
                closures,
                connections,
                exitConnections,
                turnarounds,
                cancelled,
                orders,
                others);
    }

    public Constraints with(Objective other) {
        return new Constraints(
                stated,
                nowS,
                other,
                trains,
                closures,
                connections,
                exitConnections,
                turnarounds,
                cancelled,
                orders,
                services);
    }

    /** The same before the optimizer changed any service. */
    public Constraints unsettled() {
        Constraints before = services.unsettled();
        return before == null ? this : before.with(orders);
    }

    public TrainConstraints of(int train) {
        return trains.get(train);
    }

    /** Whether a train runs with a vehicle of its own, which no other train brings. */
    public boolean beginsAWorking(int train) {
        return of(train).runs()
                && (!services.isOpen() || services.terms().get(train).hasVehicle())
                && turnarounds.stream().noneMatch(turn -> turn.leaving() == train);
    }

    /** Whether a plan costs just the seconds of delay on leaving the area, apart from prices. */
    public boolean costsOnlyExitDelay() {
        return objective == Objective.EXIT
                && connections.isEmpty()
                && exitConnections.isEmpty()
                && trains.stream().allMatch(train -> train.weight() == 1);
    }

    /** Blocks that no train may occupy from one time until just before another. */
    public record Closure(String name, int fromS, int toS, List<Integer> blocks) {
        public Closure {
            blocks = List.copyOf(blocks);
        }

        /** Of some tracks of a station, or of all if none is named. */
        public static Closure ofTracks(
                ProfileSet set,
                String point,
                List<String> tracks,
                int fromS,
                int toS,
                Function<String, InputException> error) {
            Map<String, List<Integer>> known = set.tracksAt(point);
            List<Integer> blocks = new ArrayList<>();
            for (String track : tracks.isEmpty() ? known.keySet() : tracks) {
                if (!known.containsKey(track)) {
                    String names = known.keySet().stream()
                            .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                            .collect(Collectors.joining(", "));
                    throw error.apply("no train of the area can use a track " + track + " at " + set.nameOf(point)
                            + (known.isEmpty() ? ", which has no station tracks." : ". Its tracks are " + names + "."));
                }
                blocks.addAll(known.get(track));
            }
            String listed = (tracks.size() > 1 ? "tracks " : "track ") + String.join(", ", tracks) + " at ";
            String name = "the closure of " + (tracks.isEmpty() ? "" : listed) + set.nameOf(point);
            return new Closure(name, fromS, toS, List.copyOf(blocks));
        }
    }

    /** A connection: it costs unless the onward train leaves at least {@code transferS} after the feeder has arrived. */
    public record Connection(int feeder, int feederStop, int onward, int onwardStop, int transferS, int cost) {}

    /** A connection beyond the area: it costs if the train leaves the area more than {@code bufferS} late. */
    public record ExitConnection(int train, int bufferS, int cost) {}

    /** The vehicle of one train stays at its platform, and leaves as another no sooner than {@code leastS} later. */
    public record Turnaround(int arriving, int leaving, int leastS) {}
}
