package org.trasse.importer.internal.osm;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.TrackGraph;

/** The ways and nodes of the railway in some files, without all else. It is compact enough to hold a country. */
final class RailwayExtract {
    /** All of Germany has about a quarter of this. */
    private static final int MOST_NODES = 10_000_000;

    private final Map<Long, Way> tracks = new TreeMap<>();
    private final Map<Long, Way> platforms = new TreeMap<>();
    private final Map<Long, TrackGraph.Station> stations = new TreeMap<>();
    private final Map<Long, Tags> tags = new HashMap<>();
    private final Map<TrackGraph.Features, TrackGraph.Features> features = new HashMap<>();
    private final Map<String, Integer> otherTrack = new TreeMap<>();
    private final long[] ids;
    private final @Nullable Coordinate[] coordinates;
    private long references;

    /** A track or a platform. */
    static final class Way {
        final long id;
        final long[] nodes;
        final TrackGraph.Features features;

        private Way(long id, long[] nodes, TrackGraph.Features features) {
            this.id = id;
            this.nodes = nodes;
            this.features = features;
        }
    }

    /** What several files share counts once. */
    RailwayExtract(List<OsmFile> files) {
        files.forEach(file -> file.ways(this::add));
        long[] sorted = Stream.concat(tracks.values().stream(), platforms.values().stream())
                .flatMapToLong(way -> LongStream.of(way.nodes))
                .sorted()
                .toArray();
        ids = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
                .mapToLong(i -> sorted[i])
                .toArray();
        coordinates = new Coordinate[ids.length];
        if (!tracks.isEmpty()) {
            files.forEach(file -> file.nodes(id -> indexOf(id) >= 0, this::add));
        }
    }

    Collection<Way> tracks() {
        return tracks.values();
    }

    Collection<Way> platforms() {
        return platforms.values();
    }

    Collection<TrackGraph.Station> stations() {
        return stations.values();
    }

    /** How many ways of each other kind of track were passed over. */
    Map<String, Integer> otherTrack() {
        return otherTrack;
    }

    int nodeCount() {
        return ids.length;
    }

    /** A number below {@link #nodeCount()} for each node of a way, and a negative one for any other. */
    int indexOf(long node) {
        return Arrays.binarySearch(ids, node);
    }

    /** Null if the files lack the node, as they do where a way was cut. */
    @Nullable
    Coordinate coordinate(long node) {
        return coordinates[indexOf(node)];
    }

    /** Null unless the node is something that matters to trains. */
    @Nullable
    Tags tags(long node) {
        return tags.get(node);
    }

    private void add(OsmFile.Way way) {
        boolean track = way.tags().is("railway", "rail");
        if (track || way.tags().is("railway", "platform", "platform_edge")) {
            references += way.nodes().size();
            if (references > MOST_NODES) {
                throw new InputException(
                        "The extract has more than the limit of 10 million nodes on tracks and platforms. Cut out a smaller region with 'osmium extract'.");
            }
            long[] nodes = way.nodes().stream().mapToLong(Long::longValue).toArray();
            (track ? tracks : platforms)
                    .put(
                            way.id(),
                            new Way(
                                    way.id(),
                                    nodes,
                                    features.computeIfAbsent(way.tags().features(), same -> same)));
        } else if (way.tags().is("railway", "light_rail", "tram", "subway", "narrow_gauge")) {
            otherTrack.merge(way.tags().get("railway"), 1, Integer::sum);
        }
    }

    private void add(OsmFile.Node node) {
        int index = indexOf(node.id());
        Tags own = node.tags();
        if (own.isStation()) {
            stations.put(node.id(), own.station(node.id(), node.coordinate()));
        }
        if (index >= 0) {
            coordinates[index] = node.coordinate();
            if (own.is("railway", "switch", "railway_crossing", "buffer_stop")
                    || own.isStoppingPlace()
                    || own.signalKind().isPresent()) {
                Map<String, String> compact = new HashMap<>();
                own.all().forEach((key, value) -> compact.put(key.intern(), value.intern()));
                tags.put(node.id(), new Tags(Map.copyOf(compact)));
            }
        }
    }
}
