package org.trasse.preprocess.internal.trains;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trasse.model.area.Area;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.network.Extent;
import org.trasse.preprocess.internal.network.Gazetteer;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;

/** Routes a published service over the whole network, through those of its stops that the network knows. */
final class ServiceRouter {
    private final Network network;
    private final Gazetteer gazetteer;
    private final Extent extent;
    private final Fleet fleet;
    private final Findings findings;
    private final Map<String, List<String>> pointsByStop = new HashMap<>();
    private final Map<RouteCosts, RouteFinder> finders = new HashMap<>();

    ServiceRouter(Network network, Gazetteer gazetteer, Extent extent, Area area, Fleet fleet, Findings findings) {
        this.network = network;
        this.gazetteer = gazetteer;
        this.extent = extent;
        this.fleet = fleet;
        this.findings = findings;
        area.stopAliases()
                .forEach((stop, point) -> pointsByStop.put(stop, List.of(gazetteer.require(point, "stop alias"))));
    }

    List<String> pointsOf(Service.Call call) {
        return pointsByStop.computeIfAbsent(call.stop(), gazetteer::find);
    }

    boolean inArea(Service.Call call) {
        return pointsOf(call).stream().anyMatch(extent::contains);
    }

    Journey route(Service service) {
        RouteFinder finder =
                finders.computeIfAbsent(fleet.routeCosts(service), costs -> new RouteFinder(network, costs));
        List<Service.Call> calls = knownCalls(service);
        RouteFinder.Route route =
                finder.through(calls.stream().map(this::pointsOf).toList());
        // If the first stop is cut off from the rest, as stops abroad are, the route begins at the second.
        while (route.hops().isEmpty() && calls.size() > 2 && !inArea(calls.get(0))) {
            skip(service, calls.get(0), "is on no line that leads to the train's other stops");
            calls = calls.subList(1, calls.size());
            route = finder.through(calls.stream().map(this::pointsOf).toList());
        }
        List<Journey.Stop> stops = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            Service.Call call = calls.get(i);
            Integer index = route.stopAfter().get(i);
            if (index != null) {
                boolean end = (i == 0 && call.equals(service.calls().get(0)))
                        || (i == calls.size() - 1
                                && call.equals(
                                        service.calls().get(service.calls().size() - 1)));
                Journey.Role role = end ? Journey.Role.TERMINUS : Journey.Role.CALL;
                stops.add(new Journey.Stop(index, role, call.arrival(), call.departure(), call.track()));
            } else if ((inArea(call) || route.hops().isEmpty())
                    && !finder.connects(pointsOf(calls.get(i - 1)), pointsOf(call))) {
                throw new UnusableTrain("no line leads from " + calls.get(i - 1).stop() + " to " + call.stop()
                        + ". Check the stop's name, or say under stopAliases in the area file which point it means.");
            } else {
                skip(service, call, "is not reached by a line from the stop before");
            }
        }
        if (stops.size() < 2) {
            throw new UnusableTrain("fewer than two of its stops are in the infrastructure."
                    + " Say under stopAliases in the area file which points they mean.");
        }
        return new Journey(service.name(), List.of(service), route.hops(), stops, null);
    }

    private List<Service.Call> knownCalls(Service service) {
        List<Service.Call> known = new ArrayList<>();
        for (Service.Call call : service.calls()) {
            if (pointsOf(call).isEmpty()) {
                skip(service, call, "is not in the infrastructure");
            } else {
                known.add(call);
            }
        }
        return known;
    }

    private void skip(Service service, Service.Call call, String why) {
        findings.warn(
                service.name(),
                "Stop '" + call.stop() + "' " + why + " and is skipped; stopAliases can name its point");
    }
}
