package org.trasse.preprocess.internal.trains;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.Extent;
import org.trasse.preprocess.internal.network.Gazetteer;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;

/** Takes a timetable to the trains of an area: routes the services in its window, joins portions, and clips them. */
public final class Itineraries {
    private final Network network;
    private final Extent extent;
    private final Area area;
    private final Fleet fleet;
    private final Findings findings;
    private final ServiceRouter router;
    private final DetourFinder detours;

    private record Placed(Instant time, Itinerary itinerary) {}

    public Itineraries(Infrastructure infrastructure, Network network, Area area, Fleet fleet, Findings findings) {
        var gazetteer = new Gazetteer(infrastructure, network);
        List<String> boundary = area.boundary().stream()
                .map(place -> gazetteer.require(place, "boundary point"))
                .toList();
        this.network = network;
        this.area = area;
        this.fleet = fleet;
        this.findings = findings;
        extent = new Extent(network, gazetteer.require(area.centre(), "centre"), boundary);
        router = new ServiceRouter(network, gazetteer, extent, area, fleet, findings);
        detours = new DetourFinder(network, extent, area.parameters());
    }

    /** The trains in the order of their published time at the centre, or else their first in the area. */
    public List<Itinerary> of(Timetable timetable, Progress progress) {
        Instant from = area.from().atZone(timetable.zone()).toInstant();
        Instant to = area.to().atZone(timetable.zone()).toInstant();
        Predicate<Instant> inWindow = time -> !time.isBefore(from) && time.isBefore(to);
        List<Service> services = timetable.services().stream()
                .filter(service -> service.calls().stream()
                        .anyMatch(call -> call.times().anyMatch(inWindow) && router.inArea(call)))
                .toList();
        if (services.isEmpty()) {
            throw noTrains(timetable);
        }
        List<Journey> routed = new ArrayList<>();
        try (Progress.Task task = progress.begin("Routing trains", services.size())) {
            for (Service service : services) {
                findings.attempt(service.name(), () -> router.route(service)).ifPresent(routed::add);
                task.advance();
            }
        }
        List<Journey> journeys = Couplings.join(routed);
        Map<Service, Placed> leaders = new HashMap<>();
        List<Placed> placed = new ArrayList<>();
        for (Journey journey :
                journeys.stream().filter(journey -> journey.leader() == null).toList()) {
            findings.attempt(journey.name(), () -> placeLeader(journey, inWindow))
                    .ifPresent(leader -> {
                        placed.add(leader);
                        journey.services().forEach(service -> leaders.put(service, leader));
                    });
        }
        placed.sort(Comparator.comparing(Placed::time)
                .thenComparing(p -> p.itinerary().journey().name()));
        for (Journey portion : journeys) {
            Placed leader = leaders.get(portion.leader());
            if (leader != null) {
                findings.attempt(portion.name(), () -> placePortion(portion, leader))
                        .flatMap(Function.identity())
                        .ifPresent(placed::add);
            }
        }
        placed.sort(Comparator.comparing(Placed::time));
        return withUniqueNames(placed);
    }

    private Placed placeLeader(Journey journey, Predicate<Instant> inWindow) {
        Journey.Stop anchor = journey.stops().stream()
                .filter(stop -> stop.times().anyMatch(inWindow) && extent.contains(journey.pointOf(stop)))
                .min(Comparator.comparing(stop -> !journey.pointOf(stop).equals(extent.centre())))
                .orElseThrow(
                        () -> new UnusableTrain("its route misses the stop for which it has a time. Check its stops."));
        Journey clipped = clip(journey, anchor.index())
                .orElseThrow(
                        () -> new UnusableTrain("it only touches the area. Move the boundary outwards to take it in."));
        return new Placed(anchor.times().findFirst().orElseThrow(), itinerary(journey, clipped));
    }

    /** A portion is a train of the area only if it leaves or joins its leader inside. */
    private Optional<Placed> placePortion(Journey portion, Placed leader) {
        Journey.Stop coupling = portion.lastStop().role() == Journey.Role.COUPLING
                ? portion.lastStop()
                : portion.stops().get(0);
        String point = portion.pointOf(coupling);
        Journey led = leader.itinerary().journey();
        if (extent.isBoundary(point)
                || led.stops().stream().noneMatch(stop -> led.pointOf(stop).equals(point))) {
            return Optional.empty();
        }
        return clip(portion, coupling.index()).map(clipped -> new Placed(leader.time(), itinerary(portion, clipped)));
    }

    private Itinerary itinerary(Journey whole, Journey clipped) {
        TrainType type = fleet.choose(whole, clipped, network);
        clipped.hops().stream()
                .filter(Hop::mended)
                .forEach(hop -> findings.warn(
                        clipped.name(),
                        "Line " + hop.line() + " between "
                                + Stream.of(hop.from(), hop.to())
                                        .sorted()
                                        .map(network::describe)
                                        .collect(Collectors.joining(" and "))
                                + " rests on a mended line end"));
        List<List<List<Hop>>> routes = IntStream.range(0, clipped.stops().size() - 1)
                .mapToObj(section ->
                        detours.routes(clipped.section(section), whole.service().traffic(), type.electric()))
                .toList();
        return new Itinerary(clipped, type, routes);
    }

    /** The stretch around the anchor that is inside the area, with a stop wherever the train reverses. */
    private Optional<Journey> clip(Journey journey, int anchor) {
        Map<Integer, Journey.Stop> stops = new TreeMap<>();
        for (int i = 1; i < journey.hops().size(); i++) {
            if (network.reverses(journey.hops().get(i - 1), journey.hops().get(i))) {
                stops.put(i, Journey.Stop.untimed(i, Journey.Role.REVERSAL));
            }
        }
        journey.stops().forEach(stop -> stops.put(stop.index(), stop));
        Journey.Stop first = endOfArea(journey.hops(), stops, anchor, -1);
        Journey.Stop last = endOfArea(journey.hops(), stops, anchor, 1);
        var full = new Journey(
                journey.name(), journey.services(), journey.hops(), List.copyOf(stops.values()), journey.leader());
        return first.index() < last.index() ? Optional.of(full.between(first, last)) : Optional.empty();
    }

    /** The last stop, station or boundary point inside the area, going one way from the anchor. */
    private Journey.Stop endOfArea(List<Hop> hops, Map<Integer, Journey.Stop> stops, int anchor, int direction) {
        int end = anchor;
        for (int i = anchor + direction; i >= 0 && i <= hops.size(); i += direction) {
            String point = Hop.pointAt(hops, i);
            if (!extent.contains(point)) {
                break;
            }
            if (stops.containsKey(i)
                    || extent.isBoundary(point)
                    || network.point(point).kind() == OperatingPoint.Kind.STATION) {
                end = i;
            }
            if (extent.isBoundary(point)) {
                break;
            }
        }
        return stops.getOrDefault(end, Journey.Stop.untimed(end, Journey.Role.PASS));
    }

    private static List<Itinerary> withUniqueNames(List<Placed> placed) {
        Map<String, Integer> seen = new HashMap<>();
        List<Itinerary> named = new ArrayList<>();
        for (Placed each : placed) {
            Itinerary itinerary = each.itinerary();
            Journey journey = itinerary.journey();
            int count = seen.merge(journey.name(), 1, Integer::sum);
            String name = count == 1 ? journey.name() : journey.name() + " (" + count + ")";
            named.add(new Itinerary(journey.named(name), itinerary.type(), itinerary.routes()));
        }
        return named;
    }

    private InputException noTrains(Timetable timetable) {
        List<LocalDateTime> times = timetable.services().stream()
                .flatMap(service -> service.calls().stream())
                .filter(router::inArea)
                .flatMap(Service.Call::times)
                .sorted()
                .map(time -> LocalDateTime.ofInstant(time, timetable.zone()))
                .toList();
        String remedy = times.isEmpty()
                ? "The timetable has no time at any station of the area; check its files, the centre and the boundary."
                : "The timetable's times there run from " + times.get(0) + " to " + times.get(times.size() - 1)
                        + "; change the window.";
        return new InputException("No train calls in area " + area.name() + " between " + area.from() + " and "
                + area.to() + ". " + remedy);
    }
}
