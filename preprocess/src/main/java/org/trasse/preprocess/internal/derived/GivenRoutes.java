package org.trasse.preprocess.internal.derived;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.preprocess.internal.network.LineLink;

/** The routes that a planner gives for a station. A line for which there are none reaches every track. */
final class GivenRoutes {
    private final Set<LineEnd> restricted = new HashSet<>();
    private final Map<Key, TrackPlan.Route> routes = new HashMap<>();

    private record LineEnd(int line, String towards) {
        LineEnd(LineLink leaving) {
            this(leaving.line(), leaving.to());
        }
    }

    private record Key(LineEnd end, boolean inbound, int track) {}

    GivenRoutes(TrackPlan plan) {
        List<String> names = plan.tracks().stream().map(TrackPlan.Track::name).toList();
        for (TrackPlan.Route route : plan.routes()) {
            var end = new LineEnd(route.line(), route.towards());
            restricted.add(end);
            if (route.direction() != TrackPlan.Direction.OUT) {
                routes.put(new Key(end, true, names.indexOf(route.track())), route);
            }
            if (route.direction() != TrackPlan.Direction.IN) {
                routes.put(new Key(end, false, names.indexOf(route.track())), route);
            }
        }
    }

    boolean isEmpty() {
        return restricted.isEmpty();
    }

    /** Whether any route is given for the line on which a link leaves the station. */
    boolean cover(LineLink leaving) {
        return restricted.contains(new LineEnd(leaving));
    }

    boolean allow(LineLink leaving, boolean inbound, int track) {
        return !cover(leaving) || find(leaving, inbound, track).isPresent();
    }

    /** The given speed of a route, or nothing if it is to be derived. */
    Optional<Integer> speedKmh(LineLink leaving, boolean inbound, int track) {
        return find(leaving, inbound, track).map(TrackPlan.Route::speedKmh).filter(kmh -> kmh > 0);
    }

    /** The given turnouts and crossings of a route, or none if they are to be derived. */
    List<String> crossings(LineLink leaving, boolean inbound, int track) {
        return find(leaving, inbound, track).map(TrackPlan.Route::crossings).orElse(List.of());
    }

    private Optional<TrackPlan.Route> find(LineLink leaving, boolean inbound, int track) {
        return Optional.ofNullable(routes.get(new Key(new LineEnd(leaving), inbound, track)));
    }
}
