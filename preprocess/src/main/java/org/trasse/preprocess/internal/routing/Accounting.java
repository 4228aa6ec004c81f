package org.trasse.preprocess.internal.routing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;

/**
 * The last check of preprocessing: each published trip and call is part of a train, or lies outside the area or the window,
 * or has been named with a reason. It starts from the timetable again, so that a fault in routing cannot hide a loss.
 */
record Accounting(AreaPlaces places, ServiceSelection selection, Findings findings) {
    void check(Timetable timetable, List<Journey> selected, List<Itinerary> running) {
        Map<String, Set<Integer>> callsServed = new HashMap<>();
        for (Itinerary train : running) {
            int links = train.links().size();
            for (CarriedTrip trip : train.trips()) {
                Set<Integer> served = callsServed.computeIfAbsent(trip.service().id(), id -> new HashSet<>());
                trip.placeOfCall().forEach((call, place) -> {
                    if (place >= 0 && place <= links) {
                        served.add(call);
                    }
                });
            }
        }
        for (Service service : timetable.services()) {
            Set<Integer> served = callsServed.getOrDefault(service.id(), Set.of());
            for (int i = 0; i < service.calls().size() && !findings.isLeftOut(service); i++) {
                Service.Call call = service.calls().get(i);
                if (!served.contains(i) && isInside(call) && !findings.isSkipped(service, call)) {
                    findings.leaveOut(
                            service.name(),
                            List.of(service),
                            "its call at " + call.stop().name()
                                    + " is on no way through the area. Move the boundary outwards to take it in.");
                }
            }
        }
        for (Journey journey : selected) {
            if (!callsServed.containsKey(journey.service().id()) && !findings.isLeftOut(journey.service())) {
                findings.warn(
                        journey.name(),
                        journey.name()
                                + " is not dispatched, because the train that it runs with is outside the area or the window");
            }
        }
    }

    private boolean isInside(Service.Call call) {
        return selection.inWindow(call)
                && places.inArea(call)
                && places.pointsOf(call).stream().allMatch(places.extent()::isInterior);
    }
}
