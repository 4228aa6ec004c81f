package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.LineLink;

/**
 * Turns services into movements. Coupled portions are one train while they run together, and the shorter is a train
 * of its own before they join and after they split. A turnaround runs on from one service into the next.
 *
 * <pre>
 *   leader   A ======== B ======== C -------- D
 *   portion  A ======== B ======== C ---- E          becomes a train from C to E
 * </pre>
 */
final class Couplings {
    private Couplings() {}

    static List<Journey> join(List<Journey> services) {
        return joinTurnarounds(joinPortions(services));
    }

    private static List<Journey> joinPortions(List<Journey> services) {
        List<Journey> open = new ArrayList<>(services);
        open.sort(Comparator.comparingInt(journey -> -LineLink.lengthM(journey.links())));
        List<Journey> movements = new ArrayList<>();
        while (!open.isEmpty()) {
            Journey leader = open.remove(0);
            for (int i = 0; i < open.size(); i++) {
                Journey portion = open.get(i);
                Optional<List<Journey>> rest =
                        coupled(leader, portion.service()) ? remainders(leader, portion) : Optional.empty();
                if (rest.isPresent()) {
                    leader = leader.carrying(portion.service());
                    movements.addAll(rest.get());
                    open.remove(i);
                    // A portion passed over before may be coupled to this one.
                    i = -1;
                }
            }
            movements.add(leader);
        }
        return movements;
    }

    private static boolean coupled(Journey leader, Service portion) {
        return leader.services().stream()
                .anyMatch(service -> service.portions().contains(portion.id())
                        || portion.portions().contains(service.id()));
    }

    /** The parts that the portion runs alone, or an empty optional if the two never run together. */
    private static Optional<List<Journey>> remainders(Journey leader, Journey portion) {
        List<Stop> stops = portion.stops();
        List<Stop> led = leader.stops();
        for (int at = 0; at < stops.size(); at++) {
            for (int with = 0; with < led.size(); with++) {
                Stop stop = stops.get(at);
                boolean here = portion.pointOf(stop).equals(leader.pointOf(led.get(with)));
                boolean arrives = here
                        && stop.arrival() != null
                        && stop.arrival().equals(led.get(with).arrival());
                boolean departs = here
                        && stop.departure() != null
                        && stop.departure().equals(led.get(with).departure());
                int first = arrives ? lastShared(portion, at, leader, with, -1) : at;
                int last = departs ? lastShared(portion, at, leader, with, 1) : at;
                if (first < last) {
                    return Optional.of(outside(portion.ledBy(leader.service()), first, last));
                }
            }
        }
        return Optional.empty();
    }

    private static int lastShared(Journey portion, int at, Journey leader, int with, int direction) {
        int steps = direction;
        while (Math.min(at, with) + steps >= 0
                && at + steps < portion.stops().size()
                && with + steps < leader.stops().size()
                && portion.pointOf(portion.stops().get(at + steps))
                        .equals(leader.pointOf(leader.stops().get(with + steps)))) {
            steps += direction;
        }
        return at + steps - direction;
    }

    private static List<Journey> outside(Journey portion, int firstShared, int lastShared) {
        List<Journey> parts = new ArrayList<>();
        if (firstShared > 0) {
            Stop join = portion.stops().get(firstShared);
            var end = new Stop(join.index(), Stop.Role.COUPLING, join.arrival(), null, null);
            parts.add(portion.between(portion.stops().get(0), end));
        }
        if (lastShared < portion.stops().size() - 1) {
            Stop split = portion.stops().get(lastShared);
            var start = new Stop(split.index(), Stop.Role.COUPLING, null, split.departure(), null);
            parts.add(portion.between(start, portion.lastStop()));
        }
        return parts;
    }

    private static List<Journey> joinTurnarounds(List<Journey> movements) {
        List<Journey> joined = new ArrayList<>(movements);
        for (int i = 0; i < joined.size(); i++) {
            Journey first = joined.get(i);
            Optional<Journey> second = joined.stream()
                    .filter(other -> !other.equals(first) && continues(first, other))
                    .findFirst();
            if (second.isPresent()) {
                joined.set(i, concatenate(first, second.get()));
                joined.remove(second.get());
                i = -1;
            }
        }
        return joined;
    }

    private static boolean continues(Journey first, Journey second) {
        Instant arrival = first.lastStop().arrival();
        Instant departure = second.stops().get(0).departure();
        String onward = second.service().id();
        boolean booked = first.services().stream().anyMatch(service -> onward.equals(service.continuesAs()));
        boolean samePoint =
                first.pointOf(first.lastStop()).equals(second.links().get(0).from());
        boolean inTime = arrival != null && departure != null && !departure.isBefore(arrival);
        return booked && samePoint && inTime && first.leader() == null && second.leader() == null;
    }

    private static Journey concatenate(Journey first, Journey second) {
        Stop end = first.lastStop();
        List<Stop> stops =
                new ArrayList<>(first.stops().subList(0, first.stops().size() - 1));
        Instant departure = second.stops().get(0).departure();
        stops.add(new Stop(end.index(), Stop.Role.CALL, end.arrival(), departure, end.track()));
        second.stops().stream().skip(1).map(stop -> stop.shifted(end.index())).forEach(stops::add);
        var services = Stream.concat(first.services().stream(), second.services().stream());
        var links = Stream.concat(first.links().stream(), second.links().stream());
        String name = first.name() + "/" + second.service().number();
        return new Journey(name, services.toList(), links.toList(), stops, null);
    }
}
