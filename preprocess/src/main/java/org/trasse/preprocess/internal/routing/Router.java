package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.track.Link;

/** Finds the ways of trains, over lines or over surveyed track. */
public abstract sealed class Router permits LineRouter, TrackRouter {
    final AreaPlaces places;
    final Fleet fleet;

    Router(AreaPlaces places, Fleet fleet) {
        this.places = places;
        this.fleet = fleet;
    }

    /**
     * The whole journey of a service, in outline.
     *
     * @throws UnusableTrain if it has none
     */
    abstract Journey route(Service service, Findings findings);

    /** For each section of a visit to the area, the booked route over the same points, and then each detour. */
    abstract List<List<List<Link>>> routes(Journey visit, TrainType type, Findings findings);

    /** Whether it could have found the way of a journey itself. */
    boolean mayTake(Journey journey) {
        return true;
    }

    /** Whether a service that has no journey may run through the area between two of its calls all the same. */
    boolean mayPassUnseen(Service.Call before, Service.Call after) {
        return false;
    }

    RouteCosts costs(Service service) {
        return fleet.routeCosts(service, service.calls().stream().anyMatch(places::isOnlyOnSuburbanLines));
    }

    /** The journey of one service. {@code placeOfTarget} has the number of links before each target that it reaches. */
    Journey journey(Service service, List<JourneyLink> links, Map<Target, Integer> placeOfTarget) {
        List<Stop> stops = new ArrayList<>();
        NavigableMap<Integer, Integer> placeOfCall = new TreeMap<>();
        placeOfTarget.forEach((target, place) -> {
            stops.add(target.stop(service, place));
            target.calls().forEach(call -> placeOfCall.put(call, place));
        });
        if (stops.size() < 2) {
            throw tooFewStops(service);
        }
        if (stops.stream().noneMatch(Stop::isTimed)) {
            throw new UnusableTrain(
                    "it has no time at any stop that is in the infrastructure. Give it one, or name the points of its stops under stopAliases.");
        }

        return new Journey(
                List.of(new CarriedTrip(service, 0, links.size(), false, placeOfCall)),
                links,
                stops,
                RoughTime.along(links, stops),
                null);
    }

    UnusableTrain tooFewStops(Service service) {
        String unknown = service.calls().stream()
                .filter(call -> places.pointsOf(call).isEmpty())
                .map(call -> "'" + call.stop().name() + "'")
                .limit(2)
                .collect(Collectors.joining(" or "));
        return new UnusableTrain(
                "fewer than two of its stops are in the infrastructure. Say under stopAliases in the area file which point "
                        + (unknown.isEmpty() ? "each" : unknown) + " means.");
    }
}
