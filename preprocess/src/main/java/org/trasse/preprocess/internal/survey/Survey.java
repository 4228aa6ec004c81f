package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.preprocess.internal.network.PlaceIndex;
import org.trasse.preprocess.internal.network.PointNetwork;
import org.trasse.preprocess.internal.track.Link;

/** The railway on a track graph. It does not change once it is made. */
public final class Survey implements PointNetwork {
    /** A place further from every running track lies off the map. */
    private static final int OFF_MAP_M = 600;

    private final Rails rails;
    private final LineTables tables;
    private final ListedRoutes listedRoutes;
    private final String credit;
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final Map<String, Set<String>> neighbours = new HashMap<>();

    /** Makes the survey in steps, each of which cuts rails and relies on those before. */
    public Survey(Infrastructure infrastructure, List<BookedPlace> stops, Parameters parameters) {
        TrackGraph graph = infrastructure.track();
        credit = graph.credit();
        tables = new LineTables(infrastructure, parameters);
        rails = new Rails(graph, tables, parameters);
        // A network that lists its routes is complete, and nothing is guessed for it.
        boolean complete = !graph.routes().isEmpty();
        if (!complete) {
            UsualDirections.complete(rails);
        }
        var edges = new EdgeFinder(rails, graph.stoppingPlaces());
        List<BookedPlace> placed = stops.stream().filter(BookedPlace::isPlaced).toList();
        Stream<TrackGraph.Station> published = placed.stream()
                .map(stop -> new TrackGraph.Station("", stop.stop().name(), "", "", stop.place()));
        List<Site> stations = new StationFinder(rails, tables, placed, parameters)
                .find(
                        graph.stoppingPlaces(),
                        Stream.concat(graph.stations().stream(), published).toList());
        Stream.concat(stations.stream(), edges.sites(stations).stream()).forEach(site -> sites.put(site.code(), site));
        var signals = new DerivedSignals(rails, parameters);
        var index = new PlaceIndex(
                Stream.concat(infrastructure.stops().stream(), aliases().stream())
                        .toList(),
                this);
        Map<String, Set<String>> divided = new HashMap<>();
        for (BookedPlace stop : stops) {
            stop.dividedTracks()
                    .forEach(track -> index.match(stop.stop()).stream()
                            .flatMap(match -> match.points().stream())
                            .forEach(point -> divided.computeIfAbsent(point, key -> new HashSet<>())
                                    .add(track)));
        }
        for (Platform platform : stations.stream()
                .flatMap(site -> site.platforms().stream())
                .filter(each -> each.track.platformM() > 0)
                .toList()) {
            signals.divide(
                    platform, divided.getOrDefault(platform.point, Set.of()).contains(platform.track.name()));
        }
        if (!complete) {
            signals.complete();
        }
        Blocks.assign(rails, List.copyOf(sites.values()));
        listedRoutes = new ListedRoutes(graph, rails);
    }

    public List<Rail> rails() {
        return rails.all;
    }

    public Collection<Site> sites() {
        return sites.values();
    }

    public Site site(String code) {
        return requireNonNull(sites.get(code), code);
    }

    /** The names and numbers that the map gives its stations. */
    public List<PassengerStop> aliases() {
        return sites.values().stream().flatMap(site -> site.aliases().stream()).toList();
    }

    public ListedRoutes listedRoutes() {
        return listedRoutes;
    }

    public String credit() {
        return credit;
    }

    public boolean covers(Coordinate place) {
        return !rails.near(place, OFF_MAP_M).isEmpty();
    }

    /** Where a place lies on a numbered line, if tables of lines have been imported too. */
    public OptionalInt positionM(String line, Coordinate place) {
        return tables.positionM(line, place);
    }

    @Override
    public Collection<OperatingPoint> points() {
        return sites.values().stream().map(Site::point).toList();
    }

    /** Any other code is that of a stop off the map. */
    @Override
    public OperatingPoint point(String code) {
        Site site = sites.get(code);
        return site != null ? site.point() : new OperatingPoint(code, code, OperatingPoint.Kind.OTHER, null, List.of());
    }

    @Override
    public boolean isOnNetwork(String code) {
        return sites.containsKey(code) && !site(code).isEdge();
    }

    @Override
    public boolean isEdge(String code) {
        return sites.containsKey(code) && site(code).isEdge();
    }

    @Override
    public boolean isOnlySuburban(String code) {
        return site(code).platforms().stream()
                .filter(platform -> platform.track.platformM() > 0)
                .allMatch(Platform::isSuburban);
    }

    /** Trains reverse only at their stops, so no link needs to tell. */
    @Override
    public boolean reverses(Link in, Link out) {
        return false;
    }

    @Override
    public Set<String> neighbours(String code) {
        return neighbours.computeIfAbsent(code, key -> {
            Set<String> found = new TreeSet<>();
            Set<Rail> seen = new HashSet<>();
            Deque<Rail> open = new ArrayDeque<>();
            site(code).platforms().forEach(platform -> platform.sides().forEach(side -> open.add(side.last())));
            while (!open.isEmpty()) {
                for (Rail.Turn turn : open.poll().next) {
                    Platform platform = turn.onto().platform;
                    if (platform != null && !platform.point.equals(code)) {
                        found.add(platform.point);
                    } else if (!turn.onto().isYard() && seen.add(turn.onto())) {
                        open.add(turn.onto());
                    }
                }
            }
            return found;
        });
    }

    @Override
    public List<String> pointsOnWay(List<String> from, String to) {
        record Reached(String point, double cost, List<String> way) {}
        Queue<Reached> open = new PriorityQueue<>(Comparator.comparingDouble(Reached::cost));
        from.forEach(start -> open.add(new Reached(start, 0, List.of(start))));
        Set<String> done = new HashSet<>();
        while (!open.isEmpty()) {
            Reached at = open.poll();
            if (at.point().equals(to)) {
                return at.way();
            }
            for (String next : done.add(at.point()) ? neighbours(at.point()) : Set.<String>of()) {
                // Squared distances favour the way that leaves out no station.
                double cost = at.cost()
                        + Math.pow(site(at.point()).place().distanceM(site(next).place()), 2);
                open.add(new Reached(
                        next,
                        cost,
                        Stream.concat(at.way().stream(), Stream.of(next)).toList()));
            }
        }
        return List.of();
    }
}
