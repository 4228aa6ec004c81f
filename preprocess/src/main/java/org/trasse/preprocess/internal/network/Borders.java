package org.trasse.preprocess.internal.network;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.trasse.model.Units;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;

/** Finds where a train leaves the network on its way to a stop that lies off it, as one abroad does. */
public final class Borders {
    /** Beyond the network a train is taken to be this slow, so that it keeps to known lines for as long as they serve. */
    private static final double OFF_NETWORK_MPS = Units.mps(50);
    /** A line that ends at a station or a halt most likely ends there for good. */
    private static final double NO_BORDER_S = 1800;

    private static final int MOST_TRIED = 6;

    private Borders() {}

    /** The end of a line by which a place is reached soonest from a stop; nothing if no line leads nearer to it. */
    public static Optional<String> towards(Coordinate place, List<String> stop, Network network, RouteFinder finder) {
        ToDoubleFunction<OperatingPoint> beyondS = point -> point.coordinate() == null
                ? Double.POSITIVE_INFINITY
                : place.distanceM(point.coordinate()) / OFF_NETWORK_MPS
                        + (point.kind() == OperatingPoint.Kind.OTHER ? 0 : NO_BORDER_S);
        OperatingPoint start = network.point(stop.get(0));
        Coordinate here = start.coordinate();
        double bestS = beyondS.applyAsDouble(start);
        String best = null;
        List<OperatingPoint> ends = network.points().stream()
                .filter(point -> here != null
                        && point.coordinate() != null
                        && network.isLineEnd(point.code())
                        && !stop.contains(point.code())
                        && place.distanceM(point.coordinate()) < place.distanceM(here))
                .sorted(Comparator.comparingDouble(point -> beyondS.applyAsDouble(point)
                        + requireNonNull(here).distanceM(requireNonNull(point.coordinate())) / (2 * OFF_NETWORK_MPS)))
                .limit(MOST_TRIED)
                .toList();
        for (OperatingPoint end : ends) {
            RouteFinder.Route route = finder.through(List.of(stop, List.of(end.code())));
            double seconds = route.costS() + beyondS.applyAsDouble(end);
            if (!route.links().isEmpty() && seconds < bestS) {
                bestS = seconds;
                best = end.code();
            }
        }
        return Optional.ofNullable(best);
    }
}
