package org.trasse.preprocess.internal.trains;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;
import org.trasse.preprocess.internal.network.Hop;

/**
 * A train's way over the network, with its stops.
 *
 * @param services the published services it carries, the leading one first
 * @param stops in running order; the first and the last are the ends of {@code hops}
 * @param leader for a portion, the service from which it splits or which it joins
 */
public record Journey(
        String name,
        List<Service> services,
        List<Hop> hops,
        List<Stop> stops,
        @Nullable Service leader) {
    /** Why a train's journey has a dispatching point somewhere. */
    public enum Role {
        /** A booked stop, with service before and after it. */
        CALL,
        /** It begins or ends here, and holds its platform meanwhile. */
        TERMINUS,
        /** It splits from its leader here, or joins it. */
        COUPLING,
        /** It runs through. In an itinerary, that is only where it crosses the boundary. */
        PASS,
        /** It stops only to change direction. */
        REVERSAL
    }

    /** A stop after {@code index} hops, with what the timetable says of it. */
    public record Stop(
            int index,
            Role role,
            @Nullable Instant arrival,
            @Nullable Instant departure,
            @Nullable String track) implements Timed {
        static Stop untimed(int index, Role role) {
            return new Stop(index, role, null, null, null);
        }

        Stop moved(int byHops) {
            return new Stop(index + byHops, role, arrival, departure, track);
        }
    }

    public Service service() {
        return services.get(0);
    }

    public String pointOf(Stop stop) {
        return Hop.pointAt(hops, stop.index());
    }

    public Stop lastStop() {
        return stops.get(stops.size() - 1);
    }

    public @Nullable Hop hopInto(Stop stop) {
        return stop.index() > 0 ? hops.get(stop.index() - 1) : null;
    }

    public @Nullable Hop hopOutOf(Stop stop) {
        return stop.index() < hops.size() ? hops.get(stop.index()) : null;
    }

    /** The hops from one stop to the next. */
    public List<Hop> section(int fromStop) {
        return hops.subList(stops.get(fromStop).index(), stops.get(fromStop + 1).index());
    }

    /** The part from one stop to another, which need not be among its own stops. */
    Journey between(Stop first, Stop last) {
        List<Stop> kept = new ArrayList<>(List.of(first));
        stops.stream()
                .filter(stop -> stop.index() > first.index() && stop.index() < last.index())
                .forEach(kept::add);
        kept.add(last);
        List<Stop> moved = kept.stream().map(stop -> stop.moved(-first.index())).toList();
        return new Journey(name, services, hops.subList(first.index(), last.index()), moved, leader);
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
        return new Journey(name, services, hops, newStops, leader);
    }

    /** A portion as a train of its own. */
    Journey unled() {
        return new Journey(
                name,
                services,
                hops,
                stops.stream()
                        .map(stop -> stop.role() == Role.COUPLING
                                ? new Stop(stop.index(), Role.CALL, stop.arrival(), stop.departure(), null)
                                : stop)
                        .toList(),
                null);
    }

    Journey carrying(Service portion) {
        return new Journey(
                name, Stream.concat(services.stream(), Stream.of(portion)).toList(), hops, stops, leader);
    }

    Journey ledBy(Service service) {
        return new Journey(name, services, hops, stops, service);
    }

    Journey named(String newName) {
        return new Journey(newName, services, hops, stops, leader);
    }
}
