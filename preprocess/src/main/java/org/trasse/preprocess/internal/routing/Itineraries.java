package org.trasse.preprocess.internal.routing;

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
import java.util.function.Supplier;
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
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.Stop.Role;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.network.DetourFinder;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.track.Link;

/** Turns a timetable into the trains of an area: routes its services, joins portions, and clips them to the area. */
public final class Itineraries {
    private final Network network;
    private final AreaPlaces places;
    private final AreaExtent extent;
    private final Timetable timetable;
    private final Parameters parameters;
    private final Fleet fleet;
    private final Findings findings;
    private final ServiceRouter router;
    private final ServiceSelection selection;
    private final DetourFinder detours;
    private final List<Journey> routed;
    private final Set<Service> touching = new HashSet<>();
    private final List<Itinerary> all;

    private record Placed(Instant time, Itinerary itinerary) {}

    public Itineraries(
            AreaPlaces places, Area area, Timetable timetable, Fleet fleet, Findings findings, Progress progress) {
        network = places.network;
        this.places = places;
        this.timetable = timetable;
        this.fleet = fleet;
        this.findings = findings;
        extent = places.extent();
        router = new ServiceRouter(places, fleet, link -> true);
        parameters = area.parameters();
        selection = new ServiceSelection(places, router, area, timetable, findings);
        detours = detourFinder(link -> true);
        routed = selection.journeys(progress);
        all = place(Couplings.join(routed));
    }

    /** The trains in the order of their published time at the centre, or else their first in the area. */
    public List<Itinerary> all() {
        return all;
    }

    public AreaExtent extent() {
        return extent;
    }

    /** Routes a train that is not in the timetable over the usable links. All its stops must be in the area. */
    public Itinerary extra(Service service, Predicate<LineLink> usable) {
        Journey journey = new ServiceRouter(places, fleet, usable).route(service, new Findings());
        Journey clipped = clip(journey, 0)
                .filter(inArea -> inArea.links().size() == journey.links().size())
                .orElseThrow(() -> new UnusableTrain("its way leads over a boundary point. Let it end there."));
        return itinerary(journey, clipped, detourFinder(usable));
    }

    private DetourFinder detourFinder(Predicate<LineLink> usable) {
        return new DetourFinder(network, extent, parameters, usable, parameters.whole(Parameter.DETOURS));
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
        Set<Integer> lines = new HashSet<>();
        routed.stream()
                .filter(journey -> !touching.contains(journey.service()))
                .forEach(journey -> journey.links().forEach(link -> lines.add(link.line())));
        places.aliasedPoints()
                .forEach(point -> lines.add(network.leaving(point).get(0).line()));
        return lines;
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
                .thenComparing(p -> p.itinerary().name()));
        for (Journey portion :
                journeys.stream().filter(journey -> journey.leader() != null).toList()) {
            Supplier<Optional<Placed>> step = () -> Optional.ofNullable(leaders.get(portion.leader()))
                    .flatMap(leader -> placePortion(portion, leader))
                    .or(() -> placeAlone(portion.unled()));
            findings.attempt(portion.name(), step).flatMap(Function.identity()).ifPresent(placed::add);
        }
        placed.sort(Comparator.comparing(Placed::time));
        return withUniqueNames(placed);
    }

    /** Returns nothing for a train that calls at a boundary point and stays outside. */
    private Optional<Placed> placeLeader(Journey journey) {
        Optional<Placed> placed = placeAlone(journey);
        if (placed.isEmpty()) {
            List<Stop> anchors = anchors(journey);
            if (anchors.isEmpty() && journey.services().size() == 1) {
                throw new UnusableTrain("its route misses the stop for which it has a time. Check its stops.");
            }
            if (anchors.stream()
                    .anyMatch(stop -> !extent.isBoundary(journey.pointOf(stop)) && stop.role() != Role.PASS)) {
                throw new UnusableTrain("it only touches the area. Move the boundary outwards to take it in.");
            }
            if (journey.services().size() == 1) {
                touching.add(journey.service());
            }
        }
        return placed;
    }

    private Optional<Placed> placeAlone(Journey journey) {
        for (Stop anchor : anchors(journey)) {
            Optional<Journey> clipped = clip(journey, anchor.index());
            if (clipped.isPresent()) {
                return Optional.of(new Placed(
                        anchor.times().findFirst().orElseThrow(), itinerary(journey, clipped.get(), detours)));
            }
        }
        return Optional.empty();
    }

    /** The stops in the area at which it has a time within the window, the centre first. */
    private List<Stop> anchors(Journey journey) {
        return journey.stops().stream()
                .filter(stop -> selection.inWindow(stop) && extent.contains(journey.pointOf(stop)))
                .sorted(Comparator.comparing(stop -> !journey.pointOf(stop).equals(extent.centre())))
                .toList();
    }

    /** Returns nothing unless the portion leaves or joins its leader inside the area. */
    private Optional<Placed> placePortion(Journey portion, Placed leader) {
        Stop coupling = portion.lastStop().role() == Role.COUPLING
                ? portion.lastStop()
                : portion.stops().get(0);
        String point = portion.pointOf(coupling);
        Itinerary led = leader.itinerary();
        if (extent.isBoundary(point)
                || led.stops().stream().noneMatch(stop -> led.pointOf(stop).equals(point))) {
            return Optional.empty();
        }
        return clip(portion, coupling.index())
                .map(clipped -> new Placed(leader.time(), itinerary(portion, clipped, detours)));
    }

    private Itinerary itinerary(Journey whole, Journey inArea, DetourFinder finder) {
        Predicate<Stop> runsThrough = stop -> stop.role() == Role.PASS
                && stop.index() > 0
                && stop.index() < inArea.links().size();
        Journey clipped = inArea.withStops(
                inArea.stops().stream().filter(runsThrough.negate()).toList());
        TrainType type = fleet.choose(whole, clipped, network);
        for (LineLink link : clipped.links().stream().filter(LineLink::mended).toList()) {
            String ends = Stream.of(link.from(), link.to())
                    .sorted()
                    .map(network::describe)
                    .collect(Collectors.joining(" and "));
            findings.warn(clipped.name(), "Line " + link.line() + " between " + ends + " rests on a mended line end");
        }
        List<List<List<Link>>> routes = IntStream.range(0, clipped.stops().size() - 1)
                .mapToObj(section ->
                        finder.routes(clipped.section(section), whole.service().traffic(), type.electric()))
                .toList();
        List<Stop> passings = inArea.stops().stream()
                .filter(runsThrough.and(stop -> stop.times().findAny().isPresent()))
                .toList();
        return new Itinerary(
                clipped.name(), clipped.services(), clipped.leader(), type, clipped.stops(), routes, passings);
    }

    /** The part of the journey around the anchor that is inside the area, with a stop wherever the train reverses. */
    private Optional<Journey> clip(Journey journey, int anchor) {
        Map<Integer, Stop> stops = new TreeMap<>();
        for (int i = 1; i < journey.links().size(); i++) {
            if (network.reverses(journey.links().get(i - 1), journey.links().get(i))) {
                stops.put(i, Stop.untimed(i, Role.REVERSAL));
            }
        }
        for (Stop stop : journey.stops()) {
            // A train cannot run through where it reverses.
            boolean reverses = stops.put(stop.index(), stop) != null && stop.role() == Role.PASS;
            if (reverses) {
                Instant time = stop.times().findFirst().orElse(null);
                stops.put(stop.index(), new Stop(stop.index(), Role.REVERSAL, null, time, stop.track()));
            }
        }
        Stop first = endOfArea(journey.links(), stops, anchor, -1);
        Stop last = endOfArea(journey.links(), stops, anchor, 1);
        Journey full = journey.withStops(List.copyOf(stops.values()));
        return first.index() < last.index() ? Optional.of(full.between(first, last)) : Optional.empty();
    }

    /** The last stop, station or boundary point inside the area, going one way from the anchor. */
    private Stop endOfArea(List<LineLink> links, Map<Integer, Stop> stops, int anchor, int direction) {
        int end = anchor;
        for (int i = anchor + direction; i >= 0 && i <= links.size(); i += direction) {
            String point = Link.pointAt(links, i);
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
        return stops.getOrDefault(end, Stop.untimed(end, Role.PASS));
    }

    private static List<Itinerary> withUniqueNames(List<Placed> placed) {
        Map<String, Integer> seen = new HashMap<>();
        List<Itinerary> named = new ArrayList<>();
        for (Placed each : placed) {
            String name = each.itinerary().name();
            int count = seen.merge(name, 1, Integer::sum);
            named.add(each.itinerary().named(count == 1 ? name : name + " (" + count + ")"));
        }
        return named;
    }
}
