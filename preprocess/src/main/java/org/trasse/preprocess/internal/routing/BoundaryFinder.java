package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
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
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;

/** Proposes a boundary: on each way that trains take from the centre, the first station beyond a radius. */
public final class BoundaryFinder {
    private final AreaPlaces places;
    private final Network network;
    private final ServiceRouter router;

    /** Takes the places of an area that has a centre and nothing else. */
    public BoundaryFinder(AreaPlaces places, Fleet fleet) {
        this.places = places;
        network = places.network;
        router = new ServiceRouter(places, fleet, link -> true);
    }

    /** When a service is at the centre, as far as that is published. */
    public Stream<Instant> timesAtCentre(Service service) {
        return service.calls().stream().filter(places::inArea).flatMap(Timed::times);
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
                            List<LineLink> back = new ArrayList<>(journey.links().subList(0, stop.index()).stream()
                                    .map(LineLink::reverse)
                                    .toList());
                            Collections.reverse(back);
                            walk(back, radiusM, ends, passed);
                            walk(
                                    journey.links()
                                            .subList(
                                                    stop.index(),
                                                    journey.links().size()),
                                    radiusM,
                                    ends,
                                    passed);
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

    private void walk(List<LineLink> away, double radiusM, Set<String> ends, Set<String> passed) {
        for (int i = 0; i < away.size(); i++) {
            OperatingPoint point = network.point(away.get(i).to());
            Coordinate centre = network.point(away.get(0).from()).coordinate();
            double distanceM = centre == null || point.coordinate() == null
                    ? LineLink.lengthM(away.subList(0, i + 1))
                    : centre.distanceM(point.coordinate());
            if (i + 1 == away.size() || (distanceM >= radiusM && point.kind() == OperatingPoint.Kind.STATION)) {
                ends.add(point.code());
                return;
            }
            passed.add(point.code());
        }
    }
}
