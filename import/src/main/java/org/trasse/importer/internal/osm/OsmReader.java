package org.trasse.importer.internal.osm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.Numbering;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** Makes a track graph of the ways that are tagged {@code railway=rail}. */
public final class OsmReader {
    private static final String CREDIT =
            "Track data © OpenStreetMap contributors, under the Open Database License (openstreetmap.org/copyright)";
    private static final Tags UNTAGGED = new Tags(Map.of());

    /** No real node has more tracks, and the search for its moves grows with their fourth power. */
    private static final int MOST_LEGS = 8;

    private final RailwayExtract extract;
    private final Warnings warnings = new Warnings();
    private final Numbering<Long> nodeIds = new Numbering<>();
    private final List<TrackGraph.Track> tracks = new ArrayList<>();
    private final Map<Integer, List<NodeMoves.Leg>> legs = new HashMap<>();
    private final List<TrackGraph.Signal> signals = new ArrayList<>();

    private OsmReader(RailwayExtract extract) {
        this.extract = extract;
    }

    public static boolean recognises(SourceFile file) {
        byte[] beginning = file.streamed().beginning();
        return PbfFile.recognises(beginning) || XmlFile.recognises(beginning);
    }

    /** Refuses a binary file that is cut off. That takes a moment, whatever its size. */
    public static void requireWhole(SourceFile file) {
        if (PbfFile.recognises(file.beginning())) {
            new PbfFile(file).requireWhole();
        }
    }

    public static Read<TrackGraph> read(List<SourceFile> files) {
        files.forEach(OsmReader::requireWhole);
        var reader = new OsmReader(new RailwayExtract(files.stream()
                .<OsmFile>map(file -> PbfFile.recognises(file.beginning()) ? new PbfFile(file) : new XmlFile(file))
                .toList()));
        TrackGraph graph =
                reader.graph(files.stream().allMatch(file -> XmlFile.disclaimsCredit(file.beginning())) ? "" : CREDIT);
        if (graph.isEmpty()) {
            throw files.get(0)
                    .error(
                            "it has no way with the tag railway=rail, or lacks the nodes of those. Give an extract that has the railway with its nodes.");
        }
        return new Read<>(graph, reader.warnings.report(graph.counts()));
    }

    private TrackGraph graph(String credit) {
        cutWays();
        List<TrackGraph.Node> nodes = new ArrayList<>();
        List<TrackGraph.Move> moves = new ArrayList<>();
        var stops = new StoppingPlaces(extract, warnings);
        for (long id : nodeIds.values()) {
            int node = nodes.size();
            Tags tags = Objects.requireNonNullElse(extract.tags(id), UNTAGGED);
            Coordinate place = requireNonNull(extract.coordinate(id));
            List<NodeMoves.Leg> own = requireNonNull(legs.remove(node));
            if (own.size() > MOST_LEGS) {
                warnings.add(
                        "nodes join too many tracks",
                        () -> "More than " + MOST_LEGS + " tracks meet at node/" + id + ", so no train can pass it");
            }
            var junction = new NodeMoves(own.size() > MOST_LEGS ? List.of() : own, tags);
            nodes.add(new TrackGraph.Node("node/" + id, junction.kind, tags.get("ref"), place, junction.derived));
            moves.addAll(junction.at(node));
            tags.signalKind().ifPresent(kind -> addSignal(id, node, kind, tags, own));
            if (tags.isStoppingPlace()) {
                stops.add(node, tags.station(id, place), tags);
            }
        }
        extract.otherTrack()
                .forEach((kind, ways) -> warnings.addOnce(
                        "Only railway=rail is read; " + ways + " ways of railway=" + kind + " are passed over"));
        return new TrackGraph(
                credit, nodes, tracks, moves, signals, stops.all(), List.copyOf(extract.stations()), List.of());
    }

    /** Cuts each way wherever it meets another, or has a node that matters. */
    private void cutWays() {
        var seen = new BitSet(extract.nodeCount());
        var shared = new BitSet(extract.nodeCount());
        extract.tracks()
                .forEach(way -> LongStream.of(way.nodes)
                        .mapToInt(extract::indexOf)
                        .forEach(index -> (seen.get(index) ? shared : seen).set(index)));
        for (RailwayExtract.Way way : extract.tracks()) {
            List<Long> run = new ArrayList<>();
            double doneM = 0;
            for (long node : way.nodes) {
                boolean missing = extract.coordinate(node) == null;
                if (!missing && (run.isEmpty() || run.get(run.size() - 1) != node)) {
                    run.add(node);
                }
                if (missing || shared.get(extract.indexOf(node)) || extract.tags(node) != null) {
                    doneM += addTrack(way, run, doneM);
                    run = new ArrayList<>(missing ? List.of() : List.of(node));
                }
            }
            addTrack(way, run, doneM);
            if (LongStream.of(way.nodes).anyMatch(node -> extract.coordinate(node) == null)) {
                warnings.add("ways lack nodes", () -> "The file lacks nodes of way/" + way.id + ", which is cut there");
            }
        }
    }

    /** Returns its length. */
    private double addTrack(RailwayExtract.Way way, List<Long> run, double fromM) {
        int last = run.size() - 1;
        if (last < 1) {
            return 0;
        }
        if (run.get(0).equals(run.get(last))) {
            // A loop is cut in two, so that a track and a node always tell a direction.
            double firstM = addTrack(way, run.subList(0, last / 2 + 1), fromM);
            return firstM + addTrack(way, run.subList(last / 2, last + 1), fromM + firstM);
        }
        List<Coordinate> corners = run.stream()
                .map(node -> requireNonNull(extract.coordinate(node)))
                .toList();
        var track = new TrackGraph.Track(
                "way/" + way.id,
                fromM,
                nodeIds.numberOf(run.get(0)),
                nodeIds.numberOf(run.get(last)),
                new Polyline(corners).lengthM(),
                corners,
                way.features);
        addLeg(
                track.from(),
                new NodeMoves.Leg(tracks.size(), track, corners.get(0).bearingTo(corners.get(1))));
        addLeg(
                track.to(),
                new NodeMoves.Leg(tracks.size(), track, corners.get(last).bearingTo(corners.get(last - 1))));
        tracks.add(track);
        return track.lengthM();
    }

    private void addLeg(int node, NodeMoves.Leg leg) {
        legs.computeIfAbsent(node, key -> new ArrayList<>(2)).add(leg);
    }

    /** A signal's direction is that of its way's nodes. Where that tells nothing, it faces the trains that usually come. */
    private void addSignal(long id, int node, TrackGraph.SignalKind kind, Tags tags, List<NodeMoves.Leg> own) {
        String direction = tags.get("railway:signal:direction");
        boolean directed = direction.equals("forward") || direction.equals("backward");
        List<NodeMoves.Leg> approaches = own.stream()
                .filter(leg -> direction.equals("both") || (leg.track().to() == node) == direction.equals("forward"))
                .toList();
        boolean opposedWays = own.size() == 2 && approaches.size() != 1 && !direction.equals("both");
        if (opposedWays || !(directed || direction.equals("both"))) {
            approaches = own.stream()
                    .filter(leg -> leg.track().features().usualDirection()
                            == (leg.track().to() == node
                                    ? TrackGraph.Direction.FORWARD
                                    : TrackGraph.Direction.BACKWARD))
                    .toList();
            String fate = approaches.isEmpty() ? "is passed over" : "is taken to face the usual direction";
            warnings.add(
                    "signals have no clear direction",
                    () -> "The signal node/" + id
                            + (directed ? " stands between opposed ways" : " has no railway:signal:direction")
                            + ", and " + fate);
        }
        approaches.forEach(
                leg -> signals.add(new TrackGraph.Signal("node/" + id, tags.get("ref"), kind, node, leg.number())));
    }
}
