package org.trasse.optimizer.internal.instance;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.Numbering;
import org.trasse.model.Routes;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.problem.TrainConnection;
import org.trasse.optimizer.internal.path.TrainGraph;

/**
 * Turns connections into trains and blocks, so that every method and every bound covers them as they are.
 *
 * <p>The passengers of a connection are a train with two legs. One costs the connection's price and occupies nothing.
 * The other is free, and changes trains at an instant of its choice. It conflicts with the feeder unless that has
 * arrived by then, and with the onward train unless that is still there.
 *
 * <pre>
 *   block "arrived"    feeder ======]   [====== passengers
 *   block "waiting"        passengers ==]   [====== onward
 * </pre>
 *
 * The two rows that are anchored at one instant add up to "a feeder later than this and an onward train earlier than
 * this break the connection", which is the strongest that can be said.
 */
public final class Passengers {
    /** Occupations that stand for "ever since" and "from then on" must still add up within an integer. */
    private static final long LONGEST_SPAN_S = 450_000_000;

    private final Problem original;
    private final List<String> blocks;
    private final List<Profile> profiles;
    private final Map<Integer, LegGraph> graphs = new TreeMap<>();
    private final Problem expanded;
    private final int first;
    private final int horizon;
    private final int span;

    /** Expands the problem of an instance that was prepared without regard to its connections. */
    public Passengers(Instance plain) {
        original = plain.problem();
        blocks = new ArrayList<>(original.blocks());
        profiles = new ArrayList<>(original.profiles());
        IntSummaryStatistics stated = original.trains().stream()
                .flatMap(train -> train.legs().stream())
                .flatMapToInt(leg -> IntStream.of(leg.earliest(), leg.latest()))
                .filter(time -> time != Leg.NEVER)
                .summaryStatistics();
        long transfersS = original.connections().stream()
                .mapToLong(connection -> Math.abs(connection.transferS()))
                .sum();
        // After the last stated time, a second in which no train moves and nobody changes can be cut out of any plan.
        LongStream runs = IntStream.range(0, plain.size())
                .mapToLong(train -> plain.graph(train).longestRun());
        long lastNeeded = stated.getMax() + transfersS + runs.sum();
        if (lastNeeded - stated.getMin() + transfersS >= LONGEST_SPAN_S) {
            throw new InputException("The problem's times, durations and transfers add up to more than the limit of "
                    + LONGEST_SPAN_S + " s for one with connections. Use smaller ones.");
        }
        first = stated.getMin();
        horizon = (int) lastNeeded;
        span = (int) (lastNeeded - first + transfersS + 1);

        List<Train> passengers = original.connections().stream()
                .filter(connection -> connection.cost() > 0)
                .map(connection -> add(connection, plain))
                .toList();
        List<Train> trains = new ArrayList<>(original.trains());
        graphs.forEach((number, graph) -> trains.set(number, marked(trains.get(number), graph)));
        trains.addAll(passengers);
        expanded = new Problem(blocks, profiles, trains);
    }

    /** The problem without connections that has the same optimum. The trains keep their numbers. */
    public Problem problem() {
        return expanded;
    }

    /** A path of one of the real trains, in the legs of {@link #problem()}. */
    public List<Step> expand(int train, List<Step> path) {
        LegGraph graph = graphs.get(train);
        if (graph == null) {
            return path;
        }
        Train copies = expanded.trains().get(train);
        BiPredicate<Integer, Integer> isCopy =
                (step, leg) -> graph.nodes().get(leg).leg == path.get(step).leg();
        List<Integer> legs = Routes.follow(
                        copies.start(), leg -> copies.legs().get(leg).next(), path.size(), isCopy)
                .orElseThrow();
        return IntStream.range(0, path.size())
                .mapToObj(step -> new Step(legs.get(step), path.get(step).departure()))
                .toList();
    }

    public List<Step> reduce(int train, List<Step> path) {
        LegGraph graph = graphs.get(train);
        return graph == null
                ? path
                : path.stream()
                        .map(step -> new Step(graph.nodes().get(step.leg()).leg, step.departure()))
                        .toList();
    }

    private Train add(TrainConnection connection, Instance plain) {
        int number = blocks.size();
        int arrived = number;
        int waiting = number + 1;
        blocks.add("arrived " + number);
        blocks.add("waiting " + number);
        TrainGraph feeder = plain.graph(connection.feeder().train());
        IntFunction<BlockUse> arrival =
                leg -> new BlockUse(arrived, -span, feeder.duration(leg) + connection.transferS(), false);
        var neverArrives = new BlockUse(arrived, -span, span, false);
        graphOf(connection.feeder()).mark(Set.copyOf(connection.feeder().legs()), true, arrival, neverArrives);
        var departure = new BlockUse(waiting, 1, span + 1, false);
        var neverLeaves = new BlockUse(waiting, -span, span, false);
        graphOf(connection.onward()).mark(Set.copyOf(connection.onward().legs()), false, leg -> departure, neverLeaves);

        long soonest = connection.feeder().legs().stream()
                .mapToLong(leg -> (long) feeder.earliest(leg) + feeder.duration(leg) + connection.transferS())
                .min()
                .orElse(Leg.NEVER);
        var uses = List.of(new BlockUse(arrived, 0, span, false), new BlockUse(waiting, -span, 1, false));
        profiles.add(new Profile("change " + number, 0, false, uses));
        profiles.add(new Profile("stranded " + number, 0, false, List.of()));
        int earliest = (int) Math.max(first, Math.min(soonest, horizon + 1L));
        var price = new Leg.Due(first - 1, 0, connection.cost());
        var kept =
                new Leg("kept", profiles.size() - 2, earliest, horizon, List.of(), Leg.Due.NONE, Leg.Preference.NONE);
        var broken = new Leg("broken", profiles.size() - 1, first, first, List.of(), price, Leg.Preference.NONE);
        return new Train("passengers " + number, List.of(kept, broken), List.of(0, 1));
    }

    private LegGraph graphOf(TrainConnection.Side side) {
        return graphs.computeIfAbsent(
                side.train(), train -> new LegGraph(original.trains().get(train)));
    }

    private Train marked(Train train, LegGraph graph) {
        var numbers = new Numbering<LegGraph.Node>();
        graph.nodes().forEach(numbers::numberOf);
        List<Leg> legs = new ArrayList<>();
        for (LegGraph.Node node : graph.nodes()) {
            Leg leg = train.legs().get(node.leg);
            boolean plain = node.extra.isEmpty();
            if (!plain) {
                Profile profile = profiles.get(leg.profile());
                List<BlockUse> uses = Stream.concat(profile.uses().stream(), node.extra.stream())
                        .toList();
                profiles.add(new Profile(profile.id(), profile.duration(), profile.halt(), uses));
            }
            int profileNumber = plain ? leg.profile() : profiles.size() - 1;
            int latest = plain ? leg.latest() : Math.min(leg.latest(), horizon);
            List<Integer> next = node.next.stream().map(numbers::numberOf).toList();
            legs.add(new Leg(leg.id(), profileNumber, leg.earliest(), latest, next, leg.due(), leg.preference()));
        }
        Stream<LegGraph.Node> starts = graph.nodes().stream().filter(node -> node.previous.isEmpty());
        return new Train(train.id(), legs, starts.map(numbers::numberOf).toList());
    }
}
