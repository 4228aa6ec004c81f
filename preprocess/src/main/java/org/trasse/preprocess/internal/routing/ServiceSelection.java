package org.trasse.preprocess.internal.routing;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.track.Link;

/**
 * Picks the services of an area and routes them: those with a published time there within the window, and those that
 * run through it then without one.
 */
final class ServiceSelection {
    /** A line may be this much longer than the straight line between two stops. */
    private static final double WINDING = 1.3;

    private final AreaPlaces places;
    private final ServiceRouter router;
    private final Area area;
    private final Timetable timetable;
    private final Findings findings;
    private final Instant from;
    private final Instant to;

    ServiceSelection(AreaPlaces places, ServiceRouter router, Area area, Timetable timetable, Findings findings) {
        this.places = places;
        this.router = router;
        this.area = area;
        this.timetable = timetable;
        this.findings = findings;
        from = area.from().atZone(timetable.zone()).toInstant();
        to = area.to().atZone(timetable.zone()).toInstant();
    }

    boolean inWindow(Timed timed) {
        return timed.times().anyMatch(time -> !time.isBefore(from) && time.isBefore(to));
    }

    boolean callsInArea(Service service) {
        return service.calls().stream().anyMatch(call -> inWindow(call) && places.inArea(call));
    }

    /** The routed services, in the timetable's order. */
    List<Journey> journeys(Progress progress) {
        List<Journey> routed = new ArrayList<>();
        boolean anyCalls = false;
        try (Progress.Task task =
                progress.begin("Routing trains", timetable.services().size())) {
            for (Service service : timetable.services()) {
                if (callsInArea(service)) {
                    anyCalls = true;
                    findings.attempt(service.name(), () -> router.route(service, findings))
                            .ifPresent(routed::add);
                } else if (service.calls().stream().noneMatch(call -> isTimed(call) && places.inArea(call))) {
                    runningThrough(service).ifPresentOrElse(routed::add, () -> noteDoubts(service));
                }
                task.advance();
            }
        }
        if (routed.isEmpty() && !anyCalls) {
            throw noTrains();
        }
        return routed;
    }

    /** Routes a service that runs through, with a time in the area interpolated between two published times. */
    private Optional<Journey> runningThrough(Service service) {
        List<Service.Call> timed = service.calls().stream()
                .filter(call -> isTimed(call) && !places.pointsOf(call).isEmpty())
                .toList();
        if (IntStream.range(1, timed.size()).noneMatch(i -> mayCross(timed.get(i - 1), timed.get(i)))) {
            return Optional.empty();
        }
        var unheard = new Findings();
        return unheard.attempt(service.name(), () -> router.route(service, unheard))
                .flatMap(journey -> {
                    List<Stop> stops = journey.stops().stream()
                            .filter(ServiceSelection::isTimed)
                            .toList();
                    return IntStream.range(1, stops.size())
                            .mapToObj(i -> crossing(journey, stops.get(i - 1), stops.get(i)))
                            .flatMap(Optional::stream)
                            .findFirst()
                            .map(journey::withEstimate);
                });
    }

    private static boolean isTimed(Timed timed) {
        return timed.times().findAny().isPresent();
    }

    private boolean mayCross(Service.Call a, Service.Call b) {
        Coordinate start = places.placeOf(a).orElse(null);
        Coordinate end = places.placeOf(b).orElse(null);
        return a.times().findFirst().orElseThrow().isBefore(to)
                && b.times().anyMatch(time -> !time.isBefore(from))
                && (start == null || end == null || places.extent().mayLieOnWay(start, end, WINDING));
    }

    private Optional<Stop> crossing(Journey journey, Stop before, Stop after) {
        int[] inside = IntStream.range(before.index() + 1, after.index())
                .filter(index -> places.extent().contains(Link.pointAt(journey.links(), index)))
                .toArray();
        if (inside.length < 2) {
            return Optional.empty();
        }
        int middle = inside[inside.length / 2];
        Instant leaves = before.times().max(Comparator.naturalOrder()).orElseThrow();
        long runS = Duration.between(leaves, after.times().findFirst().orElseThrow())
                .toSeconds();
        Instant time = leaves.plusSeconds(runS
                * LineLink.lengthM(journey.links().subList(before.index(), middle))
                / LineLink.lengthM(journey.links().subList(before.index(), after.index())));
        return Optional.of(new Stop(middle, Stop.Role.PASS, time, time, null)).filter(this::inWindow);
    }

    /** Warns of a train that is not taken, but might belong here if its stop were known or it had a time. */
    private void noteDoubts(Service service) {
        service.calls().stream()
                .filter(call -> inWindow(call) && places.isUnknownNearby(call))
                .forEach(call -> findings.unmatched(service.name(), call.stop().name(), () -> places.suggestion(call)));
        List<Service.Call> calls = service.calls();
        long timed = calls.stream().filter(ServiceSelection::isTimed).count();
        long inArea = calls.stream().filter(places::inArea).count();
        if (calls.stream().anyMatch(this::inWindow) && inArea > 1 && timed == 1) {
            findings.warn(
                    service.name(), "A train with no time in the area, and none on either side of it, is not taken");
        }
    }

    private InputException noTrains() {
        List<LocalDateTime> times = timetable.services().stream()
                .flatMap(service -> service.calls().stream())
                .filter(places::inArea)
                .flatMap(Service.Call::times)
                .sorted()
                .map(time -> LocalDateTime.ofInstant(time, timetable.zone()))
                .toList();
        String remedy = times.isEmpty()
                ? "The timetable has no time at any station of the area; check its files, the centre and the boundary."
                : "The timetable's times there run from " + times.get(0) + " to " + times.get(times.size() - 1)
                        + "; change the window.";
        String warning =
                findings.warnings().isEmpty() ? "" : "\n" + findings.warnings().get(0);
        return new InputException("No train calls in area " + area.name() + " between " + area.from() + " and "
                + area.to() + ". " + remedy + warning);
    }
}
