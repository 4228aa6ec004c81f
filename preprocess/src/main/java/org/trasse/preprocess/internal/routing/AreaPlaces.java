package org.trasse.preprocess.internal.routing;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.trasse.model.UnknownNames;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.network.PlaceIndex;
import org.trasse.preprocess.internal.network.PointNetwork;

/** Ties the places that an area file and a timetable name to the points of the network. */
final class AreaPlaces {
    final PointNetwork network;
    private final PlaceIndex placeIndex;
    private final AreaExtent extent;
    private final Map<String, String> aliases = new HashMap<>();
    private final Map<PublishedStop, List<String>> pointsByStop = new HashMap<>();

    /** Fails with every place of the area file that the network lacks. */
    AreaPlaces(List<PassengerStop> stops, PointNetwork network, Area area, boolean wholeMap) {
        this.network = network;
        placeIndex = new PlaceIndex(stops, network);
        Map<String, String> unknown = new LinkedHashMap<>();
        BinaryOperator<String> point = (place, role) -> placeIndex.one(place).orElseGet(() -> {
            unknown.put(
                    place,
                    "The area's " + role + " '" + place + "' is not a station of the infrastructure."
                            + placeIndex.suggestion(place) + " Give its DS100 code or its name.");
            return place;
        });
        String centre = point.apply(area.centre(), "centre");
        List<String> boundary = area.boundary().stream()
                .map(place -> point.apply(place, "boundary point"))
                .toList();
        new TreeMap<>(area.stopAliases()).forEach((stop, place) -> aliases.put(stop, point.apply(place, "stop alias")));
        UnknownNames.throwIfAny(unknown);
        List<String> centres = Stream.concat(Stream.of(centre), placeIndex.partsOf(centre).stream())
                .distinct()
                .toList();
        extent = wholeMap ? new AreaExtent(network, centres) : new AreaExtent(network, centres, boundary);
    }

    AreaExtent extent() {
        return extent;
    }

    /** The points that may serve a call; none if its stop is unknown. An alias may name the stop or one of its ids. */
    List<String> pointsOf(Service.Call call) {
        return pointsByStop.computeIfAbsent(
                call.stop(),
                stop -> Stream.concat(stop.ids().stream(), Stream.of(stop.name()))
                        .flatMap(key -> Stream.ofNullable(aliases.get(key)))
                        .findFirst()
                        .map(List::of)
                        .or(() -> placeIndex.match(stop).map(PlaceIndex.Match::points))
                        .orElse(List.of()));
    }

    Collection<String> aliasedPoints() {
        return aliases.values();
    }

    boolean inArea(Service.Call call) {
        return pointsOf(call).stream().anyMatch(extent::contains);
    }

    boolean isOnlyOnSuburbanLines(Service.Call call) {
        return !pointsOf(call).isEmpty() && pointsOf(call).stream().allMatch(network::isOnlySuburban);
    }

    /** Whether a call at an unknown stop may be in the area, for all that the timetable says of its place. */
    boolean isUnknownNearby(Service.Call call) {
        Coordinate place = call.stop().coordinate();
        return pointsOf(call).isEmpty() && (place == null || extent.surrounds(place));
    }

    /** Where a call is, if that is known. */
    Optional<Coordinate> placeOf(Service.Call call) {
        return Optional.ofNullable(call.stop().coordinate())
                .or(() -> pointsOf(call).stream()
                        .flatMap(code -> Stream.ofNullable(network.point(code).coordinate()))
                        .findFirst());
    }

    /** Suggests a similar name, unless the stop has coordinates: then it is missing from the network, not mistyped. */
    String suggestion(Service.Call call) {
        return call.stop().coordinate() != null
                ? ""
                : placeIndex.suggestion(call.stop().name());
    }

    /** What a timetable can write to mean just this point: its name if that is enough, or else its code. */
    String labelOf(String point) {
        String name = network.point(point).name();
        return placeIndex.find(name).equals(List.of(point)) && !aliases.containsKey(name) ? name : point;
    }
}
