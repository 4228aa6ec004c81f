package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.track.Link;

/**
 * Makes one train of portions while they run coupled. The shorter is a train of its own before they join and after they
 * split. The train makes the stops of both, since timetables list a stop only for the portion that serves it.
 *
 * <pre>
 *   leader   A ================== C -------- D
 *   portion  A ======== B ======== C ---- E          becomes a train from C to E
 * </pre>
 */
final class Couplings {
    private Couplings() {}

    /** Takes journeys of one service each. */
    static List<Journey> join(List<Journey> services) {
        List<Journey> open = new ArrayList<>(services);
        open.sort(Comparator.comparingInt(journey -> -JourneyLink.lengthM(journey.links())));
        List<Journey> movements = new ArrayList<>();
        while (!open.isEmpty()) {
            Journey leader = open.remove(0);
            for (int i = 0; i < open.size(); i++) {
                Journey portion = open.get(i);
                NavigableMap<Integer, Integer> shared =
                        areLinked(leader, portion.service()) ? sharedPlaces(leader, portion) : new TreeMap<>();
                if (shared.size() > 1) {
                    movements.addAll(outside(portion.ledBy(leader.service()), shared.firstKey(), shared.lastKey()));
                    leader = carrying(leader, portion, shared);
                    open.remove(i);
                    // A portion passed over before may be coupled to this one.
                    i = -1;
                }
            }
            movements.add(leader);
        }
        return movements;
    }

    static boolean areLinked(Journey journey, Service other) {
        return journey.services().stream()
                .anyMatch(service -> service.portions().contains(other.id())
                        || other.portions().contains(service.id()));
    }

    /** For each stop of the portion at which the two are together, its place on the portion's route and on the leader's. */
    private static NavigableMap<Integer, Integer> sharedPlaces(Journey leader, Journey portion) {
        for (Stop own : portion.stops()) {
            for (Stop led : leader.stops()) {
                if (portion.pointOf(own).equals(leader.pointOf(led))) {
                    NavigableMap<Integer, Integer> shared = new TreeMap<>(Map.of(own.index(), led.index()));
                    if (own.arrival() != null && own.arrival().equals(led.arrival())) {
                        follow(leader, portion, own, led, -1, shared);
                    }
                    if (own.departure() != null && own.departure().equals(led.departure())) {
                        follow(leader, portion, own, led, 1, shared);
                    }
                    if (shared.size() > 1) {
                        return shared;
                    }
                }
            }
        }
        return new TreeMap<>();
    }

    /** Goes on from one common stop to the next, forwards or backwards, until their ways or their times part. */
    private static void follow(
            Journey leader, Journey portion, Stop own, Stop led, int direction, Map<Integer, Integer> shared) {
        Map<Integer, Integer> passed = new HashMap<>();
        int place = led.index();
        for (int at = portion.stops().indexOf(own) + direction;
                at >= 0 && at < portion.stops().size();
                at += direction) {
            Stop next = portion.stops().get(at);
            do {
                place += direction;
            } while (place >= 0
                    && place <= leader.links().size()
                    && !Link.pointAt(leader.links(), place).equals(portion.pointOf(next)));
            if (place < 0 || place > leader.links().size()) {
                return;
            }
            passed.put(next.index(), place);
            Stop common = stopAt(leader, place).orElse(null);
            if (common != null) {
                boolean sameArrival = mayBeSame(next.arrival(), common.arrival());
                boolean sameDeparture = mayBeSame(next.departure(), common.departure());
                if (direction > 0 ? sameArrival : sameDeparture) {
                    shared.putAll(passed);
                }
                if (!sameArrival || !sameDeparture) {
                    return;
                }
            }
        }
    }

    private static boolean mayBeSame(@Nullable Instant one, @Nullable Instant other) {
        return one == null || other == null || one.equals(other);
    }

    private static Optional<Stop> stopAt(Journey journey, int place) {
        return journey.stops().stream().filter(stop -> stop.index() == place).findFirst();
    }

    private static Journey carrying(Journey leader, Journey portion, NavigableMap<Integer, Integer> shared) {
        Map<Integer, Stop> stops = new TreeMap<>();
        leader.stops().forEach(stop -> stops.put(stop.index(), stop));
        shared.forEach((own, led) ->
                stops.putIfAbsent(led, stopAt(portion, own).orElseThrow().shifted(led - own)));
        NavigableMap<Integer, Integer> placeOfCall =
                new TreeMap<>(portion.trips().get(0).placeOfCall());
        placeOfCall.values().retainAll(shared.keySet());
        placeOfCall.replaceAll((call, place) -> shared.getOrDefault(place, place));
        var trip = new CarriedTrip(
                portion.service(),
                shared.firstEntry().getValue(),
                shared.lastEntry().getValue(),
                true,
                placeOfCall);
        return leader.withStops(List.copyOf(stops.values())).carrying(trip);
    }

    /** The parts that the portion runs alone. */
    private static List<Journey> outside(Journey portion, int joins, int splits) {
        List<Journey> parts = new ArrayList<>();
        if (joins > 0) {
            var end = new Stop(
                    joins,
                    Stop.Role.COUPLING,
                    stopAt(portion, joins).orElseThrow().arrival(),
                    null,
                    null);
            parts.add(portion.between(portion.stops().get(0), end));
        }
        if (splits < portion.links().size()) {
            var start = new Stop(
                    splits,
                    Stop.Role.COUPLING,
                    null,
                    stopAt(portion, splits).orElseThrow().departure(),
                    null);
            parts.add(portion.between(start, portion.lastStop()));
        }
        return parts;
    }
}
