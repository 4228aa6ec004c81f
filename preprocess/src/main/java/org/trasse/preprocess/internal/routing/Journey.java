package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.track.Link;

/**
 * A train's route over the whole network, with its stops. Clipped to the area, it becomes an itinerary.
 *
 * @param services the published services it carries, the leading one first
 * @param stops in running order; the first and the last are the ends of {@code links}
 * @param leader for a portion, the service from which it splits or which it joins
 */
record Journey(
        String name,
        List<Service> services,
        List<LineLink> links,
        List<Stop> stops,
        @Nullable Service leader) {
    Service service() {
        return services.get(0);
    }

    String pointOf(Stop stop) {
        return Link.pointAt(links, stop.index());
    }

    Stop lastStop() {
        return stops.get(stops.size() - 1);
    }

    /** The links from one stop to the next. */
    List<LineLink> section(int fromStop) {
        return links.subList(
                stops.get(fromStop).index(), stops.get(fromStop + 1).index());
    }

    /** The part from one stop to another, which need not be among its own stops. */
    Journey between(Stop first, Stop last) {
        List<Stop> kept = new ArrayList<>(List.of(first));
        stops.stream()
                .filter(stop -> stop.index() > first.index() && stop.index() < last.index())
                .forEach(kept::add);
        kept.add(last);
        List<Stop> moved =
                kept.stream().map(stop -> stop.shifted(-first.index())).toList();
        return new Journey(name, services, links.subList(first.index(), last.index()), moved, leader);
    }

    /** The same journey with a time where it runs through, which an untimed stop at that place takes over. */
    Journey withEstimate(Stop passing) {
        Map<Integer, Stop> all = new TreeMap<>(Map.of(passing.index(), passing));
        stops.forEach(stop -> all.merge(
                stop.index(),
                stop,
                (time, own) -> new Stop(own.index(), own.role(), null, time.departure(), own.track())));
        return withStops(List.copyOf(all.values()));
    }

    Journey withStops(List<Stop> newStops) {
        return new Journey(name, services, links, newStops, leader);
    }

    /** A portion as a train of its own. */
    Journey unled() {
        List<Stop> calls = new ArrayList<>(stops);
        calls.replaceAll(stop -> stop.role() == Stop.Role.COUPLING
                ? new Stop(stop.index(), Stop.Role.CALL, stop.arrival(), stop.departure(), null)
                : stop);
        return new Journey(name, services, links, calls, null);
    }

    Journey carrying(Service portion) {
        var all = Stream.concat(services.stream(), Stream.of(portion)).toList();
        return new Journey(name, all, links, stops, leader);
    }

    Journey ledBy(Service service) {
        return new Journey(name, services, links, stops, service);
    }
}
