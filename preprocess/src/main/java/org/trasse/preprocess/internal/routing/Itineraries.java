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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.trasse.model.ImportReport;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Itinerary;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
import org.trasse.preprocess.internal.network.AreaExtent;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.PointNetwork;
import org.trasse.preprocess.internal.track.Link;

/** Turns a timetable into the trains of an area: routes its services, joins portions, and clips them to the area. */
public final class Itineraries {
    private final PointNetwork network;
    private final AreaPlaces places;
    private final AreaExtent extent;
    private final Timetable timetable;

    private final Findings findings;
    private final Router router;
    private final ServiceSelection selection;
    private final Visits visits;

    private final List<Journey> routed;
    private final List<Itinerary> all;

    private record Placed(Instant time, Itinerary itinerary) {}

    public Itineraries(Router router, Area area, Timetable timetable, Findings findings, Progress progress) {
        this.router = router;
        places = router.places;
        network = places.network;
        this.timetable = timetable;

        this.findings = findings;
        extent = places.extent();

        selection = new ServiceSelection(router, area, timetable, findings);
        visits = new Visits(network, extent);

        routed = selection.journeys(progress);
        all = place(Turnarounds.join(Couplings.join(routed), extent, findings));
    }

    /** The trains in the order of their published time at the centre, or else their first in the area. */
    public List<Itinerary> all() {
        return all;
    }

    public AreaExtent extent() {
        return extent;
    }

    /** Routes a train that is not in the timetable with a router for the same area. All its stops must be in the area. */
    public Itinerary extra(Service service, Router own) {
        Journey journey = own.route(service, new Findings());
        Journey visit = visits.of(journey).stream()
                .filter(inArea -> inArea.links().size() == journey.links().size())
                .findFirst()
                .orElseThrow(() -> new UnusableTrain("its way leads over a boundary point. Let it end there."));
        return itinerary(journey, visit, own);
    }

    /** Whether all stops of a service are in the area. */
    public boolean staysInside(Service service) {
        return service.calls().stream().allMatch(places::inArea);
    }

    /** Routes an extra train that comes from beyond the area, or goes on beyond it, as one of the timetable would be. */
    public Itinerary extraVisit(Service service, Router own) {
        Journey journey = router.route(service, new Findings());
        List<Journey> inArea = visits.of(journey);
        if (inArea.size() != 1) {
            throw new UnusableTrain(
                    inArea.isEmpty()
                            ? "its way does not lead through the area."
                            : "it comes to the area more than once.");
        }
        if (!own.mayTake(inArea.get(0))) {
            throw new UnusableTrain("its way leads over a line that no train of the area's timetable uses.");
        }
        return itinerary(journey, inArea.get(0), own);
    }

    /** Names those of the trains that the timetable's import could not use which have a stop in the area, or may have. */
    public void name(List<ImportReport.LeftOut> unusable) {
        findings.leftOutByImport(unusable.stream()
                .filter(train -> train.stops().isEmpty()
                        || train.stops().stream().map(Service.Call::untimed).anyMatch(places::inArea))
                .map(ImportReport.LeftOut::sentence)
                .toList());
    }

    /** Checks that no service and no call has been lost on the way to these trains. Any that has is named as left out. */
    public void account(List<Itinerary> running) {
        new Accounting(places, selection, findings).check(timetable, routed, running);
    }

    /** The services behind the trains, and those that were left out. */
    public List<Service> services() {
        Set<Service> taken = routed.stream().map(Journey::service).collect(Collectors.toSet());
        return timetable.services().stream()
                .filter(service -> taken.contains(service) || findings.isLeftOut(service))
                .toList();
    }

    /** The lines of the trains' whole routes, beyond the area too, and one for each point that an alias names. */
    public Set<Integer> linesNeeded(Network lineNetwork) {
        Set<Integer> lines = new HashSet<>();
        routed.forEach(journey -> LineLink.allOf(journey.links()).forEach(link -> lines.add(link.line())));
        places.aliasedPoints()
                .forEach(point -> lines.add(lineNetwork.leaving(point).get(0).line()));
        return lines;
    }

    /** A portion that splits from its leader or joins it inside the area comes right after that leader. */
    private List<Itinerary> place(List<Journey> journeys) {
        List<Placed> leaders = new ArrayList<>();
        journeys.stream()
                .filter(journey -> journey.leader() == null)
                .forEach(journey -> visits.of(journey)
                        .forEach(visit -> placeAlone(journey, visit).ifPresent(leaders::add)));
        leaders.sort(Comparator.comparing(Placed::time)
                .thenComparing(placed -> placed.itinerary().name()));
        List<Placed> placed = new ArrayList<>(leaders);
        for (Journey portion :
                journeys.stream().filter(journey -> journey.leader() != null).toList()) {
            for (Journey visit : visits.of(portion)) {
                Optional<Placed> leader = leaders.stream()
                        .filter(other -> isCoupledInside(visit, other.itinerary()))
                        .findFirst();
                (leader.isPresent() ? attempt(portion, visit, leader.get().time()) : placeAlone(portion, visit.unled()))
                        .ifPresent(placed::add);
            }
        }
        placed.sort(Comparator.comparing(Placed::time));
        return withUniqueNames(placed);
    }

    private boolean isCoupledInside(Journey portion, Itinerary leader) {
        return leader.services().contains(portion.leader())
                && portion.stops().stream()
                        .filter(stop -> stop.role() == Stop.Role.COUPLING)
                        .map(portion::pointOf)
                        .anyMatch(point -> !extent.isBoundary(point)
                                && leader.stops().stream().map(leader::pointOf).anyMatch(point::equals));
    }

    private Optional<Placed> placeAlone(Journey whole, Journey visit) {
        Instant time = visit.stops().stream()
                .filter(selection::inWindow)
                .min(Comparator.comparing(stop -> !extent.isCentre(visit.pointOf(stop))))
                .flatMap(stop -> stop.times().findFirst())
                .orElse(visit.times().get(visit.links().size() / 2).arrival());
        return selection.inWindow(visit) ? attempt(whole, visit, time) : Optional.empty();
    }

    private Optional<Placed> attempt(Journey whole, Journey visit, Instant time) {
        return findings.attempt(
                visit.name(), visit.services(), () -> new Placed(time, itinerary(whole, visit, router)));
    }

    private Itinerary itinerary(Journey whole, Journey visit, Router own) {
        Predicate<Stop> runsThrough = stop -> stop.role() == Stop.Role.PASS
                && stop.index() > 0
                && stop.index() < visit.links().size();
        Journey clipped = visit.withStops(
                visit.stops().stream().filter(runsThrough.negate()).toList());
        TrainType type = own.fleet.choose(whole, clipped, network);
        List<List<List<Link>>> routes = own.routes(clipped, type, findings);
        int middle = visit.links().size() / 2;
        List<Stop> passings = visit.stops().stream().anyMatch(Stop::isTimed)
                ? visit.stops().stream().filter(runsThrough.and(Stop::isTimed)).toList()
                : List.of(new Stop(
                        middle, Stop.Role.PASS, visit.times().get(middle).arrival(), null, null));
        return new Itinerary(
                clipped.name(), clipped.trips(), clipped.leader(), type, clipped.stops(), routes, passings);
    }

    /** Trains that would share a name are numbered, the first too, so that the bare name never picks one by chance. */
    private static List<Itinerary> withUniqueNames(List<Placed> placed) {
        Map<String, Long> counts = placed.stream()
                .collect(Collectors.groupingBy(each -> each.itinerary().name(), Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        List<Itinerary> named = new ArrayList<>();
        for (Placed each : placed) {
            String name = each.itinerary().name();
            named.add(each.itinerary()
                    .named(
                            counts.getOrDefault(name, 0L) == 1
                                    ? name
                                    : name + " (" + seen.merge(name, 1, Integer::sum) + ")"));
        }
        return named;
    }
}
