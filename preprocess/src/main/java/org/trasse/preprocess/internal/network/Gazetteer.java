package org.trasse.preprocess.internal.network;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.PlaceNames;

/** Finds the operating points that a code or a name means. */
public final class Gazetteer {
    /** A stop whose code is not on any line is taken to be the operating point within this distance of it. */
    private static final int SAME_PLACE_M = 400;

    private final Network network;
    private final Map<String, List<PassengerStop>> stops = new HashMap<>();
    private final Map<String, String> pointsByName = new HashMap<>();
    private final Set<String> spellings = new HashSet<>();

    public Gazetteer(Infrastructure infrastructure, Network network) {
        this.network = network;
        for (PassengerStop stop : infrastructure.stops()) {
            stops.computeIfAbsent(PlaceNames.key(stop.name()), key -> new ArrayList<>())
                    .add(stop);
            stops.computeIfAbsent(Integer.toString(stop.eva()), key -> new ArrayList<>())
                    .add(stop);
            spellings.add(stop.name());
        }
        for (OperatingPoint point : network.points()) {
            if (onNetwork(point.code())) {
                pointsByName.putIfAbsent(PlaceNames.key(point.name()), point.code());
                spellings.add(point.name());
                spellings.add(point.code());
            }
        }
    }

    /** The points of a code, a stop's name or EVA number, or a point's name; none if it is unknown. */
    public List<String> find(String place) {
        if (onNetwork(place)) {
            return List.of(place);
        }
        String key = PlaceNames.key(place);
        List<PassengerStop> named = stops.getOrDefault(key, List.of());
        List<String> found = named.stream()
                .flatMap(stop -> stop.points().stream())
                .filter(this::onNetwork)
                .distinct()
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        String point = pointsByName.get(key);
        return point != null
                ? List.of(point)
                : named.stream().flatMap(stop -> nearest(stop).stream()).toList();
    }

    /**
     * The one point that a place in an area file means.
     *
     * @param role what the area file uses it for
     */
    public String require(String place, String role) {
        List<String> found = find(place);
        if (found.isEmpty()) {
            throw new InputException("The area's " + role + " '" + place + "' is not a station of the infrastructure."
                    + Spelling.suggestion(place, spellings) + " Give its DS100 code or its name.");
        }
        return found.stream()
                .filter(code -> network.point(code).kind() == OperatingPoint.Kind.STATION)
                .findFirst()
                .orElse(found.get(0));
    }

    private boolean onNetwork(String code) {
        return !network.leaving(code).isEmpty();
    }

    private Optional<String> nearest(PassengerStop stop) {
        ToDoubleFunction<OperatingPoint> distance = point -> {
            Coordinate here = stop.coordinate();
            Coordinate there = point.coordinate();
            return here == null || there == null ? Double.POSITIVE_INFINITY : here.distanceM(there);
        };
        return network.points().stream()
                .filter(point -> distance.applyAsDouble(point) <= SAME_PLACE_M && onNetwork(point.code()))
                .min(Comparator.comparingDouble(distance))
                .map(OperatingPoint::code);
    }
}
