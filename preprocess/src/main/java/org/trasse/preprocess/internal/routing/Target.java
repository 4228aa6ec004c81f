package org.trasse.preprocess.internal.routing;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.model.timetable.Service;
import org.trasse.preprocess.internal.itinerary.Stop;

/**
 * A place that a route must reach.
 *
 * @param points any of which will do
 * @param calls the positions of the service's calls there; none for the border at which it leaves the network
 */
record Target(List<String> points, List<Integer> calls) {
    /** Adds a call to some targets. If it is at the last of them, it joins that. */
    static void add(List<Target> targets, List<String> points, int call) {
        Target before = targets.isEmpty() ? null : targets.get(targets.size() - 1);
        if (before == null || Collections.disjoint(before.points(), points)) {
            targets.add(new Target(points, List.of(call)));
        } else {
            List<Integer> both =
                    Stream.concat(before.calls().stream(), Stream.of(call)).toList();
            targets.set(
                    targets.size() - 1,
                    new Target(points.stream().filter(before.points()::contains).toList(), both));
        }
    }

    /** Consecutive calls at one point are one stop, from the first arrival to the last departure. */
    Stop stop(Service service, int place) {
        List<Service.Call> own = calls.stream().map(service.calls()::get).toList();
        if (own.stream().allMatch(Service.Call::passes)) {
            return own.isEmpty()
                    ? Stop.untimed(place, Stop.Role.PASS)
                    : new Stop(
                            place,
                            Stop.Role.PASS,
                            own.get(0).arrival(),
                            own.get(own.size() - 1).departure(),
                            own.get(0).track());
        }
        boolean begins = calls.contains(0);
        boolean ends = calls.contains(service.calls().size() - 1);
        Service.Call first = own.get(0);
        Service.Call last = own.get(own.size() - 1);
        Instant arrival = first.arrival() != null || own.size() == 1 ? first.arrival() : first.departure();
        Instant departure = last.departure() != null || own.size() == 1 ? last.departure() : last.arrival();
        String track = own.stream()
                .flatMap(call -> Stream.ofNullable(call.track()))
                .findFirst()
                .orElse(null);
        return new Stop(place, begins || ends ? Stop.Role.TERMINUS : Stop.Role.CALL, arrival, departure, track);
    }
}
