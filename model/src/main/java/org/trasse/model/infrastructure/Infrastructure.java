package org.trasse.model.infrastructure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A railway network as its sources describe it, before any block or station layout is derived. If it has surveyed track,
 * trains run on that, and the points and lines only fill its gaps.
 */
public record Infrastructure(
        List<OperatingPoint> points, List<Line> lines, List<PassengerStop> stops, TrackGraph track) {
    public Infrastructure {
        points = List.copyOf(points);
        lines = List.copyOf(lines);
        stops = List.copyOf(stops);
    }

    /** A network of lines, without surveyed track. */
    public Infrastructure(List<OperatingPoint> points, List<Line> lines, List<PassengerStop> stops) {
        this(points, lines, stops, TrackGraph.NONE);
    }

    public static final Infrastructure EMPTY = new Infrastructure(List.of(), List.of(), List.of());

    /** This network with the points, lines and stops of another in place of its own, or added to them. */
    public Infrastructure overriddenBy(Infrastructure changes) {
        return new Infrastructure(
                merged(points, changes.points, OperatingPoint::code),
                merged(lines, changes.lines, Line::number),
                merged(stops, changes.stops, PassengerStop::eva),
                changes.track.isEmpty() ? track : changes.track);
    }

    /** How many things of each kind it has, in the order in which an import shows them. */
    public Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("points", points.size());
        counts.put("lines", lines.size());
        counts.put(
                "sections",
                lines.stream().mapToInt(line -> line.sections().size()).sum());
        counts.put(
                "platforms",
                points.stream().mapToInt(point -> point.platforms().size()).sum());
        counts.put("stops", stops.size());
        return counts;
    }

    private static <T, K extends Comparable<K>> List<T> merged(List<T> base, List<T> changes, Function<T, K> key) {
        Map<K, T> merged = new TreeMap<>();
        Stream.concat(base.stream(), changes.stream()).forEach(each -> merged.put(key.apply(each), each));
        return List.copyOf(merged.values());
    }
}
