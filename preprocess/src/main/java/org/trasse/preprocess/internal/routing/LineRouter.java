package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.Borders;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.preprocess.internal.track.Link;

/** Routes a published service over the whole network of lines, through those of its stops that the network knows. */
public final class LineRouter extends Router {
    private final Network network;
    private final Parameters parameters;
    private final DetourFinder detours;
    private final Predicate<LineLink> usable;
    private final IdentityHashMap<Service.Call, String> reached = new IdentityHashMap<>();
    private final Map<RouteCosts, RouteFinder> finders = new HashMap<>();
    private final Map<List<Object>, Optional<String>> borders = new HashMap<>();

    /** Fails with every place of the area file that the network lacks. */
    public LineRouter(Infrastructure infrastructure, Network network, Area area, Fleet fleet) {
        this(
                new AreaPlaces(infrastructure.stops(), network, area, false),
                network,
                area.parameters(),
                fleet,
                link -> true);
    }

    private LineRouter(
            AreaPlaces places, Network network, Parameters parameters, Fleet fleet, Predicate<LineLink> usable) {
        super(places, fleet);
        this.network = network;
        this.parameters = parameters;
        this.usable = usable;
        detours = new DetourFinder(network, places.extent(), parameters, usable, parameters.whole(Parameter.DETOURS));
    }

    public LineRouter keepingTo(Predicate<LineLink> links) {
        return new LineRouter(places, network, parameters, fleet, links);
    }

    /** The service with each stop that its route has reached written so that it means just that point. */
    public Service pinnedDown(Service service) {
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

    @Override
    List<List<List<Link>>> routes(Journey visit, TrainType type, Findings findings) {
        new RouteDoubts(network, findings).check(visit);
        return IntStream.range(0, visit.stops().size() - 1)
                .mapToObj(section -> detours.routes(
                        LineLink.allOf(visit.section(section)), visit.service().traffic(), type.electric()))
                .toList();
    }

    @Override
    boolean mayTake(Journey journey) {
        return LineLink.allOf(journey.links()).stream().allMatch(usable);
    }

    @Override
    Journey route(Service service, Findings findings) {
        RouteCosts costs = costs(service);
        RouteFinder finder = finders.computeIfAbsent(costs, key -> new RouteFinder(network, costs, usable));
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
        Map<Target, Integer> placeOfTarget = new LinkedHashMap<>();
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            Integer place = route.stopAfter().get(i);
            if (place != null) {
                placeOfTarget.put(target, place);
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
        Journey journey = journey(service, List.copyOf(route.links()), placeOfTarget);
        journey.trips()
                .get(0)
                .placeOfCall()
                .forEach((call, place) -> reached.put(service.calls().get(call), Link.pointAt(route.links(), place)));
        return journey;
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
                if (links.stream().anyMatch(places.extent()::contains) && network.isDetour(links)) {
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

    private List<Target> targets(Service service, Findings findings) {
        List<Target> targets = new ArrayList<>();
        for (int i = 0; i < service.calls().size(); i++) {
            Service.Call call = service.calls().get(i);
            List<String> points = places.pointsOf(call);

            if (points.isEmpty() && matters(service.calls(), i)) {
                findings.unmatched(service.name(), call.stop().name(), () -> places.suggestion(call));
            } else if (points.isEmpty()) {
                findings.unmatchedBeyondArea(call.stop().name());
            } else {
                Target.add(targets, points, i);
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
                List.of(known.points(), place, finder), key -> Borders.towards(place, known.points(), network, finder));
        border.ifPresent(point -> reached.put(call, point));
        return border.map(point -> new Target(List.of(point), List.of()));
    }

    private boolean inArea(Target target) {
        return target.points().stream().anyMatch(places.extent()::contains);
    }

    private String nameOf(Service service, Target target) {
        return target.calls().isEmpty()
                ? network.describe(target.points().get(0))
                : service.calls().get(target.calls().get(0)).stop().name();
    }
}
