package org.trasse.preprocess.internal.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;

/**
 * The points of an area: those on the direct route from its centre to a boundary point, and those within the convex
 * hull of the boundary that can be reached from the centre without passing a boundary point.
 */
public final class AreaExtent {
    private final List<String> centres;
    private final Set<String> boundary;
    private final Set<String> inside = new HashSet<>();
    private final List<Coordinate> corners;

    /** Takes all points of the central station, the main one first. */
    public AreaExtent(Network network, List<String> centrePoints, List<String> boundary) {
        centres = List.copyOf(centrePoints);
        String centre = centres.get(0);
        this.boundary = Set.copyOf(boundary);
        Set<String> candidates = new HashSet<>();
        var finder = new RouteFinder(network, RouteCosts.DIRECT);
        for (String end : boundary) {
            if (!finder.connects(centres, List.of(end))) {
                throw new InputException("No line leads from the area's centre " + network.describe(centre)
                        + " to its boundary point " + network.describe(end) + ". Check both, or remove the point.");
            }
            finder.through(List.of(centres, List.of(end))).links().forEach(link -> candidates.add(link.to()));
        }
        corners = Stream.concat(Stream.of(centre), boundary.stream())
                .flatMap(code -> Stream.ofNullable(network.point(code).coordinate()))
                .toList();
        Deque<String> open = new ArrayDeque<>(centres);
        inside.addAll(centres);
        while (!open.isEmpty()) {
            for (LineLink link : network.leaving(open.poll())) {
                Coordinate place = network.point(link.to()).coordinate();
                boolean belongs = candidates.contains(link.to()) || (place != null && surrounds(place));
                if (belongs && inside.add(link.to()) && !isBoundary(link.to())) {
                    open.add(link.to());
                }
            }
        }
    }

    public boolean isCentre(String point) {
        return centres.contains(point);
    }

    public boolean contains(LineLink link) {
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
