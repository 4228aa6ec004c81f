package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Findings;
import org.trasse.preprocess.internal.itinerary.Stop;
import org.trasse.preprocess.internal.itinerary.Stop.Role;
import org.trasse.preprocess.internal.itinerary.UnusableTrain;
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
    private final IdentityHashMap<Service.Call, String> reached = new IdentityHashMap<>();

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
            calls.add(new Service.Call(stop, call.arrival(), call.departure(), call.track(), call.passes()));
        }
        return service.withCalls(calls);
    }

    Journey route(Service service, Findings findings) {
        RouteFinder finder = finders.computeIfAbsent(
                fleet.routeCosts(service), costs -> new RouteFinder(places.network, costs, usable));
        List<Service.Call> calls = knownCalls(service, findings);
        RouteFinder.Route route =
                finder.through(calls.stream().map(places::pointsOf).toList());
        // If the first stop is cut off from the rest, as stops abroad are, the route begins at the second.
        while (route.links().isEmpty() && calls.size() > 2 && !places.inArea(calls.get(0))) {
            skip(findings, service, calls.get(0), "is on no line that leads to the train's other stops");
            calls = calls.subList(1, calls.size());
            route = finder.through(calls.stream().map(places::pointsOf).toList());
        }
        List<Stop> stops = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            Service.Call call = calls.get(i);
            Integer index = route.stopAfter().get(i);
            if (index != null) {
                List<Service.Call> all = service.calls();
                boolean end = (i == 0 && call.equals(all.get(0)))
                        || (i == calls.size() - 1 && call.equals(all.get(all.size() - 1)));
                Role role = call.passes() ? Role.PASS : end ? Role.TERMINUS : Role.CALL;
                if (!route.links().isEmpty()) {
                    reached.put(call, Link.pointAt(route.links(), index));
                }
                stops.add(new Stop(index, role, call.arrival(), call.departure(), call.track()));
            } else if ((places.inArea(call) || route.links().isEmpty())
                    && !finder.connects(places.pointsOf(calls.get(i - 1)), places.pointsOf(call))) {
                throw new UnusableTrain("no line leads from "
                        + calls.get(i - 1).stop().name() + " to " + call.stop().name()
                        + ". Check the stop's name, or say under stopAliases in the area file which point it means.");
            } else {
                skip(findings, service, call, "is not reached by a line from the stop before");
            }
        }
        if (stops.size() < 2) {
            throw tooFewStops();
        }
        return new Journey(service.name(), List.of(service), route.links(), stops, null);
    }

    /** A suggestion is sought only next to the area: further out, an unknown stop is abroad and not mistyped. */
    private List<Service.Call> knownCalls(Service service, Findings findings) {
        List<Service.Call> all = service.calls();
        List<Service.Call> known = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Service.Call call = all.get(i);
            if (places.isUnknownNearby(call)) {
                boolean near = all.subList(Math.max(0, i - 1), Math.min(all.size(), i + 2)).stream()
                        .anyMatch(places::inArea);
                findings.unmatched(service.name(), call.stop().name(), () -> near ? places.suggestion(call) : "");
            } else if (places.pointsOf(call).isEmpty()) {
                findings.unmatchedBeyondArea(call.stop().name());
            } else {
                known.add(call);
            }
        }
        if (known.size() < 2) {
            throw tooFewStops();
        }
        return known;
    }

    private static UnusableTrain tooFewStops() {
        return new UnusableTrain("fewer than two of its stops are in the infrastructure."
                + " Say under stopAliases in the area file which points they mean.");
    }

    private static void skip(Findings findings, Service service, Service.Call call, String why) {
        findings.warn(
                service.name(),
                "Stop '" + call.stop().name() + "' " + why + " and is skipped; stopAliases can name its point");
    }
}
