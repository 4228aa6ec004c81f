package org.trasse.preprocess.internal.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.track.Link;

/**
 * The points of an area: those on the direct route from its centre to a boundary point, and those within the convex
 * hull of the boundary that can be reached from the centre without passing a boundary point. The edges of a map
 * are boundary points too.
 */
public final class AreaExtent {
    private final List<String> centres;
    private final Set<String> boundary;
    private final Set<String> inside = new HashSet<>();
    private final List<Coordinate> corners;

    /** Takes all points of the central station, the main one first. */
    public AreaExtent(PointNetwork network, List<String> centrePoints, List<String> boundary) {
        centres = List.copyOf(centrePoints);
        String centre = centres.get(0);
        this.boundary = new HashSet<>(boundary);
        List<String> edges = network.points().stream()
                .map(OperatingPoint::code)
                .filter(network::isEdge)
                .toList();
        this.boundary.addAll(edges);
        Set<String> candidates = new HashSet<>();
        candidates.addAll(edges);
        for (String end : boundary) {
            List<String> way = network.pointsOnWay(centres, end);
            if (way.isEmpty()) {
                throw new InputException("No line leads from the area's centre " + network.describe(centre)
                        + " to its boundary point " + network.describe(end) + ". Check both, or remove the point.");
            }
            candidates.addAll(way);
        }
        corners = Stream.concat(Stream.of(centre), boundary.stream())
                .flatMap(code -> Stream.ofNullable(network.point(code).coordinate()))
                .toList();
        Deque<String> open = new ArrayDeque<>(centres);
        inside.addAll(centres);
        while (!open.isEmpty()) {
            for (String next : network.neighbours(open.poll())) {
                Coordinate place = network.point(next).coordinate();
                boolean belongs = candidates.contains(next) || (place != null && surrounds(place));
                if (belongs && inside.add(next) && !isBoundary(next)) {
                    open.add(next);
                }
            }
        }
    }

    /** All of a map. */
    public AreaExtent(PointNetwork map, List<String> centrePoints) {
        centres = List.copyOf(centrePoints);
        map.points().forEach(point -> inside.add(point.code()));
        boundary = inside.stream().filter(map::isEdge).collect(Collectors.toSet());
        corners = List.of();
    }

    public List<String> centres() {
        return centres;
    }

    public boolean isCentre(String point) {
        return centres.contains(point);
    }

    public boolean contains(Link link) {
        return contains(link.from()) && contains(link.to());
    }

    /** Whether a point is in the area, and not on its boundary. */
    public boolean isInterior(String point) {
        return contains(point) && (!isBoundary(point) || isCentre(point));
    }

    public boolean contains(String point) {
        return inside.contains(point);
    }

    public boolean isBoundary(String point) {
        return boundary.contains(point);
    }

    /** Whether a route between two places, at most {@code winding} times the straight line, can touch the area. */
    public boolean mayLieOnWay(Coordinate from, Coordinate to, double winding) {
        if (corners.isEmpty()) {
            return true;
        }
        Coordinate middle = corners.get(0);
        double radiusM = corners.stream().mapToDouble(middle::distanceM).max().orElseThrow();
        return from.distanceM(middle) + middle.distanceM(to) <= winding * from.distanceM(to) + 2 * radiusM;
    }

    /** A place is inside the hull if, looking around from it, no half of the horizon is free of corners. */
    public boolean surrounds(Coordinate place) {
        double[] bearings =
                corners.stream().mapToDouble(place::bearingTo).sorted().toArray();
        for (int i = 0; i < bearings.length; i++) {
            double next = i + 1 < bearings.length ? bearings[i + 1] : bearings[0] + 2 * Math.PI;
            if (next - bearings[i] > Math.PI) {
                return false;
            }
        }
        return bearings.length > 0;
    }
}
