package org.trasse.preprocess.internal.trains;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.Extent;
import org.trasse.preprocess.internal.network.Hop;
import org.trasse.preprocess.internal.network.Network;

/** Takes a timetable to the trains of an area: routes the services in its window, joins portions, and clips them. */
public final class Itineraries {
    private final Network network;
    private final AreaPlaces places;
    private final Extent extent;
    private final Timetable timetable;
    private final Parameters parameters;
    private final Fleet fleet;
    private final Findings findings;
    private final ServiceRouter router;
    private final Selection selection;
    private final DetourFinder detours;
    private final List<Journey> routed;
    private final Set<Service> touching = new HashSet<>();
    private final List<Itinerary> all;

    private record Placed(Instant time, Itinerary itinerary) {}

    public Itineraries(
            AreaPlaces places,
            Network network,
            Area area,
            Timetable timetable,
            Fleet fleet,
            Findings findings,
            Progress progress) {
        this.network = network;
        this.places = places;
        this.timetable = timetable;
        this.fleet = fleet;
        this.findings = findings;
        extent = places.extent();
        router = new ServiceRouter(network, places, fleet, hop -> true);
        parameters = area.parameters();
        selection = new Selection(places, router, area, timetable, findings);
        detours = new DetourFinder(network, extent, area.parameters());
        routed = selection.journeys(progress);
        all = place(Couplings.join(routed));
    }

    /** The trains in the order of their published time at the centre, or else their first in the area. */
    public List<Itinerary> all() {
        return all;
    }

    public Extent extent() {
        return extent;
    }

    /** A train that is not in the timetable, whose stops are all in the area, over only some of the hops. */
    public Itinerary extra(Service service, Predicate<Hop> usable) {
        Journey journey = new ServiceRouter(network, places, fleet, usable).route(service, new Findings());
        Journey clipped = clip(journey, 0)
                .filter(inArea -> inArea.hops().size() == journey.hops().size())
                .orElseThrow(() -> new UnusableTrain("its way leads over a boundary point. Let it end there."));
        return itinerary(
                journey,
                clipped,
                new DetourFinder(network, extent, parameters, usable, parameters.whole(Parameter.DETOURS)));
    }

    /** The services behind the trains, and those that were left out, each with the points that its stops turned out to be. */
    public List<Service> services() {
        Set<Service> taken = routed.stream().map(Journey::service).collect(Collectors.toSet());
        return timetable.services().stream()
                .filter(service ->
                        (taken.contains(service) || selection.callsInArea(service)) && !touching.contains(service))
                .map(router::pinnedDown)
                .toList();
    }

    /** The lines of the trains' whole routes, beyond the area too, and one for each point that an alias names. */
    public Set<Integer> linesNeeded() {
        return Stream.concat(
                        routed.stream()
                                .filter(journey -> !touching.contains(journey.service()))
                                .flatMap(journey -> journey.hops().stream()),
                        places.aliasedPoints().stream()
                                .map(point -> network.leaving(point).get(0)))
                .map(Hop::line)
                .collect(Collectors.toSet());
    }

    private List<Itinerary> place(List<Journey> journeys) {
        Map<Service, Placed> leaders = new HashMap<>();
        List<Placed> placed = new ArrayList<>();
        for (Journey journey :
                journeys.stream().filter(journey -> journey.leader() == null).toList()) {
            findings.attempt(journey.name(), () -> placeLeader(journey))
                    .flatMap(Function.identity())
                    .ifPresent(leader -> {
                        placed.add(leader);
                        journey.services().forEach(service -> leaders.put(service, leader));
                    });
        }
        placed.sort(Comparator.comparing(Placed::time)
                .thenComparing(p -> p.itinerary().journey().name()));
        for (Journey portion :
                journeys.stream().filter(journey -> journey.leader() != null).toList()) {
            findings.attempt(
                            portion.name(),
                            () -> Optional.ofNullable(leaders.get(portion.leader()))
                                    .flatMap(leader -> placePortion(portion, leader))
                                    .or(() -> placeAlone(portion.unled())))
                    .flatMap(Function.identity())
                    .ifPresent(placed::add);
        }
        placed.sort(Comparator.comparing(Placed::time));
        return withUniqueNames(placed);
    }

    /** Nothing for a train that calls at a boundary point and stays outside. */
    private Optional<Placed> placeLeader(Journey journey) {
        Optional<Placed> placed = placeAlone(journey);
        if (placed.isEmpty()) {
            List<Journey.Stop> anchors = anchors(journey);
            if (anchors.isEmpty() && journey.services().size() == 1) {
                throw new UnusableTrain("its route misses the stop for which it has a time. Check its stops.");
            }
            if (anchors.stream()
                    .anyMatch(stop -> !extent.isBoundary(journey.pointOf(stop)) && stop.role() != Journey.Role.PASS)) {
                throw new UnusableTrain("it only touches the area. Move the boundary outwards to take it in.");
            }
            if (journey.services().size() == 1) {
                touching.add(journey.service());
            }
        }
        return placed;
    }

    private Optional<Placed> placeAlone(Journey journey) {
        for (Journey.Stop anchor : anchors(journey)) {
            Optional<Journey> clipped = clip(journey, anchor.index());
            if (clipped.isPresent()) {
                return Optional.of(new Placed(
                        anchor.times().findFirst().orElseThrow(), itinerary(journey, clipped.get(), detours)));
            }
        }
        return Optional.empty();
    }

    /** Where it has a time in the area within the window, the centre first. */
    private List<Journey.Stop> anchors(Journey journey) {
        return journey.stops().stream()
                .filter(stop -> selection.inWindow(stop) && extent.contains(journey.pointOf(stop)))
                .sorted(Comparator.comparing(stop -> !journey.pointOf(stop).equals(extent.centre())))
                .toList();
    }

    /** Nothing unless the portion leaves or joins its leader inside the area. */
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
        return clip(portion, coupling.index())
                .map(clipped -> new Placed(leader.time(), itinerary(portion, clipped, detours)));
    }

    private Itinerary itinerary(Journey whole, Journey inArea, DetourFinder finder) {
        Predicate<Journey.Stop> runsThrough = stop -> stop.role() == Journey.Role.PASS
                && stop.index() > 0
                && stop.index() < inArea.hops().size();
        Journey clipped = inArea.withStops(
                inArea.stops().stream().filter(runsThrough.negate()).toList());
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
                        finder.routes(clipped.section(section), whole.service().traffic(), type.electric()))
                .toList();
        return new Itinerary(
                clipped,
                type,
                routes,
                inArea.stops().stream()
                        .filter(runsThrough.and(stop -> stop.times().findAny().isPresent()))
                        .toList());
    }

    /** The stretch around the anchor that is inside the area, with a stop wherever the train reverses. */
    private Optional<Journey> clip(Journey journey, int anchor) {
        Map<Integer, Journey.Stop> stops = new TreeMap<>();
        for (int i = 1; i < journey.hops().size(); i++) {
            if (network.reverses(journey.hops().get(i - 1), journey.hops().get(i))) {
                stops.put(i, Journey.Stop.untimed(i, Journey.Role.REVERSAL));
            }
        }
        // A train cannot run through where it reverses.
        journey.stops()
                .forEach(stop -> stops.merge(
                        stop.index(),
                        stop,
                        (reversal, own) -> own.role() != Journey.Role.PASS
                                ? own
                                : new Journey.Stop(
                                        own.index(),
                                        Journey.Role.REVERSAL,
                                        null,
                                        own.times().findFirst().orElse(null),
                                        own.track())));
        Journey.Stop first = endOfArea(journey.hops(), stops, anchor, -1);
        Journey.Stop last = endOfArea(journey.hops(), stops, anchor, 1);
        Journey full = journey.withStops(List.copyOf(stops.values()));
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
            named.add(new Itinerary(journey.named(name), itinerary.type(), itinerary.routes(), itinerary.passings()));
        }
        return named;
    }
}
