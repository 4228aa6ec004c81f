package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.PointNetwork;
import org.trasse.preprocess.internal.track.Link;

/** Cuts a journey into its visits to the area. A train has several if it leaves the area and comes back. */
record Visits(PointNetwork network, AreaExtent extent) {
    /** Each has a stop wherever the train reverses, and ends at its last stop, station or boundary point in the area. */
    List<Journey> of(Journey journey) {
        List<JourneyLink> links = journey.links();
        List<Journey> visits = new ArrayList<>();
        Map<Integer, Stop> stops = withReversals(journey);
        Journey full = journey.withStops(List.copyOf(stops.values()));
        for (int from = 0, to = 0; from < links.size(); from = ++to) {
            while (to < links.size() && extent.contains(links.get(to))) {
                to++;
            }
            List<Stop> ends = IntStream.rangeClosed(from, to)
                    .filter(place -> stops.containsKey(place) || canEndAt(Link.pointAt(links, place)))
                    .mapToObj(place -> stops.getOrDefault(place, Stop.untimed(place, Stop.Role.PASS)))
                    .toList();
            if (ends.size() > 1) {
                visits.add(full.between(ends.get(0), ends.get(ends.size() - 1)));
            }
        }
        return visits;
    }

    private boolean canEndAt(String point) {
        return extent.isBoundary(point) || network.point(point).kind() == OperatingPoint.Kind.STATION;
    }

    private Map<Integer, Stop> withReversals(Journey journey) {
        Map<Integer, Stop> stops = new TreeMap<>();
        for (int i = 1; i < journey.links().size(); i++) {
            if (network.reverses(journey.links().get(i - 1), journey.links().get(i))) {
                stops.put(i, Stop.untimed(i, Stop.Role.REVERSAL));
            }
        }
        for (Stop stop : journey.stops()) {
            // A train cannot run through where it reverses.
            boolean reverses = stops.put(stop.index(), stop) != null && stop.role() == Stop.Role.PASS;
            if (reverses) {
                stops.put(
                        stop.index(),
                        new Stop(
                                stop.index(),
                                Stop.Role.REVERSAL,
                                null,
                                stop.times().findFirst().orElse(null),
                                stop.track()));
            }
        }
        return stops;
    }
}
