package org.trasse.model.timetable;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns a feed's trips into dated services. A feed does not say which trips are one train, so that is read from their
 * times: trips with the same calls are duplicates, and trips that leave one station and reach the next at the same
 * times are coupled portions.
 */
final class FeedWindow {
    private final Feed feed;
    private final Map<List<Visit>, Dated> byVisits = new LinkedHashMap<>();

    private record Dated(Service service, String vehicle) {}

    private record Visit(
            String station,
            @Nullable Instant arrival,
            @Nullable Instant departure) {}

    private record Run(Traffic traffic, Visit from, Visit to) {}

    private record Handover(String vehicle, String station) {}

    FeedWindow(Feed feed) {
        this.feed = feed;
    }

    Timetable between(Instant from, Instant to) {
        for (LocalDate day : Feed.daysAround(feed.zone(), from, to)) {
            Instant origin = Feed.originOf(day, feed.zone());
            for (Feed.Trip trip : feed.trips()) {
                StopTimes calls = trip.calls();
                for (int shiftS :
                        feed.calendars().get(trip.calendar()).include(day) ? trip.shiftsS() : List.<Integer>of()) {
                    Instant shifted = origin.plusSeconds(shiftS);
                    if (shifted.plusSeconds(calls.arrivalS(0)).isBefore(to)
                            && !shifted.plusSeconds(calls.departureS(calls.size() - 1))
                                    .isBefore(from)) {
                        Service service = service(trip, day, shifted);
                        byVisits.putIfAbsent(
                                service.calls().stream()
                                        .map(call -> new Visit(call.stop().name(), call.arrival(), call.departure()))
                                        .toList(),
                                new Dated(service, trip.vehicle().isEmpty() ? "" : day + " " + trip.vehicle()));
                    }
                }
            }
        }
        Map<String, Set<String>> portions = portions();
        Map<String, String> next = turnarounds();
        return new Timetable(
                feed.zone(),
                byVisits.values().stream()
                        .map(Dated::service)
                        .map(service -> service.linked(
                                List.copyOf(portions.getOrDefault(service.id(), Set.of())), next.get(service.id())))
                        .toList());
    }

    private Service service(Feed.Trip trip, LocalDate day, Instant origin) {
        StopTimes times = trip.calls();
        List<Service.Call> calls = new ArrayList<>();
        for (int i = 0; i < times.size(); i++) {
            Feed.Stop stop = feed.stops().get(times.stop(i));
            calls.add(new Service.Call(
                    stop.station(),
                    i == 0 ? null : at(origin, times.arrivalS(i)),
                    i == times.size() - 1 ? null : at(origin, times.departureS(i)),
                    stop.track(),
                    times.passes(i)));
        }
        String run = trip.shiftsS().size() == 1
                ? ""
                : " at " + LocalTime.ofInstant(origin.plusSeconds(times.departureS(0)), feed.zone());
        return new Service(
                trip.id() + " " + day + " " + origin.getEpochSecond(),
                trip.category(),
                trip.number() + run,
                trip.line(),
                trip.traffic(),
                calls,
                List.of(),
                null,
                null);
    }

    private static @Nullable Instant at(Instant origin, int seconds) {
        return seconds == StopTimes.UNTIMED ? null : origin.plusSeconds(seconds);
    }

    private Map<String, Set<String>> portions() {
        Map<Run, List<Map.Entry<String, Service.Call>>> runners = new HashMap<>();
        Map<String, Set<String>> portions = new HashMap<>();
        for (Dated dated : byVisits.values()) {
            Service service = dated.service();
            for (int i = 1; i < service.calls().size(); i++) {
                Service.Call from = service.calls().get(i - 1);
                Service.Call to = service.calls().get(i);
                if (from.departure() != null && to.arrival() != null) {
                    var run = new Run(
                            service.traffic(),
                            new Visit(from.stop().name(), null, from.departure()),
                            new Visit(to.stop().name(), to.arrival(), null));
                    List<Map.Entry<String, Service.Call>> others =
                            runners.computeIfAbsent(run, key -> new ArrayList<>());
                    others.stream()
                            .filter(other -> mayShareTrack(from, other.getValue()))
                            .forEach(other -> portions.computeIfAbsent(service.id(), id -> new TreeSet<>())
                                    .add(other.getKey()));
                    others.add(Map.entry(service.id(), from));
                }
            }
        }
        return portions;
    }

    private static boolean mayShareTrack(Service.Call a, Service.Call b) {
        return a.track() == null || b.track() == null || a.track().equals(b.track());
    }

    /** A service continues as the next one that its vehicle begins where it ends. */
    private Map<String, String> turnarounds() {
        Map<Handover, NavigableMap<Instant, String>> starts = new HashMap<>();
        for (Dated dated : byVisits.values()) {
            Service.Call first = dated.service().calls().get(0);
            if (!dated.vehicle().isEmpty()) {
                starts.computeIfAbsent(
                                new Handover(dated.vehicle(), first.stop().name()), key -> new TreeMap<>())
                        .put(requireNonNull(first.departure()), dated.service().id());
            }
        }
        Map<String, String> next = new HashMap<>();
        for (Dated dated : byVisits.values()) {
            Service.Call last =
                    dated.service().calls().get(dated.service().calls().size() - 1);
            Optional.ofNullable(
                            starts.get(new Handover(dated.vehicle(), last.stop().name())))
                    .map(later -> later.ceilingEntry(last.arrival()))
                    .ifPresent(start -> next.put(dated.service().id(), start.getValue()));
        }
        return next;
    }
}
