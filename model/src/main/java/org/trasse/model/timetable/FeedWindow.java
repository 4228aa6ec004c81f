package org.trasse.model.timetable;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a feed's trips into dated services. A feed does not say which trips run coupled, so that is read from their times:
 * two trains cannot leave one station and reach another at the same times, unless their tracks say so.
 */
final class FeedWindow {
    private static final Duration LONGEST_LINK = Duration.ofHours(20);

    private final Feed feed;
    private final List<Dated> runs = new ArrayList<>();
    private final Map<String, Set<String>> portions = new HashMap<>();

    private record Dated(Service service, Feed.Trip trip, LocalDate day) {
        Service.Call first() {
            return service.calls().get(0);
        }

        Service.Call last() {
            return service.calls().get(service.calls().size() - 1);
        }

        Instant departure() {
            return requireNonNull(first().departure());
        }
    }

    /** A service with its calls from one departure on. */
    private record Leaving(Service service, List<Service.Call> calls) {}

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
                        runs.add(new Dated(service(trip, day, shifted), trip, day));
                    }
                }
            }
        }
        findPortions();
        Map<String, String> next = turnarounds();
        return new Timetable(
                feed.zone(),
                runs.stream()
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
                new Feed.Run(trip.id(), day, origin).serviceId(),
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

    private void findPortions() {
        Map<List<Object>, List<Leaving>> byDeparture = new HashMap<>();
        for (Dated run : runs) {
            List<Service.Call> calls = run.service().calls();
            for (int i = 0; i < calls.size(); i++) {
                Instant departure = calls.get(i).departure();
                if (departure != null) {
                    var own = new Leaving(run.service(), calls.subList(i, calls.size()));
                    List<Leaving> others = byDeparture.computeIfAbsent(
                            List.of(calls.get(i).stop().name(), departure), key -> new ArrayList<>());
                    others.stream()
                            .filter(other -> areCoupled(own, other))
                            .forEach(other -> link(own.service(), other.service()));
                    others.add(own);
                }
            }
        }
    }

    /**
     * Whether two services that leave together also reach their next common station together. Unless the feed gives them the
     * same tracks at both, they must be of one kind of traffic, and one of them must list no stop between.
     */
    private static boolean areCoupled(Leaving one, Leaving other) {
        List<String> stations =
                other.calls().stream().skip(1).map(call -> call.stop().name()).toList();
        for (int own = 1; own < one.calls().size(); own++) {
            Service.Call end = one.calls().get(own);
            int theirs = stations.indexOf(end.stop().name()) + 1;
            if (theirs > 0 && end.arrival() != null) {
                Service.Call otherEnd = other.calls().get(theirs);
                Optional<Boolean> leave =
                        shareTrack(one.calls().get(0), other.calls().get(0));
                Optional<Boolean> arrive = shareTrack(end, otherEnd);
                boolean plausible = one.service().traffic() == other.service().traffic() && Math.min(own, theirs) == 1;
                return end.arrival().equals(otherEnd.arrival()) && leave.orElse(plausible) && arrive.orElse(plausible);
            }
        }
        return false;
    }

    private static Optional<Boolean> shareTrack(Service.Call a, Service.Call b) {
        return a.track() == null || b.track() == null
                ? Optional.empty()
                : Optional.of(a.track().equals(b.track()));
    }

    private void link(Service portion, Service other) {
        portions.computeIfAbsent(portion.id(), id -> new TreeSet<>()).add(other.id());
    }

    /**
     * A service continues as the trip that it is linked to, or else as the very next trip of its block, if that begins where
     * it ends. Where a train splits into several, the first continues it, and the others are its portions.
     */
    private Map<String, String> turnarounds() {
        Map<String, List<Dated>> byTrip =
                runs.stream().collect(Collectors.groupingBy(run -> run.trip().id()));
        Map<List<Object>, List<Dated>> byBlock = runs.stream()
                .filter(run -> !run.trip().vehicle().isEmpty())
                .collect(Collectors.groupingBy(
                        run -> List.of(run.day(), run.trip().vehicle())));
        Map<String, String> next = new HashMap<>();
        for (Dated run : runs) {
            List<Dated> onward = run.trip().nextTrips().isEmpty()
                    ? firstAfter(
                                    run,
                                    byBlock.getOrDefault(
                                            List.of(run.day(), run.trip().vehicle()), List.of()))
                            .filter(other -> other.first()
                                    .stop()
                                    .name()
                                    .equals(run.last().stop().name()))
                            .stream()
                            .toList()
                    : run.trip().nextTrips().stream()
                            .flatMap(trip -> firstAfter(run, byTrip.getOrDefault(trip, List.of())).stream())
                            .sorted(Comparator.comparing(Dated::departure))
                            .toList();
            onward.stream()
                    .findFirst()
                    .ifPresent(first ->
                            next.put(run.service().id(), first.service().id()));
            onward.stream().skip(1).forEach(other -> link(other.service(), run.service()));
        }
        return next;
    }

    private static Optional<Dated> firstAfter(Dated run, List<Dated> others) {
        Instant arrival = requireNonNull(run.last().arrival());
        return others.stream()
                .filter(other -> !other.departure().isBefore(arrival)
                        && other.departure().isBefore(arrival.plus(LONGEST_LINK))
                        && !other.equals(run))
                .min(Comparator.comparing(Dated::departure));
    }
}
