package org.trasse.importer.internal.changes;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.realtime.VehicleReport;
import org.trasse.importer.internal.source.CallChange;
import org.trasse.importer.internal.timetablesapi.ChangeFile;
import org.trasse.model.infrastructure.PlaceNames;
import org.trasse.model.timetable.Service;

/** All that has been reported of one trip, call by call, and the part of its way that it therefore runs. */
final class TripChanges {
    private final Service service;
    private final NavigableMap<Integer, CallChange> byCall = new TreeMap<>();
    private Instant updatedAt = Instant.MIN;
    private @Nullable VehicleReport position;

    /**
     * The trip runs from one of its calls to another, and not at all unless the first lies before the last.
     *
     * @param skipped the calls between at which it does not stop
     * @param diversion the first station of a changed path that is not on its planned way, by the planned call before it
     */
    record Run(int firstCall, int lastCall, Set<Integer> skipped, Map<Integer, String> diversion) {}

    TripChanges(Service service) {
        this.service = service;
    }

    Service service() {
        return service;
    }

    NavigableMap<Integer, CallChange> byCall() {
        return byCall;
    }

    /**
     * Takes in a record, and says whether the trip has its call. The station's name finds the call, and the stop's number in
     * the id decides between two calls at one station, or stands in where the names differ.
     */
    boolean add(String station, ChangeFile.Stop change, Predicate<Service.Call> isAtStation) {
        int numbered = change.number().orElse(0) - 1;
        List<Service.Call> calls = service.calls();
        Optional<Integer> call = IntStream.range(0, calls.size())
                .filter(each -> isAt(each, station) || isAtStation.test(calls.get(each)))
                .boxed()
                .min(Comparator.comparingInt(each -> Math.abs(each - numbered)))
                .or(() -> Optional.of(numbered)
                        .filter(each -> each >= 0 && each < calls.size() && resembles(each, station)));
        call.ifPresent(found -> byCall.merge(found, change.change(), CallChange::updatedBy));
        return call.isPresent();
    }

    /** Takes a trip update in place of the one before, unless that is newer. Feeds drop the calls that have passed, so a cut start is kept. */
    boolean replace(Optional<Instant> time, NavigableMap<Integer, CallChange> calls) {
        if (time.filter(updatedAt::isAfter).isPresent()) {
            return false;
        }
        updatedAt = time.orElse(updatedAt);
        NavigableMap<Integer, CallChange> kept = new TreeMap<>();
        Run before = run();
        for (int call = 0;
                call < before.firstCall() && before.firstCall() < before.lastCall() && isOver(call);
                call++) {
            kept.put(call, byCall.get(call));
        }
        byCall.clear();
        byCall.putAll(calls);
        byCall.putAll(kept);
        return true;
    }

    /** Takes a position, unless it has a newer one. */
    boolean locate(VehicleReport report) {
        boolean newer = position == null || !report.time().isBefore(position.time());
        position = newer ? report : position;
        return newer;
    }

    Optional<VehicleReport> position() {
        return Optional.ofNullable(position);
    }

    private boolean isOver(int call) {
        return byCall.containsKey(call) && service.calls().get(call).times().anyMatch(updatedAt::isAfter);
    }

    Run run() {
        int last = service.calls().size() - 1;
        int[] ends = {0, last};
        Set<Integer> skipped = new TreeSet<>();
        Map<Integer, String> diversion = new TreeMap<>();
        byCall.forEach((call, change) -> {
            if (isCancelled(call)) {
                // Without a sign that the trip still runs on one side of the call, that side is cancelled with it.
                boolean before = byCall.headMap(call).keySet().stream().anyMatch(this::isServed);
                boolean after = byCall.tailMap(call, false).keySet().stream().anyMatch(this::isServed);
                ends[0] = before ? ends[0] : Math.max(ends[0], call + 1);
                ends[1] = after ? ends[1] : Math.min(ends[1], call - 1);
                skipped.add(call);
            } else {
                ends[0] = Math.max(
                        ends[0],
                        change.arrival().isCancelled()
                                ? call
                                : follow(call, change.arrival().path(), -1, skipped, diversion));
                ends[1] = Math.min(
                        ends[1],
                        change.departure().isCancelled()
                                ? call
                                : follow(call, change.departure().path(), 1, skipped, diversion));
            }
        });
        skipped.removeIf(call -> call <= ends[0] || call >= ends[1]);
        return new Run(ends[0], ends[1], skipped, diversion);
    }

    /** Follows a changed path away from a call, and returns the furthest planned call that it reaches. */
    private int follow(
            int from,
            @Nullable List<String> path,
            int direction,
            Set<Integer> skipped,
            Map<Integer, String> diversion) {
        int end = direction > 0 ? service.calls().size() - 1 : 0;
        if (path == null || path.isEmpty()) {
            return end;
        }
        int reached = from;
        for (int i = 0; i < path.size() && reached != end; i++) {
            String station = path.get(direction > 0 ? i : path.size() - 1 - i);
            int next = reached + direction;
            while (next != end + direction && !isAt(next, station)) {
                next += direction;
            }
            if (next == end + direction) {
                diversion.putIfAbsent(direction > 0 ? reached : reached - 1, station);
            } else {
                IntStream.range(Math.min(reached, next) + 1, Math.max(reached, next))
                        .forEach(skipped::add);
                reached = next;
            }
        }
        return reached;
    }

    /** An event that the trip does not have, at its first or last call, counts as cancelled with the other. */
    private boolean isCancelled(int call) {
        CallChange change = requireNonNull(byCall.get(call));
        return (change.arrival().isCancelled() || call == 0)
                && (change.departure().isCancelled() || call == service.calls().size() - 1);
    }

    private boolean isServed(int call) {
        CallChange change = requireNonNull(byCall.get(call));
        return !isCancelled(call)
                && (change.arrival().isCancelled()
                        || change.departure().isCancelled()
                        || change.arrival().takesPlace()
                        || change.departure().takesPlace());
    }

    private boolean isAt(int call, String station) {
        return PlaceNames.key(service.calls().get(call).stop().name()).equals(PlaceNames.key(station));
    }

    private boolean resembles(int call, String station) {
        return !Collections.disjoint(
                PlaceNames.words(service.calls().get(call).stop().name()).stream()
                        .limit(1)
                        .toList(),
                PlaceNames.words(station));
    }
}
