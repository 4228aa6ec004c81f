package org.trasse.preprocess.internal.derived;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.profile.Block;
import org.trasse.model.situation.LineWork;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.track.Diversion;
import org.trasse.preprocess.internal.track.Link;
import org.trasse.preprocess.internal.track.StationTracks;
import org.trasse.preprocess.internal.track.TrackModel;
import org.trasse.preprocess.internal.track.TrackRoute;
import org.trasse.preprocess.internal.track.WorkSite;

/**
 * The track model that is derived by rule: stations, junctions and blocks for the lines that trains use. The area's other
 * lines are attached when a situation has works. That changes no block and no route of the lines in use, so that stored
 * profiles hold.
 */
public final class DerivedLayout implements TrackModel {
    final Network network;
    private final AreaExtent extent;
    final Parameters parameters;
    private final Map<String, List<LineLink>> used = new TreeMap<>();
    private final Map<String, List<LineLink>> attached = new TreeMap<>();
    private final Set<String> stations = new HashSet<>();
    private final Map<LineLink, OpenLine> openLines = new HashMap<>();
    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<OpenLine, UUID> hashes = new HashMap<>();
    private boolean complete;

    public DerivedLayout(Network network, AreaExtent extent, List<Itinerary> itineraries, Parameters parameters) {
        this.extent = extent;
        this.network = network;
        this.parameters = parameters;
        Set<Link> links = new HashSet<>();
        itineraries.forEach(itinerary -> itinerary.routes().forEach(routes -> routes.forEach(links::addAll)));
        network.links().stream()
                .filter(link -> links.contains(link) || links.contains(link.reverse()))
                .forEach(link -> used.computeIfAbsent(link.from(), point -> new ArrayList<>())
                        .add(link));
        used.keySet().stream().filter(this::hasTracks).forEach(stations::add);
        Map<String, List<Station.Booking>> bookings = new HashMap<>();
        itineraries.forEach(itinerary -> noteStops(itinerary, bookings));
        List<String> nodePoints = used.keySet().stream().filter(this::isNode).toList();
        nodePoints.forEach(point -> leaving(point).forEach(link -> addOpenLine(link, used, this::isNode)));
        nodePoints.forEach(point -> addNode(point, leaving(point), bookings.getOrDefault(point, List.of())));
    }

    @Override
    public TrackRoute trackRoute(List<Link> route, Map<Integer, Integer> tracks) {
        return new TrackRouteBuilder(this, LineLink.allOf(route), tracks).build();
    }

    @Override
    public OperatingPoint point(String code) {
        return network.point(code);
    }

    @Override
    public Optional<StationTracks> station(String point) {
        return nodes.get(point) instanceof Station station ? Optional.of(station) : Optional.empty();
    }

    @Override
    public boolean isJunction(String point) {
        return nodes.get(point) instanceof Junction;
    }

    @Override
    public boolean reverses(Link in, Link out) {
        return network.reverses(in, out);
    }

    @Override
    public Stream<Block> trackBlocks() {
        Stream<OpenLine.OpenBlock> open = openLines().stream().flatMap(openLine -> openLine.blocks().stream());
        Stream<Block> inStations = stations.stream().flatMap(point -> ((Station) node(point)).trackBlocks());
        return Stream.concat(open.map(OpenLine.OpenBlock::block), inStations);
    }

    @Override
    public WorkSite workSite(LineWork work, int number) {
        return new DerivedWorkSite(this, work, number);
    }

    @Override
    public List<Diversion> diversions(Diversion.Request request, List<WorkSite> closures) {
        attachOtherLines();
        return new LineDiversions(this, request, closures).find();
    }

    /** The links in use, and those that only diversions take. */
    List<LineLink> allLinks() {
        attachOtherLines();
        return network.links().stream().filter(openLines::containsKey).toList();
    }

    List<LineLink> allLeaving(String point) {
        return network.leaving(point).stream().filter(openLines::containsKey).toList();
    }

    /** The links of the trains' booked routes and detours, in both directions. */
    public List<LineLink> linksInUse() {
        return used.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public void addTo(Fingerprint fingerprint, List<Link> route) {
        fingerprint.add(route.size());
        for (LineLink link : LineLink.allOf(route)) {
            OpenLine openLine = openLine(link);
            fingerprint
                    .add(hashes.computeIfAbsent(openLine, this::hash))
                    .add(openLine.links().indexOf(link.regular()));
            if (link != link.regular()) {
                fingerprint.add(link.toString());
            }
        }
    }

    Set<OpenLine> openLines() {
        return new HashSet<>(openLines.values());
    }

    OpenLine openLine(LineLink link) {
        return requireNonNull(openLines.get(link.regular()));
    }

    Node node(String point) {
        return requireNonNull(nodes.get(point));
    }

    private UUID hash(OpenLine openLine) {
        var fingerprint = new Fingerprint()
                .add(network.runsThrough(openLine.first()))
                .add(network.runsThrough(openLine.last().reverse()));
        openLine.addTo(fingerprint);
        node(openLine.first().from()).addTo(fingerprint);
        node(openLine.last().to()).addTo(fingerprint);
        return fingerprint.uuid();
    }

    /** A point needs tracks of its own where a train begins, ends or reverses, or stops amid turnouts. */
    private void noteStops(Itinerary train, Map<String, List<Station.Booking>> bookings) {
        for (Stop stop : train.stops()) {
            String point = train.pointOf(stop);
            LineLink in = (LineLink) train.linkInto(stop);
            LineLink out = (LineLink) train.linkOutOf(stop);
            if (in == null || out == null || network.reverses(in, out) || isNode(point)) {
                stations.add(point);
            }
            String track = stop.track();
            if (track != null) {
                bookings.computeIfAbsent(point, key -> new ArrayList<>()).add(new Station.Booking(track, in, out));
            }
        }
    }

    private boolean hasTracks(String point) {
        return network.point(point).kind() == OperatingPoint.Kind.STATION
                || !network.point(point).plan().tracks().isEmpty();
    }

    private void addNode(String point, List<LineLink> leaving, List<Station.Booking> booked) {
        var lineTracks =
                new LineTracks(network, leaving.stream().map(this::openLine).toList());
        Node node = stations.contains(point)
                ? new Station(network.point(point), network.axis(point), lineTracks, booked, parameters)
                : new Junction(point, lineTracks, 2 * reachM(point));
        nodes.put(point, node);
    }

    private void attachOtherLines() {
        if (complete) {
            return;
        }
        complete = true;
        network.links().stream()
                .filter(link -> extent.contains(link) && !openLines.containsKey(link))
                .forEach(link -> attached.computeIfAbsent(link.from(), point -> new ArrayList<>())
                        .add(link));
        attached.keySet().stream().filter(this::hasTracks).forEach(stations::add);
        Predicate<String> isNode =
                point -> used.containsKey(point) || isNode(point, requireNonNull(attached.get(point)));
        attached.values().stream()
                .flatMap(List::stream)
                .filter(link -> isNode.test(link.from()))
                .forEach(link -> addOpenLine(link, attached, isNode));
        attached.forEach((point, links) -> {
            Node node = nodes.get(point);
            if (node != null) {
                links.forEach(link -> node.attach(network, link));
            } else if (used.containsKey(point)) {
                nodes.put(
                        point,
                        new Turnout(
                                point,
                                leaving(point).stream()
                                        .flatMap(link -> openLine(link).blocksAtStartOf(link))
                                        .distinct()
                                        .toList()));
            } else if (isNode.test(point)) {
                addNode(point, links, List.of());
            }
        });
    }

    private boolean isNode(String point) {
        return isNode(point, leaving(point));
    }

    private boolean isNode(String point, List<LineLink> leaving) {
        return stations.contains(point)
                || leaving.size() != 2
                || leaving.get(0).line() != leaving.get(1).line();
    }

    List<LineLink> leaving(String point) {
        return requireNonNull(used.get(point));
    }

    private void addOpenLine(LineLink first, Map<String, List<LineLink>> leaving, Predicate<String> isNode) {
        if (openLines.containsKey(first)) {
            return;
        }
        List<LineLink> chain = new ArrayList<>(List.of(first));
        LineLink last = first;
        while (!isNode.test(last.to())) {
            List<LineLink> both = requireNonNull(leaving.get(last.to()));
            last = both.get(both.get(0) == last.reverse() ? 1 : 0);
            chain.add(last);
        }
        for (OpenLine openLine : OpenLine.bothWays(chain, reachM(first.from()), reachM(last.to()), parameters)) {
            openLine.links().forEach(link -> openLines.put(link, openLine));
        }
    }

    /** How far a node reaches from its middle: to the outer end of its throat. */
    int reachM(String point) {
        int throatM = parameters.whole(Parameter.THROAT_M);
        return stations.contains(point)
                ? Station.trackLengthM(network.point(point), parameters) / 2 + throatM
                : throatM / 2;
    }
}
