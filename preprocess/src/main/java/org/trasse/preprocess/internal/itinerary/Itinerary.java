package org.trasse.preprocess.internal.itinerary;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.track.Link;

/**
 * A train within the area: its type, its stops, and the routes that it may take between them.
 *
 * @param trips the published services that it carries, the leading one first
 * @param leader for a portion, the service from which it splits or which it joins
 * @param routes for each section between two stops, the booked route and then each detour
 * @param passings the places for which it has a time of running through; an estimate if it has no other time
 */
public record Itinerary(
        String name,
        List<CarriedTrip> trips,
        @Nullable Service leader,
        TrainType type,
        List<Stop> stops,
        List<List<List<Link>>> routes,
        List<Stop> passings) {
    public Service service() {
        return trips.get(0).service();
    }

    public List<Service> services() {
        return trips.stream().map(CarriedTrip::service).toList();
    }

    /** The links of the booked route, from entry to exit. */
    public List<Link> links() {
        return routes.stream().flatMap(section -> section.get(0).stream()).toList();
    }

    /** The links of the booked route from one stop to a later one, which are given by their positions. */
    public List<Link> linksBetween(int from, int to) {
        return routes.subList(from, to).stream()
                .flatMap(section -> section.get(0).stream())
                .toList();
    }

    public String pointOf(Stop stop) {
        return Link.pointAt(links(), stop.index());
    }

    public @Nullable Link linkInto(Stop stop) {
        return stop.index() > 0 ? links().get(stop.index() - 1) : null;
    }

    public @Nullable Link linkOutOf(Stop stop) {
        List<Link> links = links();
        return stop.index() < links.size() ? links.get(stop.index()) : null;
    }

    public Itinerary named(String newName) {
        return new Itinerary(newName, trips, leader, type, stops, routes, passings);
    }
}
