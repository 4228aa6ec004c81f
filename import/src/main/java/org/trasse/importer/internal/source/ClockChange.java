package org.trasse.importer.internal.source;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;

/**
 * The times of the DB Timetables API are local and have no offset, so those of the hour that the clocks show twice in autumn have two
 * readings. The first is summer time, which is how they are parsed.
 */
public final class ClockChange {
    private ClockChange() {}

    static Instant second(Instant time) {
        return time.atZone(GermanConventions.GERMANY).withLaterOffsetAtOverlap().toInstant();
    }

    /** The reading of a changed time that suits its planned time. Trains run late far more often than early. */
    public static Instant nearest(Instant changed, Instant planned) {
        return changed.isBefore(planned.minus(Duration.ofMinutes(20))) ? second(changed) : changed;
    }

    /** The readings of a service that keep its times in order, the shortest run first. It has passed into winter time once. */
    public static List<Service> readings(Service service) {
        List<Instant> times = service.calls().stream().flatMap(Timed::times).toList();
        return IntStream.iterate(times.size(), inSummer -> inSummer >= 0, inSummer -> inSummer - 1)
                .filter(inSummer ->
                        inSummer == times.size() || !second(times.get(inSummer)).equals(times.get(inSummer)))
                .mapToObj(inSummer -> reading(service, inSummer))
                .filter(ClockChange::isInOrder)
                .sorted(Comparator.comparing(ClockChange::duration))
                .toList();
    }

    public static Duration duration(Service service) {
        List<Instant> times = service.calls().stream().flatMap(Timed::times).toList();
        return Duration.between(times.get(0), times.get(times.size() - 1));
    }

    private static boolean isInOrder(Service service) {
        List<Instant> times = service.calls().stream().flatMap(Timed::times).toList();
        return times.equals(times.stream().sorted().toList());
    }

    /** With so many of its first times as they are, and the others in their second reading. */
    private static Service reading(Service service, int inSummer) {
        List<Service.Call> calls = new ArrayList<>();
        int seen = 0;
        for (Service.Call call : service.calls()) {
            Instant arrival = call.arrival() == null || seen++ < inSummer ? call.arrival() : second(call.arrival());
            Instant departure =
                    call.departure() == null || seen++ < inSummer ? call.departure() : second(call.departure());
            calls.add(new Service.Call(
                    call.stop(), arrival, departure, call.track(), call.passes(), call.platformSection()));
        }
        return service.withCalls(calls);
    }
}
