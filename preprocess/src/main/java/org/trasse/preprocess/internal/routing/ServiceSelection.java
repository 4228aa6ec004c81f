package org.trasse.preprocess.internal.routing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;
import org.trasse.model.timetable.Timetable;
import org.trasse.preprocess.internal.itinerary.Findings;

/**
 * Picks the services of an area and routes them. A service belongs to it if its run overlaps both the area and the window,
 * whether or not it has a published time there, or if its vehicle stands in the area during the window.
 */
final class ServiceSelection {
    /** A line may be this much longer than the straight line between two stops. */
    private static final double WINDING = 1.3;
    /** How long a train may be under way before its first published time, or after its last. */
    private static final Duration UNPUBLISHED = Duration.ofHours(6);

    private final AreaPlaces places;
    private final Router router;
    private final Visits visits;
    private final Area area;
    private final Timetable timetable;
    private final Findings findings;
    private final Instant from;
    private final Instant to;

    /** A routed service, with what is to be said of it if it is taken. */
    private record Candidate(Journey journey, Findings findings) {}

    ServiceSelection(Router router, Area area, Timetable timetable, Findings findings) {
        places = router.places;
        this.router = router;
        this.area = area;
        this.timetable = timetable;
        this.findings = findings;
        visits = new Visits(places.network, places.extent());
        from = area.from().atZone(timetable.zone()).toInstant();
        to = area.to().atZone(timetable.zone()).toInstant();
    }

    /** Whether its stay at a place, as far as that is published, overlaps the window. */
    boolean inWindow(Timed timed) {
        List<Instant> times = timed.times().toList();
        return !times.isEmpty() && overlaps(times.get(0), times.get(times.size() - 1));
    }

    boolean inWindow(Journey visit) {
        return overlaps(visit.begins(), visit.ends());
    }

    /** The routed services, in the timetable's order. */
    List<Journey> journeys(Progress progress) {
        Set<String> turning = new HashSet<>();
        timetable.services().stream()
                .filter(service -> service.continuesAs() != null)
                .forEach(service -> turning.addAll(List.of(service.id(), requireNonNull(service.continuesAs()))));
        Map<String, Candidate> candidates = new LinkedHashMap<>();
        try (Progress.Task task =
                progress.begin("Routing trains", timetable.services().size())) {
            for (Service service : timetable.services()) {
                if (mayRunInWindow(service)
                        || (turning.contains(service.id())
                                && service.calls().stream().anyMatch(places::inArea))) {
                    route(service).ifPresent(candidate -> candidates.put(service.id(), candidate));
                }
                task.advance();
            }
        }
        Set<String> taken = new HashSet<>();
        for (Candidate candidate : candidates.values()) {
            Journey journey = candidate.journey();
            Candidate next = candidates.get(journey.service().continuesAs());
            if (visits.of(journey).stream().anyMatch(this::inWindow)) {
                taken.add(journey.service().id());
            }
            if (next != null
                    && places.extent().isInterior(journey.pointOf(journey.lastStop()))
                    && overlaps(journey.ends(), next.journey().begins())) {
                taken.addAll(
                        List.of(journey.service().id(), next.journey().service().id()));
            }
        }
        candidates.keySet().retainAll(taken);
        candidates.values().forEach(candidate -> findings.addAll(candidate.findings()));
        if (candidates.isEmpty() && timetable.services().stream().noneMatch(findings::isLeftOut)) {
            throw noTrains();
        }
        return candidates.values().stream().map(Candidate::journey).toList();
    }

    private boolean overlaps(Instant first, Instant last) {
        return first.isBefore(to) && !last.isBefore(from);
    }

    private boolean mayRunInWindow(Service service) {
        List<Service.Call> calls = service.calls();
        List<Instant> times = calls.stream().flatMap(Timed::times).sorted().toList();
        return !times.isEmpty()
                && overlaps(
                        times.get(0).minus(calls.get(0).isTimed() ? Duration.ZERO : UNPUBLISHED),
                        times.get(times.size() - 1)
                                .plus(calls.get(calls.size() - 1).isTimed() ? Duration.ZERO : UNPUBLISHED));
    }

    /** A service that cannot be routed is named as left out, unless it plainly has nothing to do with the area. */
    private Optional<Candidate> route(Service service) {
        var own = new Findings();
        Optional<Journey> journey = mayTouchArea(service)
                ? own.attempt(service.name(), List.of(service), () -> router.route(service, own))
                : Optional.empty();
        if (journey.isEmpty() && own.isLeftOut(service) && mayCallInWindow(service)) {
            findings.addAll(own);
        } else if (journey.filter(routed -> !visits.of(routed).isEmpty()).isEmpty()) {
            service.calls().stream()
                    .filter(call -> inWindow(call) && places.isUnknownNearby(call))
                    .forEach(call ->
                            findings.unmatched(service.name(), call.stop().name(), () -> places.suggestion(call)));
        }
        List<Service.Call> calls =
                service.calls().stream().filter(Timed::isTimed).toList();
        for (int i = 1; journey.isEmpty() && i < calls.size(); i++) {
            Instant leaves =
                    calls.get(i - 1).times().max(Comparator.naturalOrder()).orElseThrow();
            if (overlaps(leaves, calls.get(i).times().findFirst().orElseThrow())
                    && router.mayPassUnseen(calls.get(i - 1), calls.get(i))) {
                findings.warn(
                        service.name(),
                        service.name()
                                + " may cross the map without a stop on it, and is not dispatched. Tables of lines, or a call with 'passes', would show its way");
            }
        }
        return journey.map(routed -> new Candidate(routed, own));
    }

    private boolean mayTouchArea(Service service) {
        List<Service.Call> placed = service.calls().stream()
                .filter(call -> !places.pointsOf(call).isEmpty() || call.stop().coordinate() != null)
                .toList();
        return placed.stream().anyMatch(places::inArea)
                || IntStream.range(1, placed.size()).anyMatch(i -> {
                    Coordinate start = places.placeOf(placed.get(i - 1)).orElse(null);
                    Coordinate end = places.placeOf(placed.get(i)).orElse(null);
                    return start == null || end == null || places.extent().mayLieOnWay(start, end, WINDING);
                });
    }

    /** Whether it has a call in the area, and the published times on either side allow it to be near there in the window. */
    private boolean mayCallInWindow(Service service) {
        List<Service.Call> calls = service.calls();
        return IntStream.range(0, calls.size())
                .filter(call -> places.inArea(calls.get(call))
                        || (calls.get(call).stop().coordinate() != null && places.isUnknownNearby(calls.get(call))))
                .anyMatch(call -> overlaps(
                        calls.subList(0, call).stream()
                                .flatMap(Timed::times)
                                .max(Comparator.naturalOrder())
                                .or(() -> calls.get(call).times().findFirst())
                                .orElse(Instant.MIN),
                        calls.subList(call + 1, calls.size()).stream()
                                .flatMap(Timed::times)
                                .findFirst()
                                .or(() -> calls.get(call).times().max(Comparator.naturalOrder()))
                                .orElse(Instant.MAX)));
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
                : times.stream().anyMatch(time -> !time.isBefore(area.from()) && time.isBefore(area.to()))
                        ? "Trains only touch its boundary then; move that outwards."
                        : "The timetable's times there run from " + times.get(0) + " to " + times.get(times.size() - 1)
                                + "; change the window, or give a timetable for that time.";
        String warning =
                findings.warnings().isEmpty() ? "" : "\n" + findings.warnings().get(0);
        return new InputException("No train calls in area " + area.name() + " between " + area.from() + " and "
                + area.to() + ". " + remedy + warning);
    }
}
