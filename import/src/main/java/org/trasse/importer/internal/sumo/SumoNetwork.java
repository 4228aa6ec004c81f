package org.trasse.importer.internal.sumo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.Units;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.profile.TrackMap;

/** The rails that some trains use, as SUMO's network: an edge for each rail, and a junction for each joint. */
final class SumoNetwork {
    private static final double SHORTEST_M = 0.1;

    private final TrackMap map;
    private final Coordinate origin;
    private final Set<Integer> signalled;

    /** For each rail, those that trains take after it. */
    private final NavigableMap<Integer, Set<Integer>> onward = new TreeMap<>();

    private record Link(int from, int to) {
        boolean reverses() {
            return to == (from ^ 1);
        }

        /** Whether the two only touch at their junction, as on a diamond, or merge there. */
        boolean crosses(Link other) {
            return from != other.from
                    && !reverses()
                    && !other.reverses()
                    && from != (other.to ^ 1)
                    && to != (other.from ^ 1);
        }
    }

    SumoNetwork(TrackMap map, List<TrackJourney> journeys) {
        this.map = map;
        origin = map.joints().get(0).coordinate();
        signalled = map.signals().stream().map(TrackMap.Signal::rail).collect(Collectors.toSet());
        for (TrackJourney journey : journeys) {
            List<Integer> rails = journey.rails();
            for (int i = 0; i < rails.size(); i++) {
                onward.computeIfAbsent(rails.get(i), key -> new TreeSet<>())
                        .addAll(rails.subList(i + 1, Math.min(rails.size(), i + 2)));
            }
        }
    }

    static String edge(int rail) {
        return (rail % 2 == 0 ? "t" : "-t") + rail / 2;
    }

    /** The id of the signal that a train passes at the end of one of its rails, if there is one. */
    Optional<String> signalAfter(TrackJourney journey, int index) {
        int rail = journey.rails().get(index);
        return index + 1 < journey.rails().size()
                        && isSignalled(new Link(rail, journey.rails().get(index + 1)))
                ? Optional.of(junction(map.endOf(rail)))
                : Optional.empty();
    }

    Xml toXml() {
        Xml net = new Xml("net").with("version", "1.9");
        List<Coordinate> corners = onward.keySet().stream()
                .flatMap(rail -> map.pieceOf(rail).geometry().stream())
                .toList();
        DoubleSummaryStatistics east =
                corners.stream().mapToDouble(origin::eastTo).summaryStatistics();
        DoubleSummaryStatistics north =
                corners.stream().mapToDouble(origin::northTo).summaryStatistics();
        String box = Stream.of(east.getMin(), north.getMin(), east.getMax(), north.getMax())
                .map(Xml::decimal)
                .collect(Collectors.joining(","));
        net.add("location")
                .with("netOffset", "0,0")
                .with("convBoundary", box)
                .with("origBoundary", box)
                .with("projParameter", "!");
        Map<Integer, List<Integer>> arriving = new TreeMap<>();
        for (int rail : onward.keySet()) {
            addEdge(net, rail);
            arriving.computeIfAbsent(map.startOf(rail), key -> new ArrayList<>());
            arriving.computeIfAbsent(map.endOf(rail), key -> new ArrayList<>()).add(rail);
        }
        arriving.forEach((joint, rails) -> addJunction(net, joint, rails));
        arriving.forEach((joint, rails) -> addConnections(net, joint, links(rails)));
        return net;
    }

    private void addEdge(Xml net, int rail) {
        TrackMap.Piece piece = map.pieceOf(rail);
        Xml edge = net.add("edge")
                .with("id", edge(rail))
                .with("from", junction(map.startOf(rail)))
                .with("to", junction(map.endOf(rail)))
                .with("name", piece.source())
                .with("spreadType", "center");
        if (onward.containsKey(rail ^ 1)) {
            edge.with("bidi", edge(rail ^ 1));
        }
        List<String> shape =
                piece.geometry().stream().map(this::position).collect(Collectors.toCollection(ArrayList::new));
        if (rail % 2 == 1) {
            Collections.reverse(shape);
        }
        edge.add("lane")
                .with("id", edge(rail) + "_0")
                .with("index", 0)
                .with("allow", "rail")
                .with("speed", Units.mps(rail % 2 == 0 ? piece.forwardKmh() : piece.backwardKmh()))
                .with("length", Math.max(SHORTEST_M, piece.lengthM()))
                .with("shape", String.join(" ", shape));
    }

    /** No train gives way at a junction, since signals keep them apart. SUMO's signals need to know which links cross. */
    private void addJunction(Xml net, int joint, List<Integer> arriving) {
        List<Link> links = links(arriving);
        Coordinate place = map.joints().get(joint).coordinate();
        Xml junction = net.add("junction")
                .with("id", junction(joint))
                .with(
                        "type",
                        links.isEmpty()
                                ? "dead_end"
                                : links.stream().anyMatch(this::isSignalled) ? "rail_signal" : "priority")
                .with("x", origin.eastTo(place))
                .with("y", origin.northTo(place))
                .with(
                        "incLanes",
                        arriving.stream().map(rail -> edge(rail) + "_0").collect(Collectors.joining(" ")))
                .with("intLanes", "")
                .with("shape", position(place));
        for (int i = 0; i < links.size(); i++) {
            var foes = new StringBuilder();
            for (Link other : links) {
                foes.insert(0, links.get(i).crosses(other) ? '1' : '0');
            }
            junction.add("request")
                    .with("index", i)
                    .with("response", "0".repeat(links.size()))
                    .with("foes", foes);
        }
    }

    private void addConnections(Xml net, int joint, List<Link> links) {
        int signals = 0;
        for (Link link : links) {
            Xml connection = net.add("connection")
                    .with("from", edge(link.from()))
                    .with("to", edge(link.to()))
                    .with("fromLane", 0)
                    .with("toLane", 0)
                    .with("dir", link.reverses() ? "t" : "s")
                    .with("state", isSignalled(link) ? "O" : "M");
            if (isSignalled(link)) {
                connection.with("tl", junction(joint)).with("linkIndex", signals++);
            }
        }
    }

    private List<Link> links(List<Integer> arriving) {
        return arriving.stream()
                .flatMap(rail -> requireNonNull(onward.get(rail)).stream().map(next -> new Link(rail, next)))
                .toList();
    }

    private boolean isSignalled(Link link) {
        return signalled.contains(link.from()) && !link.reverses();
    }

    private static String junction(int joint) {
        return "j" + joint;
    }

    private String position(Coordinate place) {
        return Xml.decimal(origin.eastTo(place)) + "," + Xml.decimal(origin.northTo(place));
    }
}
