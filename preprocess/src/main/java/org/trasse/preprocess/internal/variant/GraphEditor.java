package org.trasse.preprocess.internal.variant;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.preprocess.internal.survey.Rail;

/**
 * Cuts, adds and removes the tracks of a graph, and keeps its moves, signals and routes in step. Places are given on the rails
 * that were made from the graph as it was at first.
 */
final class GraphEditor {
    /** A place that is nearer than this to the end of a track is taken to be that end. */
    private static final double SAME_PLACE_M = 0.5;

    private final TrackGraph original;
    private final String source;
    private final List<TrackGraph.Node> nodes;
    private final List<TrackGraph.Track> tracks;
    private final List<TrackGraph.Move> moves;
    private final List<TrackGraph.Signal> signals;
    private final List<TrackGraph.StoppingPlace> stops;
    private final List<TrackGraph.Route> routes;
    private final Set<Integer> removed = new HashSet<>();

    /** For each original track, its pieces by where on it they begin. */
    private final IdentityHashMap<TrackGraph.Track, NavigableMap<Double, Integer>> pieces = new IdentityHashMap<>();

    /** A place so many metres into a rail. */
    record Spot(Rail rail, int offsetM) {
        Coordinate place() {
            return new Polyline(rail.geometry()).at((double) offsetM / Math.max(1, rail.lengthM()));
        }
    }

    /** @param source what the ids of new nodes and tracks begin with */
    GraphEditor(TrackGraph graph, String source) {
        original = graph;
        this.source = source;
        nodes = new ArrayList<>(graph.nodes());
        tracks = new ArrayList<>(graph.tracks());
        moves = new ArrayList<>(graph.moves());
        signals = new ArrayList<>(graph.signals());
        stops = new ArrayList<>(graph.stoppingPlaces());
        routes = new ArrayList<>(graph.routes());
        tracks.forEach(track -> pieces.put(track, new TreeMap<>(Map.of(0.0, pieces.size()))));
    }

    /** Changes the features of just the track under a rail. */
    void edit(Rail rail, UnaryOperator<TrackGraph.Features> edit) {
        if (rail.lengthM() == 0) {
            return;
        }
        nodeAt(new Spot(rail, 0));
        nodeAt(new Spot(rail, rail.lengthM()));
        double oneM = rail.onTrackM(0);
        double otherM = rail.onTrackM(rail.lengthM());
        for (int piece : piecesOf(rail)
                .subMap(Math.min(oneM, otherM) - SAME_PLACE_M, Math.max(oneM, otherM) - SAME_PLACE_M)
                .values()) {
            TrackGraph.Track old = tracks.get(piece);
            tracks.set(
                    piece,
                    new TrackGraph.Track(
                            old.source(),
                            old.sourceFromM(),
                            old.from(),
                            old.to(),
                            old.lengthM(),
                            old.geometry(),
                            edit.apply(old.features())));
        }
    }

    /** The node at a place. The track is cut there if it has none. */
    int nodeAt(Spot spot) {
        double atM = spot.rail().onTrackM(spot.offsetM());
        Map.Entry<Double, Integer> piece = requireNonNull(piecesOf(spot.rail()).floorEntry(Math.max(0, atM)));
        TrackGraph.Track track = tracks.get(piece.getValue());
        double intoM = atM - piece.getKey();
        if (intoM < SAME_PLACE_M || intoM > track.lengthM() - SAME_PLACE_M) {
            return intoM < SAME_PLACE_M ? track.from() : track.to();
        }
        piecesOf(spot.rail()).put(atM, tracks.size());
        return cut(piece.getValue(), intoM);
    }

    /** Cuts a track, whose second part is added after all others, and returns the node between the two. */
    int cut(int number, double atM) {
        TrackGraph.Track track = tracks.get(number);
        var line = new Polyline(track.geometry());
        double share = atM / track.lengthM();
        int node = addNode(line.at(share));
        int rest = tracks.size();
        routes.replaceAll(route -> through(route, number, rest));
        tracks.set(
                number,
                new TrackGraph.Track(
                        track.source(),
                        track.sourceFromM(),
                        track.from(),
                        node,
                        atM,
                        line.part(0, share),
                        track.features()));
        tracks.add(new TrackGraph.Track(
                track.source(),
                track.sourceFromM() + atM,
                node,
                track.to(),
                track.lengthM() - atM,
                line.part(share, 1),
                track.features()));
        IntUnaryOperator now = other -> other == number ? rest : other;
        moves.replaceAll(move -> move.node() != track.to()
                ? move
                : new TrackGraph.Move(
                        move.node(),
                        now.applyAsInt(move.oneTrack()),
                        now.applyAsInt(move.otherTrack()),
                        move.diverging(),
                        move.speedKmh()));
        signals.replaceAll(signal -> signal.node() != track.to()
                ? signal
                : new TrackGraph.Signal(
                        signal.source(),
                        signal.name(),
                        signal.kind(),
                        signal.node(),
                        now.applyAsInt(signal.approachTrack())));
        join(node, number, rest);
        return node;
    }

    int addNode(Coordinate place) {
        nodes.add(new TrackGraph.Node(
                source + "/" + (nodes.size() - original.nodes().size() + 1),
                TrackGraph.NodeKind.PLAIN,
                "",
                place,
                false));
        return nodes.size() - 1;
    }

    /** @param between its corners between its two nodes */
    int addTrack(int from, int to, List<Coordinate> between, double lengthM, TrackGraph.Features features) {
        List<Coordinate> corners = new ArrayList<>(between);
        corners.add(0, nodes.get(from).coordinate());
        corners.add(nodes.get(to).coordinate());
        tracks.add(new TrackGraph.Track(
                source + "/track " + (tracks.size() - original.tracks().size() + 1),
                0,
                from,
                to,
                lengthM,
                corners,
                features));
        return tracks.size() - 1;
    }

    /** Lets trains run straight from one track to another. */
    void join(int node, int one, int other) {
        moves.add(new TrackGraph.Move(node, one, other, false, 0));
    }

    /**
     * Makes the node at a place a switch into a new track.
     *
     * @param facing whether trains that run along the rail can turn off there, or else those that run against it
     */
    void branch(Spot spot, boolean facing, int track) {
        int node = nodeAt(spot);
        setKind(node, TrackGraph.NodeKind.SWITCH);
        moves.add(new TrackGraph.Move(node, pieceAt(spot, !facing), track, true, 0));
    }

    /** For the trains that run along the rail. */
    void addSignal(Spot spot, String name, TrackGraph.SignalKind kind) {
        int node = nodeAt(spot);
        signals.add(new TrackGraph.Signal(source + "/signal", name, kind, node, pieceAt(spot, false)));
    }

    /** The main signal at the end of a rail. */
    void removeSignal(Rail rail) {
        var end = new Spot(rail, rail.lengthM());
        int node = nodeAt(end);
        int approach = pieceAt(end, false);
        signals.removeIf(signal -> signal.node() == node
                && signal.approachTrack() == approach
                && signal.kind() != TrackGraph.SignalKind.DISTANT);
    }

    void addStop(TrackGraph.StoppingPlace stop) {
        stops.add(stop);
    }

    /** The whole track that a rail is a part of. */
    void remove(Rail rail) {
        removed.addAll(piecesOf(rail).values());
    }

    TrackGraph build() {
        List<Integer> kept = IntStream.range(0, tracks.size())
                .filter(track -> !removed.contains(track))
                .boxed()
                .toList();
        IntUnaryOperator now = track -> Collections.binarySearch(kept, track);
        int[] legs = new int[nodes.size()];
        kept.forEach(track ->
                IntStream.of(tracks.get(track).from(), tracks.get(track).to()).forEach(node -> legs[node]++));
        Set<Integer> reduced = new HashSet<>();
        removed.forEach(track -> Collections.addAll(
                reduced, tracks.get(track).from(), tracks.get(track).to()));
        reduced.forEach(node -> setKind(
                node,
                legs[node] > 2
                        ? TrackGraph.NodeKind.SWITCH
                        : legs[node] == 1 ? TrackGraph.NodeKind.BUFFER_STOP : TrackGraph.NodeKind.PLAIN));
        return new TrackGraph(
                original.credit(),
                nodes,
                kept.stream().map(tracks::get).toList(),
                moves.stream()
                        .filter(move -> !removed.contains(move.oneTrack()) && !removed.contains(move.otherTrack()))
                        .map(move -> new TrackGraph.Move(
                                move.node(),
                                now.applyAsInt(move.oneTrack()),
                                now.applyAsInt(move.otherTrack()),
                                move.diverging() && legs[move.node()] > 2,
                                legs[move.node()] > 2 ? move.speedKmh() : 0))
                        .toList(),
                signals.stream()
                        .filter(signal -> !removed.contains(signal.approachTrack()))
                        .map(signal -> new TrackGraph.Signal(
                                signal.source(),
                                signal.name(),
                                signal.kind(),
                                signal.node(),
                                now.applyAsInt(signal.approachTrack())))
                        .toList(),
                stops.stream().filter(stop -> legs[stop.node()] > 0).toList(),
                original.stations(),
                routes.stream()
                        .filter(route -> Collections.disjoint(route.tracks(), removed))
                        .map(route -> new TrackGraph.Route(
                                route.source(),
                                route.startNode(),
                                route.tracks().stream().map(now::applyAsInt).toList()))
                        .toList());
    }

    private NavigableMap<Double, Integer> piecesOf(Rail rail) {
        return requireNonNull(pieces.get(rail.track()));
    }

    /** The piece just ahead of a place, or just behind it, for a train that runs along the rail. */
    private int pieceAt(Spot spot, boolean ahead) {
        double atM = spot.rail().onTrackM(spot.offsetM())
                + (ahead == spot.rail().isForward() ? SAME_PLACE_M : -SAME_PLACE_M);
        return requireNonNull(piecesOf(spot.rail()).floorEntry(Math.max(0, atM)))
                .getValue();
    }

    private void setKind(int node, TrackGraph.NodeKind kind) {
        TrackGraph.Node old = nodes.get(node);
        nodes.set(node, new TrackGraph.Node(old.source(), kind, old.name(), old.coordinate(), old.derived()));
    }

    /** A route with both parts of a track that is about to be cut, in running order. */
    private TrackGraph.Route through(TrackGraph.Route route, int first, int rest) {
        List<Integer> along = new ArrayList<>();
        int at = route.startNode();
        for (int number : route.tracks()) {
            TrackGraph.Track track = tracks.get(number);
            boolean forward = track.from() == at;
            along.addAll(number != first ? List.of(number) : forward ? List.of(first, rest) : List.of(rest, first));
            at = forward ? track.to() : track.from();
        }
        return new TrackGraph.Route(route.source(), route.startNode(), along);
    }
}
