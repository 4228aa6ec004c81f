package org.trasse.preprocess.internal.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.infrastructure.TrackPlan;

/** Finds where running tracks end without a buffer stop. The map was cut there, and trains enter and leave it. */
final class EdgeFinder {
    private static final List<String> COMPASS = List.of("east", "north", "west", "south");
    private static final int LAST_M = 50;
    private static final int SIDE_BY_SIDE_M = 150;

    /** An extract has whole ways, so the two tracks of a line may end this far apart. */
    private static final int SAME_LINE_M = 2500;

    /** For each edge, the rails by which its tracks enter the map. */
    private final List<List<Rail>> edges = new ArrayList<>();

    private final List<List<Platform>> platforms = new ArrayList<>();

    /** This comes before the stations, whose platforms must leave the edges free. */
    EdgeFinder(Rails rails, List<TrackGraph.StoppingPlace> stops) {
        // Track that ends right at a stopping place lacks only its buffer stop.
        Set<Joint> termini =
                stops.stream().map(stop -> rails.joints.get(stop.node())).collect(Collectors.toSet());
        for (Joint joint :
                rails.joints.stream().filter(each -> !termini.contains(each)).toList()) {
            for (Rail inward :
                    joint.node.kind() == TrackGraph.NodeKind.OPEN_END ? List.copyOf(joint.leaving) : List.<Rail>of()) {
                boolean running =
                        inward.features().usage().isRunningTrack() || (joint.leaving.size() > 1 && !inward.isYard());
                if (running && inward.lengthM() > 1 && inward.platform == null && !endsSoonAtBufferStop(inward)) {
                    add(inward, rails);
                }
            }
        }
    }

    /** Each is named after the nearest station. Of namesakes, that with the most tracks comes first. */
    List<Site> sites(List<Site> stations) {
        List<Site> sites = new ArrayList<>();
        Map<String, Integer> names = new HashMap<>();
        for (int edge : IntStream.range(0, edges.size())
                .boxed()
                .sorted(Comparator.comparingInt(each -> -edges.get(each).size()))
                .toList()) {
            Coordinate place = edges.get(edge).get(0).from.node.coordinate();
            String near = stations.stream()
                    .min(Comparator.comparingDouble(station -> station.place().distanceM(place)))
                    .map(station -> " "
                            + COMPASS.get(Math.floorMod(
                                    Math.round(station.place().bearingTo(place) / (Math.PI / 2)), COMPASS.size()))
                            + " of " + station.point().name())
                    .orElse("");
            int count = names.merge(near, 1, Integer::sum);
            sites.add(new Site(
                    new OperatingPoint(
                            codeOf(edge),
                            "Edge" + near + (count == 1 ? "" : " (" + count + ")"),
                            OperatingPoint.Kind.OTHER,
                            place,
                            List.of()),
                    platforms.get(edge),
                    List.of()));
        }
        return sites;
    }

    private static boolean endsSoonAtBufferStop(Rail inward) {
        return inward.plainAhead(LAST_M).stream()
                .anyMatch(rail -> rail.to.node.kind() == TrackGraph.NodeKind.BUFFER_STOP);
    }

    private void add(Rail inward, Rails rails) {
        int edge = IntStream.range(0, edges.size())
                .filter(each -> edges.get(each).stream().anyMatch(other -> belongTogether(inward, other)))
                .findFirst()
                .orElse(edges.size());
        if (edge == edges.size()) {
            edges.add(new ArrayList<>());
            platforms.add(new ArrayList<>());
        }
        edges.get(edge).add(inward);
        Rail outward = rails.endingAfter(inward, Math.min(LAST_M, inward.lengthM() / 2))
                .reverse();
        var track = new TrackPlan.Track(Integer.toString(edges.get(edge).size()), 0, 0, false);
        platforms.get(edge).add(new Platform(codeOf(edge), track, inward.from.node.source(), inward, outward));
    }

    private static boolean belongTogether(Rail one, Rail other) {
        boolean sameLine = !one.features().line().isEmpty()
                && one.features().line().equals(other.features().line());
        return one.from.node.coordinate().distanceM(other.from.node.coordinate())
                        <= (sameLine ? SAME_LINE_M : SIDE_BY_SIDE_M)
                && Math.cos(one.bearing() - other.bearing()) > 0;
    }

    private static String codeOf(int edge) {
        return "EDGE" + (edge + 1);
    }
}
