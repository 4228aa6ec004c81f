package org.trasse.testing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws track in the form of OpenStreetMap, in metres east and north. Tracks meet where they share a corner. Draw them from
 * west to east, so that east is forward.
 */
public final class OsmSketch {
    private static final double METRES_PER_DEGREE = 111_195;

    private final List<List<Point>> tracks = new ArrayList<>();
    private final List<String> trackTags = new ArrayList<>();
    private final Map<Point, String> nodeTags = new LinkedHashMap<>();

    private record Point(int x, int y) {}

    /** Such as {@code track("0,0 500,0 600,10", "service=siding")}. Unless it is tagged otherwise, it is a wired main track for 100 km/h. */
    public OsmSketch track(String corners, String... tags) {
        tracks.add(Stream.of(corners.split(" ", -1))
                .map(corner -> corner.split(",", -1))
                .map(xy -> new Point(Integer.parseInt(xy[0]), Integer.parseInt(xy[1])))
                .toList());
        trackTags.add(xml(Stream.concat(
                Stream.of("railway=rail", "usage=main", "maxspeed=100", "electrified=contact_line"), Stream.of(tags))));
        return this;
    }

    /** It lies at a corner, or on a part of a track that runs due east. */
    public OsmSketch node(int x, int y, String... tags) {
        nodeTags.merge(new Point(x, y), xml(Stream.of(tags)), String::concat);
        return this;
    }

    public OsmSketch signal(int x, int y, boolean eastbound) {
        return signal(x, y, eastbound, "main");
    }

    public OsmSketch signal(int x, int y, boolean eastbound, String kind) {
        return node(
                x,
                y,
                "railway=signal",
                "railway:signal:" + kind + "=yes",
                "railway:signal:direction=" + (eastbound ? "forward" : "backward"));
    }

    /** A stop position with an exit signal 150 m to either side. */
    public OsmSketch platform(int x, int y, String station, String number) {
        return stop(x, y, station, number).signal(x + 150, y, true).signal(x - 150, y, false);
    }

    public OsmSketch stop(int x, int y, String station, String number) {
        return node(x, y, "public_transport=stop_position", "name=" + station, "local_ref=" + number);
    }

    /** Ways are numbered from 1 in the order in which they were drawn, and tagged nodes likewise. */
    public String xml() {
        List<Point> nodes = new ArrayList<>(nodeTags.keySet());
        tracks.stream()
                .flatMap(List::stream)
                .distinct()
                .filter(corner -> !nodeTags.containsKey(corner))
                .forEach(nodes::add);
        var text = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n");
        for (Point node : nodes) {
            text.append(String.format(
                    Locale.ROOT,
                    "<node id='%d' lat='%.8f' lon='%.8f'>%s</node>%n",
                    nodes.indexOf(node) + 1,
                    node.y() / METRES_PER_DEGREE,
                    node.x() / METRES_PER_DEGREE,
                    nodeTags.getOrDefault(node, "")));
        }
        for (int way = 0; way < tracks.size(); way++) {
            text.append("<way id='").append(way + 1).append("'>");
            List<Point> corners = tracks.get(way);
            for (int i = 0; i < corners.size(); i++) {
                Point from = corners.get(i);
                Point to = corners.get(Math.min(i + 1, corners.size() - 1));
                nodes.stream()
                        .filter(node -> node.equals(from)
                                || (node.y() == from.y()
                                        && node.y() == to.y()
                                        && from.x() < node.x()
                                        && node.x() < to.x()))
                        .sorted(Comparator.comparingInt(Point::x))
                        .forEach(node -> text.append("<nd ref='")
                                .append(nodes.indexOf(node) + 1)
                                .append("'/>"));
            }
            text.append(trackTags.get(way)).append("</way>\n");
        }
        return text + "</osm>\n";
    }

    private static String xml(Stream<String> tags) {
        return tags.map(tag -> tag.split("=", 2))
                .map(pair -> "<tag k='" + pair[0] + "' v='" + pair[1] + "'/>")
                .collect(Collectors.joining());
    }
}
