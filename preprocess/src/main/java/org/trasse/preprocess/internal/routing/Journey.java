package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.track.Link;

/**
 * A train's route over the whole network, with its stops. Clipped to the area, it becomes an itinerary.
 *
 * @param trips the published services that it carries, the leading one first
 * @param stops in running order; the first and the last are the ends of {@code links}
 * @param times when it is at each point of its route, roughly
 * @param leader for a portion, the service from which it splits or which it joins
 */
record Journey(
        List<CarriedTrip> trips,
        List<JourneyLink> links,
        List<Stop> stops,
        List<RoughTime> times,
        @Nullable Service leader) {
    /** Such as "RB 1/2" for a vehicle that turns from one service into the next. Coupled portions do not count. */
    String name() {
        return trips.stream()
                .skip(1)
                .filter(trip -> !trip.coupled())
                .map(trip -> "/" + trip.service().number())
                .collect(Collectors.joining("", service().name(), ""));
    }

    Service service() {
        return trips.get(0).service();
    }

    List<Service> services() {
        return trips.stream().map(CarriedTrip::service).toList();
    }

    String pointOf(Stop stop) {
        return Link.pointAt(links, stop.index());
    }

    Stop lastStop() {
        return stops.get(stops.size() - 1);
    }

    Instant begins() {
        return times.get(0).arrival();
    }

    Instant ends() {
        return times.get(links.size()).departure();
    }

    /** The links from one stop to the next. */
    List<JourneyLink> section(int fromStop) {
        return links.subList(
                stops.get(fromStop).index(), stops.get(fromStop + 1).index());
    }

    /** The part from one stop to another, which need not be among its own stops, with the trips that it has there. */
    Journey between(Stop first, Stop last) {
        List<Stop> kept = new ArrayList<>(List.of(first));
        stops.stream()
                .filter(stop -> stop.index() > first.index() && stop.index() < last.index())
                .forEach(kept::add);
        kept.add(last);
        List<CarriedTrip> carried = trips.stream()
                .filter(trip -> trip.from() < last.index() && trip.to() > first.index())
                .map(trip -> trip.shifted(-first.index()))
                .toList();
        return new Journey(
                carried,
                links.subList(first.index(), last.index()),
                kept.stream().map(stop -> stop.shifted(-first.index())).toList(),
                times.subList(first.index(), last.index() + 1),
                leader);
    }

    /** This journey, and then another that begins where this one ends. The vehicle stands at its platform between. */
    Journey followedBy(Journey next) {
        Stop end = lastStop();
        Stop start = next.stops.get(0);
        String track = end.track() != null ? end.track() : start.track();
        List<Stop> allStops = new ArrayList<>(stops.subList(0, stops.size() - 1));
        allStops.add(new Stop(end.index(), Stop.Role.CALL, end.arrival(), start.departure(), track));
        next.stops.stream().skip(1).map(stop -> stop.shifted(end.index())).forEach(allStops::add);
        List<RoughTime> allTimes = new ArrayList<>(times.subList(0, end.index()));
        allTimes.add(new RoughTime(
                times.get(end.index()).arrival(), next.times.get(0).departure()));
        next.times.stream().skip(1).forEach(allTimes::add);
        var allTrips = Stream.concat(trips.stream(), next.trips.stream().map(trip -> trip.shifted(end.index())));
        return new Journey(
                allTrips.toList(),
                Stream.concat(links.stream(), next.links.stream()).toList(),
                allStops,
                allTimes,
                leader != null ? leader : next.leader);
    }

    Journey withStops(List<Stop> newStops) {
        return new Journey(trips, links, newStops, times, leader);
    }

    /** A portion as a train of its own. */
    Journey unled() {
        List<Stop> calls = new ArrayList<>(stops);
        calls.replaceAll(stop -> stop.role() == Stop.Role.COUPLING
                ? new Stop(stop.index(), Stop.Role.CALL, stop.arrival(), stop.departure(), null)
                : stop);
        return new Journey(trips, links, calls, times, null);
    }

    Journey carrying(CarriedTrip portion) {
        return new Journey(Stream.concat(trips.stream(), Stream.of(portion)).toList(), links, stops, times, leader);
    }

    Journey ledBy(Service service) {
        return new Journey(trips, links, stops, times, service);
    }
}
