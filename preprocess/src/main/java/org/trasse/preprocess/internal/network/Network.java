package org.trasse.preprocess.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.track.Link;

/**
 * Operating points joined by links. Each point has an axis and two sides; a train that leaves by the side it came from
 * has to reverse.
 *
 * <pre>
 *   side 0   ----\         /----   side 1
 *            -----[ point ]-----   --&gt; axis
 * </pre>
 */
public final class Network implements PointNetwork {
    /** A longer distance without any section is a gap in the line, and not a rounding error in the data. */
    private static final int LONGEST_GAP_M = 300;
    /** The bearing of a line is taken to a point at least this far along it, since close points give noise. */
    private static final int BEARING_BASE_M = 600;

    private static final double DETOUR_FACTOR = 2;
    private static final int DETOUR_M = 3000;

    private final Map<String, OperatingPoint> points = new LinkedHashMap<>();
    private final Map<String, List<LineLink>> leaving = new HashMap<>();
    private final List<LineLink> links = new ArrayList<>();
    private final Map<LineLink, Double> bearings = new HashMap<>();
    private final Map<LineLink, Integer> sides = new HashMap<>();
    private final Map<String, Double> axes = new HashMap<>();

    private @Nullable RouteFinder direct;

    public Network(Infrastructure infrastructure) {
        infrastructure.points().forEach(point -> points.put(point.code(), point));
        infrastructure.lines().forEach(this::addLine);
        links.forEach(link -> bearing(link).ifPresent(bearing -> bearings.put(link, bearing)));
        leaving.keySet().forEach(this::assignSides);
    }

    @Override
    public Collection<OperatingPoint> points() {
        return points.values();
    }

    @Override
    public OperatingPoint point(String code) {
        return requireNonNull(points.get(code), code);
    }

    @Override
    public boolean isOnNetwork(String code) {
        return !leaving(code).isEmpty();
    }

    @Override
    public boolean isOnlySuburban(String code) {
        return leaving(code).stream().allMatch(LineLink::isSuburban);
    }

    @Override
    public Set<String> neighbours(String code) {
        return leaving(code).stream().map(LineLink::to).collect(Collectors.toSet());
    }

    @Override
    public List<String> pointsOnWay(List<String> from, String to) {
        direct = direct != null ? direct : new RouteFinder(this, RouteCosts.DIRECT);
        return from.contains(to)
                ? List.of(to)
                : direct.through(List.of(from, List.of(to))).links().stream()
                        .map(LineLink::to)
                        .toList();
    }

    public List<LineLink> links() {
        return links;
    }

    public List<LineLink> leaving(String point) {
        return leaving.getOrDefault(point, List.of());
    }

    /** The straight line between the ends of a route; infinite if one has no coordinates. */
    public double straightM(List<LineLink> route) {
        Coordinate start = point(route.get(0).from()).coordinate();
        Coordinate end = point(route.get(route.size() - 1).to()).coordinate();
        return start == null || end == null ? Double.POSITIVE_INFINITY : start.distanceM(end);
    }

    /** Whether a route is far longer than any line between its ends would be. */
    public boolean isDetour(List<LineLink> route) {
        return isDetour(JourneyLink.lengthM(route), straightM(route));
    }

    public static boolean isDetour(int lengthM, double straightM) {
        return lengthM > DETOUR_FACTOR * straightM + DETOUR_M;
    }

    /** Whether all lines at a point leave it by one side. */
    public boolean isLineEnd(String point) {
        return leaving(point).stream().map(this::side).distinct().count() == 1;
    }

    /** The side, 0 or 1, by which a link leaves its first point. */
    public int side(LineLink link) {
        return requireNonNull(sides.get(link.regular()));
    }

    @Override
    public boolean reverses(Link in, Link out) {
        return side(((LineLink) in).reverse()) == side((LineLink) out);
    }

    /** Whether the link's line runs through its first point and does not end there. */
    public boolean runsThrough(LineLink link) {
        return opposite(link).isPresent();
    }

    /** The direction from side 0 to side 1, in radians anticlockwise from east. */
    public double axis(String point) {
        return axes.getOrDefault(point, 0.0);
    }

    /** How far to the right of the axis the link's line heads, from -1 to 1. */
    public double veer(LineLink link) {
        Double bearing = bearings.get(link);
        return bearing == null ? 0 : Math.sin(axis(link.from()) - bearing);
    }

    private void addLine(Line line) {
        for (int i = 1; i < line.locations().size(); i++) {
            Line.Location from = line.locations().get(i - 1);
            Line.Location to = line.locations().get(i);
            List<Line.Section> sections = sectionsBetween(line, from.positionM(), to.positionM());
            if (!sections.isEmpty()) {
                List<Line.Signal> signals = line.signals().stream()
                        .filter(signal -> signal.positionM() >= from.positionM() && signal.positionM() < to.positionM())
                        .map(signal -> new Line.Signal(
                                signal.positionM() - from.positionM(), signal.direction(), signal.derived()))
                        .toList();
                var link = new LineLink(line.number(), from, to, sections, signals);
                for (LineLink directed : List.of(link, link.reverse())) {
                    links.add(directed);
                    leaving.computeIfAbsent(directed.from(), point -> new ArrayList<>())
                            .add(directed);
                }
            }
        }
    }

    /** The line's sections between two positions, stretched to cover them; none if there is a gap between. */
    private static List<Line.Section> sectionsBetween(Line line, int fromM, int toM) {
        int lengthM = Math.max(1, toM - fromM);
        List<Line.Section> all = line.sections();
        List<Line.Section> cut = new ArrayList<>();
        int coveredM = 0;
        for (int i = 0; i < all.size() && coveredM < lengthM; i++) {
            // Lines often begin at the first turnout and their station's kilometre lies a little beyond.
            int start = i == 0 ? Integer.MIN_VALUE : all.get(i).fromM() - fromM;
            int end =
                    i == all.size() - 1 ? lengthM : Math.min(lengthM, all.get(i).toM() - fromM);
            if (end > coveredM) {
                if (Math.min(start, lengthM) > coveredM + LONGEST_GAP_M) {
                    return List.of();
                }
                cut.add(all.get(i).between(coveredM, end));
                coveredM = end;
            }
        }
        return cut;
    }

    private Optional<LineLink> opposite(LineLink link) {
        return leaving(link.from()).stream()
                .filter(other -> other != link.regular() && other.line() == link.line())
                .findFirst();
    }

    private OptionalDouble bearing(LineLink link) {
        Coordinate here = point(link.from()).coordinate();
        OptionalDouble bearing = OptionalDouble.empty();
        // A ring would lead round for ever.
        Set<LineLink> seen = new HashSet<>();
        for (LineLink next = link;
                here != null && next != null && seen.add(next);
                next = opposite(next.reverse()).orElse(null)) {
            Coordinate there = point(next.to()).coordinate();
            if (there != null) {
                bearing = OptionalDouble.of(here.bearingTo(there));
                if (here.distanceM(there) >= BEARING_BASE_M) {
                    break;
                }
            }
        }
        return bearing;
    }

    private void assignSides(String point) {
        // Doubling the angles makes opposite bearings agree. A line that runs through shows the axis best.
        double east = 0;
        double north = 0;
        for (LineLink link : leaving(point)) {
            Double bearing = bearings.get(link);
            if (bearing != null) {
                double weight = runsThrough(link) ? 3 : 1;
                east += weight * Math.cos(2 * bearing);
                north += weight * Math.sin(2 * bearing);
            }
        }
        axes.put(point, Math.atan2(north, east) / 2);
        for (LineLink link : leaving(point)) {
            LineLink opposite = opposite(link).orElse(null);
            if (opposite == null) {
                sides.put(link, link.givenSide().orElse(alongAxis(link) > 0 ? 1 : 0));
            } else if (!sides.containsKey(link)) {
                int side = link.givenSide().orElse(alongAxis(link) > alongAxis(opposite) ? 1 : 0);
                sides.put(link, side);
                sides.put(opposite, 1 - side);
            }
        }
    }

    /** Without coordinates, lines are taken to rise along the axis, so that one which ends leads into one that begins. */
    private double alongAxis(LineLink link) {
        Double bearing = bearings.get(link);
        return bearing == null ? (link.rises() ? Double.MIN_VALUE : 0) : Math.cos(bearing - axis(link.from()));
    }
}
