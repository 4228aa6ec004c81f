package org.trasse.preprocess.internal.layout;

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
import org.trasse.model.Fingerprint;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.trains.Itinerary;
import org.trasse.preprocess.internal.trains.Journey;

/** The derived track plan of the lines that an area's trains may use: stations, junctions, and blocks between. */
public final class Layout {
    private final Network network;
    private final Parameters parameters;
    private final Map<String, List<Hop>> used = new TreeMap<>();
    private final Set<String> stations = new HashSet<>();
    private final Map<Hop, Link> links = new HashMap<>();
    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<Link, UUID> hashes = new HashMap<>();

    public Layout(Network network, List<Itinerary> itineraries, Parameters parameters) {
        this.network = network;
        this.parameters = parameters;
        Set<Hop> hops = new HashSet<>();
        itineraries.forEach(itinerary -> itinerary.routes().forEach(routes -> routes.forEach(hops::addAll)));
        network.hops().stream()
                .filter(hop -> hops.contains(hop) || hops.contains(hop.reverse()))
                .forEach(hop -> used.computeIfAbsent(hop.from(), point -> new ArrayList<>())
                        .add(hop));
        used.keySet().stream()
                .filter(point -> network.point(point).kind() == OperatingPoint.Kind.STATION
                        || !network.point(point).plan().tracks().isEmpty())
                .forEach(stations::add);
        Map<String, List<Station.Booking>> bookings = new HashMap<>();
        itineraries.forEach(itinerary -> noteStops(itinerary.journey(), bookings));
        List<String> nodePoints = used.keySet().stream().filter(this::isNode).toList();
        nodePoints.forEach(point -> leaving(point).forEach(this::addLink));
        for (String point : nodePoints) {
            var ports =
                    new Ports(network, leaving(point).stream().map(this::link).toList());
            List<Station.Booking> booked = bookings.getOrDefault(point, List.of());
            nodes.put(
                    point,
                    stations.contains(point)
                            ? new Station(network.point(point), network.axis(point), ports, booked, parameters)
                            : new Junction(point, ports, 2 * reachM(point)));
        }
    }

    /** The station at a point; nothing for a junction or a halt on the open line. */
    public Optional<Station> station(String point) {
        return nodes.get(point) instanceof Station station ? Optional.of(station) : Optional.empty();
    }

    /**
     * The way along hops from one stop to the next.
     *
     * @param tracks the station track after so many hops; wherever none is given, the through track
     */
    public Way way(List<Hop> hops, Map<Integer, Integer> tracks) {
        return new WayBuilder(this, network, parameters, hops, tracks).build();
    }

    public boolean isJunction(String point) {
        return nodes.get(point) instanceof Junction;
    }

    /** The hops that trains may use, in both directions. */
    public List<Hop> hopsInUse() {
        return used.values().stream().flatMap(List::stream).toList();
    }

    /** Adds all that any {@link #way} along some hops depends on, the parameters aside. */
    public void addTo(Fingerprint fingerprint, List<Hop> hops) {
        fingerprint.add(hops.size());
        for (Hop hop : hops) {
            Link link = link(hop);
            fingerprint
                    .add(hashes.computeIfAbsent(link, this::hash))
                    .add(link.hops().indexOf(hop.plain()));
            if (hop != hop.plain()) {
                fingerprint.add(hop.toString());
            }
        }
    }

    Set<Link> links() {
        return new HashSet<>(links.values());
    }

    Link link(Hop hop) {
        return requireNonNull(links.get(hop.plain()));
    }

    Node node(String point) {
        return requireNonNull(nodes.get(point));
    }

    private UUID hash(Link link) {
        var fingerprint = new Fingerprint()
                .add(network.runsThrough(link.first()))
                .add(network.runsThrough(link.last().reverse()));
        link.addTo(fingerprint);
        node(link.first().from()).addTo(fingerprint);
        node(link.last().to()).addTo(fingerprint);
        return fingerprint.uuid();
    }

    /** A point needs tracks of its own where a train begins, ends or reverses, or stops amid turnouts. */
    private void noteStops(Journey journey, Map<String, List<Station.Booking>> bookings) {
        for (Journey.Stop stop : journey.stops()) {
            String point = journey.pointOf(stop);
            Hop in = journey.hopInto(stop);
            Hop out = journey.hopOutOf(stop);
            if (in == null || out == null || network.reverses(in, out) || isNode(point)) {
                stations.add(point);
            }
            String track = stop.track();
            if (track != null) {
                bookings.computeIfAbsent(point, key -> new ArrayList<>()).add(new Station.Booking(track, in, out));
            }
        }
    }

    private boolean isNode(String point) {
        List<Hop> leaving = leaving(point);
        return stations.contains(point)
                || leaving.size() != 2
                || leaving.get(0).line() != leaving.get(1).line();
    }

    List<Hop> leaving(String point) {
        return requireNonNull(used.get(point));
    }

    private void addLink(Hop first) {
        if (links.containsKey(first)) {
            return;
        }
        List<Hop> chain = new ArrayList<>(List.of(first));
        Hop last = first;
        while (!isNode(last.to())) {
            List<Hop> both = leaving(last.to());
            last = both.get(both.get(0) == last.reverse() ? 1 : 0);
            chain.add(last);
        }
        for (Link link : Link.bothWays(chain, reachM(first.from()), reachM(last.to()), parameters)) {
            link.hops().forEach(hop -> links.put(hop, link));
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
