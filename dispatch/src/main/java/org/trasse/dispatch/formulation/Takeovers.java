package org.trasse.dispatch.formulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.TrainConstraints;

/**
 * The places at which a train of an open scenario can get the vehicle of another: its stations behind a blockage, and its first
 * stop if its own vehicle may fail to come. Each has a virtual block, which the vehicle claims that runs the train on from there.
 */
final class Takeovers {
    /** Trains turn at up to this many stations on each side of a blockage. */
    static final int STATIONS = 3;

    /** A vehicle is offered this many trains at one station, which are those nearest to the time when it is ready. */
    private static final int OFFERED = 3;

    private static final int LATEST_S = 1800;
    private static final int LONGEST_WAIT_S = 5400;

    private final Scenario scenario;
    private final Constraints constraints;
    private final Set<Takeover> all = new LinkedHashSet<>();
    private final List<String> blocks;
    private final Map<List<Integer>, Integer> claims = new HashMap<>();

    /** @param onto the second part of {@code whole}, or at its first stop that train itself */
    record Takeover(int whole, int onto, int stop) {}

    /** @param blocks those of the problem, to which it adds its own */
    Takeovers(Scenario scenario, PortionsAtRisk portions, List<String> blocks) {
        this.blocks = blocks;
        this.scenario = scenario;
        constraints = scenario.constraints();
        if (constraints.services().allows(ServiceMeasure.SHORT_TURN)) {
            IntStream.range(0, constraints.trains().size())
                    .filter(train -> constraints.of(train).runs())
                    .filter(portions::mayChange)
                    .forEach(train -> addAll(train, portions));
        }
        constraints.services().changesOf(ServiceChange.ShortTurn.class).forEach(turn -> all.add(of(turn)));
    }

    Takeover of(ServiceChange.ShortTurn turn) {
        return new Takeover(scenario.wholeOf(turn.onto()), turn.onto(), turn.ontoStop());
    }

    /** Whether a train stops on a station track, where it could end or begin. */
    static boolean isStation(BookedStop stop) {
        return stop.calls() && !stop.track().isEmpty();
    }

    /** Those of the same type that a train's vehicle can reach in time, if it ends at a stop. */
    List<Takeover> from(int train, int stop, int readyS) {
        AreaTrain own = scenario.set().trains().get(train);
        ToIntFunction<Takeover> waitS = each -> booked(each).departure() - readyS;
        return all.stream()
                .filter(each -> booked(each)
                                .point()
                                .equals(own.stops().get(stop).point())
                        && scenario.set().trains().get(each.whole()).trainType().equals(own.trainType())
                        && (each.whole() != scenario.wholeOf(train) || each.stop() > stop)
                        && !constraints.of(each.onto()).state().isInside()
                        && waitS.applyAsInt(each) >= -LATEST_S
                        && waitS.applyAsInt(each) <= LONGEST_WAIT_S)
                .sorted(Comparator.comparingInt(each -> Math.abs(waitS.applyAsInt(each))))
                .limit(OFFERED)
                .toList();
    }

    boolean concern(int train) {
        return all.stream().anyMatch(each -> each.whole() == train);
    }

    /** The virtual blocks of a vehicle that runs a train, or its second part, from one stop to another. */
    List<Integer> claimedBy(int train, int fromStop, int toStop) {
        int whole = scenario.wholeOf(train);
        Stream<List<Integer>> stops = all.stream()
                .filter(each -> each.whole() == whole && fromStop <= each.stop() && each.stop() < toStop)
                .map(each -> List.of(whole, each.stop()));
        return Stream.concat(stops, whole == train ? Stream.empty() : Stream.of(List.of(train)))
                .map(this::block)
                .toList();
    }

    /** The virtual block of the vehicle that a train has of its own. */
    int ownVehicleOf(int train) {
        return block(List.of(train));
    }

    private int block(List<Integer> claim) {
        return claims.computeIfAbsent(claim, key -> {
            blocks.add("the vehicle of " + scenario.trainName(claim.get(0))
                    + (claim.size() > 1 ? " from its stop " + claim.get(1) : ""));
            return blocks.size() - 1;
        });
    }

    private void addAll(int train, PortionsAtRisk portions) {
        TrainConstraints own = constraints.of(train);
        ServiceTerms terms = constraints.services().terms().get(train);
        List<BookedStop> stops = scenario.set().trains().get(train).stops();
        boolean vehicleAtRisk = !terms.hasVehicle()
                || portions.splits().stream().anyMatch(split -> split.portion() == train)
                || constraints.turnarounds().stream()
                        .anyMatch(turn -> turn.leaving() == train
                                && !constraints
                                        .services()
                                        .terms()
                                        .get(turn.arriving())
                                        .blocked()
                                        .isEmpty());
        if (vehicleAtRisk && isStation(stops.get(own.firstStop()))) {
            all.add(new Takeover(train, train, own.firstStop()));
        }
        int reached = ConstrainedTrain.nextStop(scenario, train);
        for (int second : scenario.secondPartOf(train).stream().toArray()) {
            for (int blocked : terms.blocked()) {
                IntStream.range(blocked + 1, own.lastStop())
                        .takeWhile(stop -> !terms.blocked().contains(stop))
                        .filter(stop -> isStation(stops.get(stop)))
                        .limit(STATIONS)
                        .filter(stop -> stop > reached)
                        .forEach(stop -> all.add(new Takeover(train, second, stop)));
            }
        }
    }

    private BookedStop booked(Takeover takeover) {
        return scenario.set().trains().get(takeover.whole()).stops().get(takeover.stop());
    }
}
