package org.trasse.preprocess.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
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
import org.trasse.model.timetable.Traffic;
import org.trasse.preprocess.internal.track.Link;

/**
 * Finds other lines between two booked stops, by Yen's k shortest paths. A detour stays inside the area, never
 * reverses, leaves and arrives by the booked sides, and adds a link that no shorter one has.
 */
public final class DetourFinder {
    /** The search ends here, because parallel lines combine into very many paths that add no new link. */
    private static final int MOST_PATHS_TRIED = 200;

    private static final int START = -1;
    private static final int END = -2;

    private final Network network;
    private final AreaExtent extent;
    /** The usable links of the area, with their places in the network. */
    private final Map<LineLink, Integer> areaLinks = new HashMap<>();

    private final double detourFactor;
    private final int wanted;

    private final Map<Request, List<List<Link>>> known = new HashMap<>();

    private record Request(List<LineLink> booked, Traffic traffic, boolean electric) {}

    /** Finds at most {@code wanted} detours, which take only the usable links. */
    public DetourFinder(
            Network network, AreaExtent extent, Parameters parameters, Predicate<LineLink> usable, int wanted) {
        this.network = network;
        this.extent = extent;
        detourFactor = parameters.get(Parameter.DETOUR_FACTOR);
        this.wanted = wanted;
        network.links().stream()
                .filter(link -> extent.contains(link.from()) && extent.contains(link.to()) && usable.test(link))
                .forEach(link -> areaLinks.put(link, areaLinks.size()));
    }

    /** The booked route, then its detours from the shortest on. */
    public List<List<Link>> routes(List<LineLink> booked, Traffic traffic, boolean electric) {
        return known.computeIfAbsent(new Request(List.copyOf(booked), traffic, electric), this::search);
    }

    private List<List<Link>> search(Request request) {
        List<LineLink> booked = request.booked();
        List<LineLink> usable = withinReach(request);
        List<List<Link>> routes = new ArrayList<>(List.of(List.copyOf(booked)));
        Set<LineLink> covered = new HashSet<>(booked);
        var paths = new YenShortestPathIterator<>(turns(usable, booked), START, END);
        for (int tried = 0; tried < MOST_PATHS_TRIED && routes.size() <= wanted && paths.hasNext(); tried++) {
            GraphPath<Integer, DefaultWeightedEdge> path = paths.next();
            if (path.getWeight() > detourFactor * JourneyLink.lengthM(booked)) {
                break;
            }
            List<LineLink> links = path.getVertexList().stream()
                    .filter(v -> v >= 0)
                    .map(usable::get)
                    .toList();
            boolean loopFree = links.stream().map(LineLink::to).distinct().count() == links.size();
            if (loopFree && covered.addAll(links)) {
                routes.add(List.copyOf(links));
            }
        }
        return List.copyOf(routes);
    }

    /** The links that a train can get to before it has run the longest detour. Most stops are close together, and these are few. */
    private List<LineLink> withinReach(Request request) {
        double longestM = detourFactor * JourneyLink.lengthM(request.booked());
        Set<String> reached = new HashSet<>();
        List<LineLink> found = new ArrayList<>();
        Queue<Map.Entry<String, Double>> open = new PriorityQueue<>(Map.Entry.comparingByValue());
        open.add(Map.entry(request.booked().get(0).from(), 0.0));
        while (!open.isEmpty()) {
            Map.Entry<String, Double> at = open.remove();
            if (reached.add(at.getKey())) {
                for (LineLink link : network.leaving(at.getKey())) {
                    double endM = at.getValue() + link.lengthM();
                    if (endM <= longestM
                            && areaLinks.containsKey(link)
                            && (request.booked().contains(link) || suits(link, request))) {
                        found.add(link);
                        open.add(Map.entry(link.to(), endM));
                    }
                }
            }
        }
        found.sort(Comparator.comparingInt(link -> requireNonNull(areaLinks.get(link))));
        return found;
    }

    /** Main-line trains keep off suburban track, unless they are booked on it. */
    private boolean suits(LineLink link, Request request) {
        boolean freight = request.traffic() == Traffic.FREIGHT;

        return link.sections().stream().allMatch(section -> switch (section.use()) {
                    case MIXED -> true;
                    case FREIGHT -> freight;
                    case SUBURBAN -> request.traffic() == Traffic.SUBURBAN;
                })
                && (!request.electric() || link.suppliesPower(request.traffic()));
    }

    private Graph<Integer, DefaultWeightedEdge> turns(List<LineLink> usable, List<LineLink> booked) {
        LineLink first = booked.get(0);
        LineLink last = booked.get(booked.size() - 1);
        Graph<Integer, DefaultWeightedEdge> turns = new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);
        Map<LineLink, Integer> numbers = new HashMap<>();
        IntStream.range(END, usable.size()).forEach(turns::addVertex);
        usable.forEach(link -> numbers.put(link, numbers.size()));
        for (int v = 0; v < usable.size(); v++) {
            LineLink link = usable.get(v);
            if (sameSide(link, first)) {
                turns.setEdgeWeight(turns.addEdge(START, v), link.lengthM());
            }
            if (sameSide(link.reverse(), last.reverse())) {
                turns.setEdgeWeight(turns.addEdge(v, END), 0);
            } else if (!extent.isBoundary(link.to())
                    && !link.to().equals(first.from())
                    && !link.to().equals(last.to())) {
                for (LineLink out : network.leaving(link.to())) {
                    Integer next = numbers.get(out);
                    if (next != null && !network.reverses(link, out)) {
                        turns.setEdgeWeight(turns.addEdge(v, next), out.lengthM());
                    }
                }
            }
        }
        return turns;
    }

    private boolean sameSide(LineLink link, LineLink other) {
        return link.from().equals(other.from()) && network.side(link) == network.side(other);
    }
}
