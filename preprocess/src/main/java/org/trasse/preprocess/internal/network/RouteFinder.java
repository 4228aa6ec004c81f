package org.trasse.preprocess.internal.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.traverse.ClosestFirstIterator;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Numbering;

/**
 * Routes trains through their stops. It runs Dijkstra's algorithm on the graph of turns from link to link, and keeps
 * every good way of reaching a stop until the next is known, so that a train arrives on the line it will go on by.
 */
public final class RouteFinder {
    /** Ways of reaching a stop that cost this much more than the best cannot win at the next stop. */
    private static final double KEPT_WITHIN_S = 420;

    private static final int ORIGIN = -1;

    private final Network network;
    private final RouteCosts costs;
    private final Predicate<LineLink> usable;
    private final Numbering<LineLink> numbers = new Numbering<>();
    private final BitSet expanded = new BitSet();
    private final Graph<Integer, DefaultWeightedEdge> turns =
            new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    private final Map<List<List<String>>, Route> known = new HashMap<>();

    /**
     * A route through stops.
     *
     * @param stopAfter for each stop that was reached, by its position in the request, the number of links before it
     */
    public record Route(List<LineLink> links, Map<Integer, Integer> stopAfter, double costS) {}

    private record Arrival(
            double cost,
            List<LineLink> links,
            int stop,
            @Nullable Arrival before) {
        LineLink last() {
            return links.get(links.size() - 1);
        }
    }

    public RouteFinder(Network network, RouteCosts costs) {
        this(network, costs, link -> true);
    }

    /** Finds routes that take only the usable links. */
    public RouteFinder(Network network, RouteCosts costs, Predicate<LineLink> usable) {
        this.usable = usable;
        this.network = network;
        this.costs = costs;
    }

    /**
     * The best route from the first stop through the others, each given by the points that may serve it. A stop that
     * cannot be reached from the one before is passed over.
     */
    public Route through(List<List<String>> stops) {
        return known.computeIfAbsent(stops, this::search);
    }

    /** Whether any line leads from one of the points to one of the others. */
    public boolean connects(List<String> from, List<String> to) {
        return !Collections.disjoint(from, to)
                || !through(List.of(from, to)).links().isEmpty();
    }

    private Route search(List<List<String>> stops) {
        List<Arrival> arrivals = List.of();
        List<String> here = stops.get(0);
        for (int stop = 1; stop < stops.size(); stop++) {
            List<Arrival> next = Collections.disjoint(here, stops.get(stop))
                    ? advance(here, arrivals, stops.get(stop), stop)
                    : List.of();
            if (!next.isEmpty()) {
                arrivals = next;
                here = stops.get(stop);
            }
        }
        Deque<Arrival> chain = new ArrayDeque<>();
        for (Arrival a = arrivals.isEmpty() ? null : arrivals.get(0); a != null; a = a.before()) {
            chain.addFirst(a);
        }
        List<LineLink> links = new ArrayList<>();
        Map<Integer, Integer> stopAfter = new TreeMap<>(Map.of(0, 0));
        for (Arrival arrival : chain) {
            links.addAll(arrival.links());
            stopAfter.put(arrival.stop(), links.size());
        }
        return new Route(
                List.copyOf(links),
                stopAfter,
                arrivals.isEmpty() ? 0 : arrivals.get(0).cost());
    }

    /** The cheapest arrivals at the next stop, best first. If there are no arrivals yet, the train starts here. */
    private List<Arrival> advance(List<String> here, List<Arrival> arrivals, List<String> targets, int stop) {
        turns.addVertex(ORIGIN);
        Map<LineLink, Arrival> cameBy = new HashMap<>();
        for (LineLink out :
                here.stream().flatMap(point -> network.leaving(point).stream()).toList()) {
            double best = arrivals.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
            for (Arrival arrival : arrivals) {
                double cost = arrival.last().to().equals(out.from())
                        ? arrival.cost() + costs.ofTurn(network, arrival.last(), out, true)
                        : Double.POSITIVE_INFINITY;
                if (cost < best) {
                    best = cost;
                    cameBy.put(out, arrival);
                }
            }
            if (best < Double.POSITIVE_INFINITY) {
                connect(ORIGIN, out, best + costs.of(out));
            }
        }
        List<Arrival> found = new ArrayList<>();
        var search = new ClosestFirstIterator<>(turns, ORIGIN) {
            @Override
            protected Set<DefaultWeightedEdge> selectOutgoingEdges(Integer vertex) {
                addTurnsFrom(vertex);
                return super.selectOutgoingEdges(vertex);
            }
        };
        search.next();
        while (search.hasNext()) {
            int reached = search.next();
            double cost = search.getShortestPathLength(reached);
            if (!found.isEmpty() && cost > found.get(0).cost() + KEPT_WITHIN_S) {
                break;
            }
            if (targets.contains(numbers.values().get(reached).to())) {
                Deque<LineLink> links = new ArrayDeque<>();
                for (int v = reached; v != ORIGIN; v = turns.getEdgeSource(search.getSpanningTreeEdge(v))) {
                    links.addFirst(numbers.values().get(v));
                }
                found.add(new Arrival(cost, List.copyOf(links), stop, cameBy.get(links.getFirst())));
            }
        }
        turns.removeVertex(ORIGIN);
        return found;
    }

    /** The graph grows as it is searched, since most searches see only a small part of a national network. */
    private void addTurnsFrom(int vertex) {
        if (vertex != ORIGIN && !expanded.get(vertex)) {
            expanded.set(vertex);
            LineLink in = numbers.values().get(vertex);
            for (LineLink out : network.leaving(in.to())) {
                connect(vertex, out, costs.of(out) + costs.ofTurn(network, in, out, false));
            }
        }
    }

    private void connect(int from, LineLink to, double cost) {
        if (usable.test(to)) {
            int vertex = numbers.numberOf(to);
            turns.addVertex(vertex);
            turns.setEdgeWeight(turns.addEdge(from, vertex), cost);
        }
    }
}
