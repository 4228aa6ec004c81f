package org.trasse.importer.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;

/** Reads the tables of tracks and of routes. The rows of a point replace all the tracks it had. */
final class TrackPlans {
    private static final int MOST_TRACKS = 100;
    private static final int LONGEST_M = 5000;
    private static final int UNORDERED = Integer.MIN_VALUE;

    private final Map<String, OperatingPoint> points;
    private final Function<Row, LineDraft> lines;
    private final Map<String, List<Placed>> tracks = new HashMap<>();
    private final Map<String, List<TrackPlan.Route>> routes = new HashMap<>();

    private record Placed(int order, TrackPlan.Track track) {}

    TrackPlans(Map<String, OperatingPoint> points, Function<Row, LineDraft> lines) {
        this.points = points;
        this.lines = lines;
    }

    void addTrack(Row row) {
        List<Placed> others =
                tracks.computeIfAbsent(NetworkReader.point(row, "point", points).code(), code -> new ArrayList<>());
        int order = row.integerOr(UNORDERED, "order", -1000, 1000);
        var track = new TrackPlan.Track(
                row.text("track"),
                row.integerOr(0, "platform_m", 0, LONGEST_M),
                row.integerOr(0, "length_m", 1, LONGEST_M),
                row.flagOr(false, "derived"));
        if (!others.isEmpty() && (others.get(0).order() == UNORDERED) != (order == UNORDERED)) {
            throw row.error(
                    "order",
                    "some tracks of this point have an order and some have none. Give it for all, or for none.");
        }
        if (order != UNORDERED && others.stream().anyMatch(other -> other.order() == order)) {
            throw row.error("order", "another track of this point has the same. Number them across the station.");
        }
        if (order == UNORDERED && track.lengthM() > 0) {
            throw row.error(
                    "order",
                    "the cell is empty, but a track with a length_m needs its place. Number all tracks of this point across the station.");
        }
        if (others.size() == MOST_TRACKS) {
            throw row.error(
                    "track", "the point has more than the limit of " + MOST_TRACKS + " tracks. Leave out its sidings.");
        }
        others.add(new Placed(order, track));
    }

    /** Call when all tracks are added. */
    void addRoute(Row row) {
        String point = NetworkReader.point(row, "point", points).code();
        LineDraft line = lines.apply(row);
        List<String> neighbours = line.neighboursOf(point);
        if (neighbours.isEmpty()) {
            throw row.error("line", "line " + line.number() + " does not lead to " + point + ". Check both.");
        }
        if (!neighbours.contains(row.text("towards"))) {
            throw row.error(
                    "towards",
                    row.quoted("towards") + " is not next to " + point + " on line " + line.number() + ". Write "
                            + String.join(" or ", neighbours) + ".");
        }
        Map<String, TrackPlan.Track> own =
                ordered(point).stream().collect(Collectors.toMap(TrackPlan.Track::name, track -> track));
        var route = new TrackPlan.Route(
                line.number(),
                row.text("towards"),
                row.choice("direction", TrackPlan.Direction.class).orElse(TrackPlan.Direction.BOTH),
                row.reference("track", own, "the table of tracks with an order at " + point)
                        .name(),
                row.integerOr(0, "speed_kmh", 5, 999),
                row.list("crossings"));
        List<TrackPlan.Route> others = routes.computeIfAbsent(point, code -> new ArrayList<>());
        if (others.stream().anyMatch(other -> overlap(other, route))) {
            throw row.error(
                    "track", "an earlier row gives the same route. Remove one, or set their directions to in and out.");
        }
        others.add(route);
    }

    OperatingPoint applyTo(OperatingPoint point) {
        List<Placed> given = tracks.get(point.code());
        if (given == null) {
            return point;
        }
        List<OperatingPoint.Platform> platforms = given.stream()
                .map(Placed::track)
                .filter(track -> !track.derived()
                        && (track.platformM() > 0 || ordered(point.code()).isEmpty()))
                .map(track -> new OperatingPoint.Platform(track.name(), track.platformM()))
                .sorted(Comparator.comparing(OperatingPoint.Platform::track))
                .toList();
        return point.withTracks(
                platforms, new TrackPlan(ordered(point.code()), routes.getOrDefault(point.code(), List.of())));
    }

    private List<TrackPlan.Track> ordered(String point) {
        return tracks.getOrDefault(point, List.of()).stream()
                .filter(placed -> placed.order() != UNORDERED)
                .sorted(Comparator.comparingInt(Placed::order))
                .map(Placed::track)
                .toList();
    }

    private static boolean overlap(TrackPlan.Route a, TrackPlan.Route b) {
        return a.line() == b.line()
                && a.towards().equals(b.towards())
                && a.track().equals(b.track())
                && (a.direction() == b.direction()
                        || a.direction() == TrackPlan.Direction.BOTH
                        || b.direction() == TrackPlan.Direction.BOTH);
    }
}
