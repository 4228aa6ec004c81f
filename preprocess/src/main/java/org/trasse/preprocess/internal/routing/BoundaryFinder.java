package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.PointNetwork;
import org.trasse.preprocess.internal.track.Link;

/** Proposes a boundary: on each way that trains take from the centre, the first station beyond a radius. */
public final class BoundaryFinder {
    private final AreaPlaces places;
    private final PointNetwork network;
    private final Router router;

    /** Takes the router of an area that has a centre and nothing else. */
    public BoundaryFinder(Router router) {
        this.router = router;
        places = router.places;
        network = places.network;
    }

    /** When a service is at the centre, as far as that is published. */
    public Stream<Instant> timesAtCentre(Service service) {
        return service.calls().stream()
                .filter(call -> places.pointsOf(call).stream().anyMatch(places.extent()::isCentre))
                .flatMap(Timed::times);
    }

    /** The codes of the boundary points. Where trains end before the radius, and none runs on, their last stop is one. */
    public List<String> boundary(List<Service> services, double radiusM) {
        Set<String> ends = new TreeSet<>();
        Set<String> passed = new HashSet<>();
        var unheard = new Findings();
        for (Service service : services) {
            unheard.attempt(service.name(), List.of(service), () -> router.route(service, unheard))
                    .ifPresent(journey -> {
                        for (Stop stop : journey.stops().stream()
                                .filter(stop -> places.extent().isCentre(journey.pointOf(stop)))
                                .toList()) {
                            walk(journey.links(), stop.index(), -1, radiusM, ends, passed);
                            walk(journey.links(), stop.index(), 1, radiusM, ends, passed);
                        }
                    });
        }
        ends.removeIf(point -> passed.contains(point) || places.extent().isCentre(point));
        return List.copyOf(ends);
    }

    /** What an area file can write to mean just this point. */
    public String labelOf(String point) {
        return places.labelOf(point);
    }

    /** A way that leaves a map sooner needs no boundary point, since every edge is one. */
    private void walk(
            List<JourneyLink> links, int start, int step, double radiusM, Set<String> ends, Set<String> passed) {
        Coordinate centre = network.point(Link.pointAt(links, start)).coordinate();
        for (int i = start + step;
                i >= 0 && i <= links.size() && network.isOnNetwork(Link.pointAt(links, i));
                i += step) {
            OperatingPoint point = network.point(Link.pointAt(links, i));
            double distanceM = centre == null || point.coordinate() == null
                    ? JourneyLink.lengthM(links.subList(Math.min(start, i), Math.max(start, i)))
                    : centre.distanceM(point.coordinate());
            if (i == 0 || i == links.size() || (distanceM >= radiusM && point.kind() == OperatingPoint.Kind.STATION)) {
                ends.add(point.code());
                return;
            }
            passed.add(point.code());
        }
    }
}
