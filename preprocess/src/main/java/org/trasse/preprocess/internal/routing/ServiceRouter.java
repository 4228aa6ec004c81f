package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.CarriedTrip;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.Borders;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.preprocess.internal.track.Link;

/** Routes a published service over the whole network, through those of its stops that the network knows. */
final class ServiceRouter {
    private final AreaPlaces places;
    private final Fleet fleet;
    private final Predicate<LineLink> usable;
    private final Map<RouteCosts, RouteFinder> finders = new HashMap<>();
    private final Map<List<Object>, Optional<String>> borders = new HashMap<>();
    private final IdentityHashMap<Service.Call, String> reached = new IdentityHashMap<>();

    /**
     * A place that the route must reach.
     *
     * @param calls the positions of the service's calls there; none for the border at which it leaves the network
     */
    private record Target(List<String> points, List<Integer> calls) {}

    ServiceRouter(AreaPlaces places, Fleet fleet, Predicate<LineLink> usable) {
        this.usable = usable;
        this.places = places;
        this.fleet = fleet;
    }

    /** The service with each stop that its route has reached written so that it means just that point. */
    Service pinnedDown(Service service) {
        List<Service.Call> calls = new ArrayList<>();
        for (Service.Call call : service.calls()) {
            String point = reached.get(call);
            var stop = PublishedStop.named(point == null ? call.stop().name() : places.labelOf(point));
            boolean border = point != null && places.pointsOf(call).isEmpty();
            calls.add(
                    border
                            ? new Service.Call(stop, null, null, null, true)
                            : new Service.Call(stop, call.arrival(), call.departure(), call.track(), call.passes()));
        }
        return service.withCalls(calls);
    }

    Journey route(Service service, Findings findings) {
        RouteCosts costs = fleet.routeCosts(service, service.calls().stream().anyMatch(places::isOnlyOnSuburbanLines));
        RouteFinder finder = finders.computeIfAbsent(costs, key -> new RouteFinder(places.network, costs, usable));
        List<Target> targets = targets(service, findings);
        // If the first stop is cut off from the rest, as stops abroad are, the route begins at the second.
        while (targets.size() > 1 && !inArea(targets.get(0)) && !leadsIntoArea(targets, finder)) {
            findings.unmatchedBeyondArea(nameOf(service, targets.remove(0)));
        }
        addBorders(service, targets, finder);
        if (targets.size() < 2) {
            throw tooFewStops(service);
        }
        cutAtMissingLines(service, targets, finder, findings);
        RouteFinder.Route route =
                finder.through(targets.stream().map(Target::points).toList());
        List<Stop> stops = new ArrayList<>();
        NavigableMap<Integer, Integer> placeOfCall = new TreeMap<>();
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            Integer place = route.stopAfter().get(i);
            if (place != null) {
                stops.add(stop(service, target, place));
                target.calls().forEach(call -> placeOfCall.put(call, place));
            } else if ((inArea(target) || route.links().isEmpty())
                    && !finder.connects(targets.get(i - 1).points(), target.points())) {
                throw new UnusableTrain(
                        "no line leads from " + nameOf(service, targets.get(i - 1)) + " to " + nameOf(service, target)
                                + ". Check the stop's name, or say under stopAliases in the area file which point it means.");
            } else if (inArea(target)) {
                target.calls()
                        .forEach(call -> findings.skip(
                                service, service.calls().get(call), "is not reached by a line from the stop before"));
            } else {
                findings.unmatchedBeyondArea(nameOf(service, target));
            }
        }
        if (stops.size() < 2) {
            throw tooFewStops(service);
        }
        if (stops.stream().noneMatch(Stop::isTimed)) {
            throw new UnusableTrain(
                    "it has no time at any stop that is in the infrastructure. Give it one, or name the points of its stops under stopAliases.");
        }
        placeOfCall.forEach(
                (call, place) -> reached.put(service.calls().get(call), Link.pointAt(route.links(), place)));
        var trip = new CarriedTrip(service, 0, route.links().size(), false, placeOfCall);
        return new Journey(List.of(trip), route.links(), stops, RoughTime.along(route.links(), stops), null);
    }

    private boolean leadsIntoArea(List<Target> targets, RouteFinder finder) {
        Map<Integer, Integer> reachedStops =
                finder.through(targets.stream().map(Target::points).toList()).stopAfter();
        return targets.stream().anyMatch(this::inArea)
                ? reachedStops.keySet().stream().map(targets::get).anyMatch(this::inArea)
                : reachedStops.size() > 1;
    }

    /**
     * If the way from a boundary point to the next stop outside leads back through the area, on a detour, then a line is
     * missing out there. The train really leaves at that point, so its route is cut there.
     */
    private void cutAtMissingLines(Service service, List<Target> targets, RouteFinder finder, Findings findings) {
        for (int i = targets.size() - 1; i > 0; i--) {
            boolean leaves = inArea(targets.get(i - 1));
            Target inside = targets.get(leaves ? i - 1 : i);
            Target outside = targets.get(leaves ? i : i - 1);
            List<Target> far = leaves ? targets.subList(i, targets.size()) : targets.subList(0, i);
            if (inside.points().stream().anyMatch(places.extent()::isBoundary)
                    && far.stream().noneMatch(this::inArea)
                    && targets.size() - far.size() > 1) {
                List<LineLink> links = finder.through(List.of(inside.points(), outside.points()))
                        .links();
                if (links.stream().anyMatch(places.extent()::contains) && places.network.isDetour(links)) {
                    findings.warn(
                            service.name(),
                            "No line leads directly from the boundary at " + nameOf(service, inside) + " to "
                                    + nameOf(service, outside) + ", so trains are taken to cross the boundary there");
                    far.clear();
                    i = leaves ? i : 0;
                }
            }
        }
    }

    /** Consecutive calls at one point are one stop, from the first arrival to the last departure. */
    private static Stop stop(Service service, Target target, int place) {
        List<Service.Call> calls =
                target.calls().stream().map(service.calls()::get).toList();
        if (calls.stream().allMatch(Service.Call::passes)) {
            return calls.isEmpty()
                    ? Stop.untimed(place, Stop.Role.PASS)
                    : new Stop(
                            place,
                            Stop.Role.PASS,
                            calls.get(0).arrival(),
                            calls.get(calls.size() - 1).departure(),
                            calls.get(0).track());
        }
        boolean begins = target.calls().contains(0);
        boolean ends = target.calls().contains(service.calls().size() - 1);
        Service.Call first = calls.get(0);
        Service.Call last = calls.get(calls.size() - 1);
        Instant arrival = first.arrival() != null || calls.size() == 1 ? first.arrival() : first.departure();
        Instant departure = last.departure() != null || calls.size() == 1 ? last.departure() : last.arrival();
        String track = calls.stream()
                .flatMap(call -> Stream.ofNullable(call.track()))
                .findFirst()
                .orElse(null);
        return new Stop(place, begins || ends ? Stop.Role.TERMINUS : Stop.Role.CALL, arrival, departure, track);
    }

    private List<Target> targets(Service service, Findings findings) {
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < service.calls().size(); i++) {
            Service.Call call = service.calls().get(i);
            List<String> points = places.pointsOf(call);
            Target before = targets.isEmpty() ? null : targets.get(targets.size() - 1);
            if (points.isEmpty() && matters(service.calls(), i)) {
                findings.unmatched(service.name(), call.stop().name(), () -> places.suggestion(call));
            } else if (points.isEmpty()) {
                findings.unmatchedBeyondArea(call.stop().name());
            } else if (before != null && !Collections.disjoint(before.points(), points)) {
                List<Integer> both =
                        Stream.concat(before.calls().stream(), Stream.of(i)).toList();
                targets.set(
                        targets.size() - 1,
                        new Target(
                                points.stream()
                                        .filter(before.points()::contains)
                                        .toList(),
                                both));
            } else {
                targets.add(new Target(points, List.of(i)));
            }
        }
        long offTheRailway = service.calls().stream()
                .filter(call -> call.stop().coordinate() != null && places.isUnknownNearby(call))
                .count();
        if (offTheRailway > 2 && 2 * offTheRailway > service.calls().size()) {
            findings.doubt(
                    service.name(),
                    service.name()
                            + " may be a bus, since most of its stops lie on no line. If so, correct its route_type; if not, add the line");
        }
        return targets;
    }

    /** Whether an unknown stop may be in the area: by its coordinates, or else because a known stop next to it is. */
    private boolean matters(List<Service.Call> calls, int unknown) {
        Service.Call call = calls.get(unknown);
        if (call.stop().coordinate() != null) {
            return places.isUnknownNearby(call);
        }
        Predicate<Service.Call> known = other -> !places.pointsOf(other).isEmpty();
        List<Service.Call> neighbours = Stream.of(
                        calls.subList(0, unknown).stream().filter(known).reduce((earlier, later) -> later),
                        calls.subList(unknown, calls.size()).stream()
                                .filter(known)
                                .findFirst())
                .flatMap(Optional::stream)
                .toList();
        boolean beside = calls.subList(Math.max(0, unknown - 1), Math.min(calls.size(), unknown + 2)).stream()
                .anyMatch(known);
        return (neighbours.size() != 1 || beside)
                && (neighbours.stream().allMatch(places::inArea)
                        || neighbours.stream()
                                .flatMap(other -> places.pointsOf(other).stream())
                                .anyMatch(places.extent()::isInterior));
    }

    /** A train whose stop before its first known one, or after its last, lies off the network runs as far as a border. */
    private void addBorders(Service service, List<Target> targets, RouteFinder finder) {
        if (!targets.isEmpty()) {
            Target first = targets.get(0);
            Target last = targets.get(targets.size() - 1);
            border(service, last, last.calls().get(last.calls().size() - 1) + 1, finder)
                    .ifPresent(targets::add);
            border(service, first, first.calls().get(0) - 1, finder).ifPresent(border -> targets.add(0, border));
        }
    }

    private Optional<Target> border(Service service, Target known, int beyond, RouteFinder finder) {
        Service.Call call = beyond < 0 || beyond >= service.calls().size()
                ? null
                : service.calls().get(beyond);
        Coordinate place = call == null ? null : call.stop().coordinate();
        if (call == null || place == null || !places.pointsOf(call).isEmpty() || places.isUnknownNearby(call)) {
            return Optional.empty();
        }
        Optional<String> border = borders.computeIfAbsent(
                List.of(known.points(), place, finder),
                key -> Borders.towards(place, known.points(), places.network, finder));
        border.ifPresent(point -> reached.put(call, point));
        return border.map(point -> new Target(List.of(point), List.of()));
    }

    private boolean inArea(Target target) {
        return target.points().stream().anyMatch(places.extent()::contains);
    }

    private String nameOf(Service service, Target target) {
        return target.calls().isEmpty()
                ? places.network.describe(target.points().get(0))
                : service.calls().get(target.calls().get(0)).stop().name();
    }

    private UnusableTrain tooFewStops(Service service) {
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
