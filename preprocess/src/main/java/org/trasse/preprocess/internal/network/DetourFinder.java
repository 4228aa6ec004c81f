package org.trasse.preprocess.internal.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.YenShortestPathIterator;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.timetable.Traffic;

/**
 * Finds other lines between two booked stops, by Yen's k shortest paths. A detour stays inside the area, never
 * reverses, leaves and arrives by the booked sides, and adds a hop that no shorter one has.
 */
public final class DetourFinder {
    /** Parallel lines can be combined in very many ways that add nothing. */
    private static final int MOST_PATHS_TRIED = 200;

    private static final int START = -1;
    private static final int END = -2;

    private final Network network;
    private final Extent extent;
    private final List<Hop> areaHops;
    private final double detourFactor;
    private final int wanted;
    private final Map<Request, List<List<Hop>>> known = new HashMap<>();

    private record Request(List<Hop> booked, Traffic traffic, boolean electric) {}

    public DetourFinder(Network network, Extent extent, Parameters parameters) {
        this(network, extent, parameters, hop -> true, parameters.whole(Parameter.DETOURS));
    }

    /** For at most so many detours, over only some of the hops. */
    public DetourFinder(Network network, Extent extent, Parameters parameters, Predicate<Hop> usable, int wanted) {
        this.network = network;
        this.extent = extent;
        detourFactor = parameters.get(Parameter.DETOUR_FACTOR);
        this.wanted = wanted;
        areaHops = network.hops().stream()
                .filter(hop -> extent.contains(hop.from()) && extent.contains(hop.to()) && usable.test(hop))
                .toList();
    }

    /** The booked route, then its detours from the shortest on. */
    public List<List<Hop>> routes(List<Hop> booked, Traffic traffic, boolean electric) {
        return known.computeIfAbsent(new Request(List.copyOf(booked), traffic, electric), this::search);
    }

    private List<List<Hop>> search(Request request) {
        List<Hop> booked = request.booked();
        List<Hop> usable = areaHops.stream()
                .filter(hop -> booked.contains(hop) || suits(hop, request))
                .toList();
        List<List<Hop>> routes = new ArrayList<>(List.of(booked));
        Set<Hop> covered = new HashSet<>(booked);
        var paths = new YenShortestPathIterator<>(turns(usable, booked), START, END);
        for (int tried = 0; tried < MOST_PATHS_TRIED && routes.size() <= wanted && paths.hasNext(); tried++) {
            GraphPath<Integer, DefaultWeightedEdge> path = paths.next();
            if (path.getWeight() > detourFactor * Hop.lengthM(booked)) {
                break;
            }
            List<Hop> hops = path.getVertexList().stream()
                    .filter(v -> v >= 0)
                    .map(usable::get)
                    .toList();
            boolean loopFree = hops.stream().map(Hop::to).distinct().count() == hops.size();
            if (loopFree && covered.addAll(hops)) {
                routes.add(hops);
            }
        }
        return List.copyOf(routes);
    }

    private static boolean suits(Hop hop, Request request) {
        Line.Use barred = request.traffic() == Traffic.FREIGHT ? Line.Use.SUBURBAN : Line.Use.FREIGHT;
        return hop.sections().stream().noneMatch(section -> section.use() == barred)
                && (!request.electric() || hop.suppliesPower(request.traffic()));
    }

    private Graph<Integer, DefaultWeightedEdge> turns(List<Hop> usable, List<Hop> booked) {
        Hop first = booked.get(0);
        Hop last = booked.get(booked.size() - 1);
        Graph<Integer, DefaultWeightedEdge> turns = new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        Map<Hop, Integer> numbers = new HashMap<>();
        IntStream.range(END, usable.size()).forEach(turns::addVertex);
        usable.forEach(hop -> numbers.put(hop, numbers.size()));
        for (int v = 0; v < usable.size(); v++) {
            Hop hop = usable.get(v);
            if (sameSide(hop, first)) {
                turns.setEdgeWeight(turns.addEdge(START, v), hop.lengthM());
            }
            if (sameSide(hop.reverse(), last.reverse())) {
                turns.setEdgeWeight(turns.addEdge(v, END), 0);
            } else if (!extent.isBoundary(hop.to())
                    && !hop.to().equals(first.from())
                    && !hop.to().equals(last.to())) {
                for (Hop out : network.leaving(hop.to())) {
                    Integer next = numbers.get(out);
                    if (next != null && !network.reverses(hop, out)) {
                        turns.setEdgeWeight(turns.addEdge(v, next), out.lengthM());
                    }
                }
            }
        }
        return turns;
    }

    private boolean sameSide(Hop hop, Hop other) {
        return hop.from().equals(other.from()) && network.side(hop) == network.side(other);
    }
}
