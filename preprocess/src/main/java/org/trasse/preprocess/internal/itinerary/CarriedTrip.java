package org.trasse.preprocess.internal.itinerary;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.timetable.Service;

/**
 * A published service on a part of a train's route. Places are counted in links from the start of that route.
 *
 * @param coupled whether it only runs coupled to another service there, which leads
 * @param placeOfCall where each of its calls lies that the route reaches, by the call's position in the service
 */
public record CarriedTrip(
        Service service, int from, int to, boolean coupled, NavigableMap<Integer, Integer> placeOfCall) {
    public CarriedTrip shifted(int byLinks) {
        NavigableMap<Integer, Integer> moved = new TreeMap<>(placeOfCall);
        moved.replaceAll((call, place) -> place + byLinks);
        return new CarriedTrip(service, from + byLinks, to + byLinks, coupled, moved);
    }

    /** In the terms of the train's stops. */
    public TrainTrip on(List<Stop> stops) {
        int firstStop = (int) stops.stream().filter(stop -> stop.index() < from).count();
        List<TrainTrip.Position> positions = stops.stream()
                .map(Stop::index)
                .filter(place -> from <= place && place <= to)
                .map(this::position)
                .toList();
        return new TrainTrip(service.id(), service.name(), firstStop, positions);
    }

    private TrainTrip.Position position(int place) {
        int next = placeOfCall.lastKey() + 1;
        int last = placeOfCall.firstKey() - 1;
        for (Map.Entry<Integer, Integer> call : placeOfCall.entrySet()) {
            next = call.getValue() >= place ? Math.min(next, call.getKey()) : next;
            last = call.getValue() <= place ? call.getKey() : last;
        }
        return new TrainTrip.Position(next, last);
    }
}
