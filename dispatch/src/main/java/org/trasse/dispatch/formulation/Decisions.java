package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.model.profile.Block;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.NoPlanException;

/**
 * Makes a problem obey the orders that the dispatcher has accepted or refused. Legs keep their numbers, and those that
 * are ruled out can no longer be reached.
 *
 * <p>To put one train before another on a block, the block gets a virtual copy. The first train holds that copy from
 * long before until it takes the block, and the second needs it at the moment when it takes the block.
 */
final class Decisions {
    /** Longer than any train waits. A plan in which one does has found no way to obey. */
    private static final int LONG_BEFORE_S = 2 * 24 * 3600;

    /** An accepted hold is made by pricing its connection out of reach. */
    private static final int UNBREAKABLE = 100_000_000;

    private final ScenarioFormulation formulation;
    private final Scenario scenario;
    private final List<String> blocks;
    private final List<Profile> profiles;
    private final List<Train> trains;
    private final List<TrainConnection> connections;

    private Decisions(ScenarioFormulation formulation, Problem plain) {
        this.formulation = formulation;
        scenario = formulation.input();
        blocks = new ArrayList<>(plain.blocks());
        profiles = new ArrayList<>(plain.profiles());
        trains = new ArrayList<>(plain.trains());
        connections = new ArrayList<>(plain.connections());
    }

    static Problem obeying(ScenarioFormulation formulation, Problem plain) {
        List<OrderBook.Decision> all = formulation.input().constraints().orders().decisions().stream()
                .filter(decision ->
                        decision.order().trains().stream().allMatch(train -> formulation.vehicleOf(train) >= 0))
                .toList();
        if (all.isEmpty()) {
            return plain;
        }
        var decisions = new Decisions(formulation, plain);
        for (OrderBook.Decision decision : all) {
            if (decision.order() instanceof Order.OfWay order) {
                decisions.way(order, decision.accepted());
            } else if (decision.order() instanceof Order.Sequence order) {
                order.behind().forEach(behind -> decisions.sequence(order, behind, decision.accepted()));
            } else if (decision.order() instanceof Order.Hold order) {
                decisions.hold(order, decision.accepted());
            }
        }
        return new Problem(decisions.blocks, decisions.profiles, decisions.trains, decisions.connections);
    }

    /** The trains by which a plan gets round a decision on sequence, since it keeps them waiting for days. */
    static List<Integer> evaders(Problem problem, Plan plan) {
        return IntStream.range(0, plan.paths().size())
                .filter(train ->
                        waitsForDays(problem.trains().get(train), plan.paths().get(train)))
                .boxed()
                .toList();
    }

    /** Single legs may begin days ahead, such as the stay of a portion, so only the whole path tells. */
    private static boolean waitsForDays(Train train, List<Step> path) {
        int allowedS = path.stream()
                .mapToInt(step -> train.legs().get(step.leg()).earliest())
                .max()
                .orElse(0);
        return path.stream().anyMatch(step -> step.departure() - allowedS > LONG_BEFORE_S * 3 / 4);
    }

    private void way(Order.OfWay order, boolean accepted) {
        int vehicle = formulation.vehicleOf(order.train());
        Train train = trains.get(vehicle);
        var place = new OrderLegs(
                train,
                leg -> formulation.storedLeg(vehicle, leg),
                OrderLegs.carryingOut(order, scenario, formulation.booked(order.train())));
        var deadEnds = new BitSet();
        BiFunction<Integer, List<Integer>, List<Integer>> allowed = (from, next) -> next.stream()
                .filter(to -> !deadEnds.get(to) && !(accepted ? place.forgoes(from, to) : place.carriesOut(to)))
                .toList();
        List<Leg> legs = new ArrayList<>(train.legs());
        List<Integer> running = train.legsInRunningOrder();
        for (int i = running.size() - 1; i >= 0; i--) {
            int number = running.get(i);
            List<Integer> next = allowed.apply(number, legs.get(number).next());
            if (next.isEmpty()) {
                deadEnds.set(number, !legs.get(number).next().isEmpty());
            } else {
                legs.set(number, legs.get(number).withNext(next));
            }
        }
        List<Integer> start = allowed.apply(OrderLegs.START, train.start());
        if (start.isEmpty()) {
            throw new NoPlanException(
                    "Proven impossible: " + train.id() + " has no way left without the orders that were refused for it."
                            + " Take back the refusal at " + scenario.set().nameOf(order.point()) + ".");
        }
        trains.set(vehicle, new Train(train.id(), legs, start));
    }

    private void sequence(Order.Sequence order, Order.Behind behind, boolean accepted) {
        Set<Integer> contested = openBlocks(order.train(), behind.section());
        contested.retainAll(openBlocks(behind.other(), behind.otherSection()));
        // Where one of them stops, another platform must not be a way round the decision.
        boolean wholeStation = stopsAt(order.train(), behind.section(), order.point())
                || stopsAt(behind.other(), behind.otherSection(), order.point());
        contested.removeIf(block -> behind.meetings().stream().noneMatch(meeting -> meeting.block() == block)
                && !(wholeStation && isWithin(scenario.set().blocks().get(block), order.point())));
        Map<Integer, Integer> copies = new TreeMap<>();
        for (int block : contested) {
            copies.put(block, blocks.size());
            blocks.add("decided sequence " + blocks.size() + " on " + blocks.get(block));
        }
        claim(order.train(), behind.section(), copies, !accepted);
        claim(behind.other(), behind.otherSection(), copies, accepted);
    }

    private static boolean isWithin(Block block, String point) {
        return block.point().equals(point) && block.isAtPoint();
    }

    private boolean stopsAt(int train, int section, String point) {
        return scenario.set().trains().get(train).stops().subList(section, section + 2).stream()
                .anyMatch(stop -> stop.point().equals(point));
    }

    /** The blocks that a train may use in a section, without those to which it is committed there. */
    private Set<Integer> openBlocks(int train, int section) {
        Set<Integer> open = new TreeSet<>();
        legsIn(train, section).forEach(leg -> uses(train, leg).forEach(use -> open.add(use.block())));
        for (Step step : scenario.constraints().of(train).state().committed()) {
            StoredLeg leg = StoredLeg.of(scenario.set(), train, step.leg());
            if (leg.section() == section) {
                leg.profile().uses().forEach(use -> open.remove(use.block()));
            }
        }
        return open;
    }

    private void claim(int train, int section, Map<Integer, Integer> copies, boolean first) {
        int vehicle = formulation.vehicleOf(train);
        Train own = trains.get(vehicle);
        List<Leg> legs = new ArrayList<>(own.legs());
        for (int number : legsIn(train, section)) {
            Leg leg = legs.get(number);
            Profile profile = profiles.get(leg.profile());
            List<BlockUse> uses = new ArrayList<>(profile.uses());
            for (BlockUse use : profile.uses()) {
                Integer copy = copies.get(use.block());
                if (copy != null) {
                    uses.add(new BlockUse(copy, use.from() - (first ? LONG_BEFORE_S : 0), use.from() + 1, false));
                }
            }
            if (uses.size() > profile.uses().size()) {
                profiles.add(new Profile("s" + profiles.size(), profile.duration(), profile.halt(), uses));
                legs.set(
                        number,
                        new Leg(
                                leg.id(),
                                profiles.size() - 1,
                                leg.earliest(),
                                leg.latest(),
                                leg.next(),
                                leg.due(),
                                leg.preference()));
            }
        }
        trains.set(vehicle, new Train(own.id(), legs, own.start()));
    }

    private List<Integer> legsIn(int train, int section) {
        int vehicle = formulation.vehicleOf(train);
        return IntStream.range(0, trains.get(vehicle).legs().size())
                .filter(number -> Stream.ofNullable(formulation.storedLeg(vehicle, number))
                        .anyMatch(leg -> leg.train() == train && leg.section() == section))
                .boxed()
                .toList();
    }

    private List<BlockUse> uses(int train, int leg) {
        return requireNonNull(formulation.storedLeg(formulation.vehicleOf(train), leg))
                .profile()
                .uses();
    }

    /** A connection for which the train is not to be held counts as broken. */
    private void hold(Order.Hold order, boolean accepted) {
        formulation.connectionOf(order).ifPresent(number -> {
            TrainConnection plain = connections.get(number);
            connections.set(
                    number,
                    accepted
                            ? new TrainConnection(plain.feeder(), plain.onward(), plain.transferS(), UNBREAKABLE)
                            : new TrainConnection(plain.feeder(), plain.onward(), LONG_BEFORE_S, plain.cost()));
        });
    }
}
