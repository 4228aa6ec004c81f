package org.trasse.importer.internal.realtime;

import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Timed;

/** Makes extra trains of the trips that a feed adds. The times with which a trip is first reported become its timetable. */
final class AddedTrips {
    private static final Pattern TRAIN_NAME = Pattern.compile("(\\p{L}{1,5})[ -]?(\\d{1,6})");
    private static final String NO_CATEGORY = "Extra";

    /** No trip of a feed counts its times from this instant, so it marks the ids of added ones. */
    private static final Instant ADDED = Instant.EPOCH;

    private final RealtimeIds ids;
    private final ZoneId zone;

    AddedTrips(RealtimeIds ids, ZoneId zone) {
        this.ids = ids;
        this.zone = zone;
    }

    static boolean isAdded(Service service) {
        return Feed.Run.of(service).filter(run -> run.origin().equals(ADDED)).isPresent();
    }

    /** A trip that is stated stop by stop. It is named after its vehicle's label or its id, if either reads like "RE 4711". */
    Optional<Service> of(TripUpdate update) {
        List<Service.Call> calls = new ArrayList<>();
        for (StopTimeUpdate stop : update.getStopTimeUpdateList()) {
            RealtimeIds.Place place = ids.place(stop.getStopId());
            if (stop.getScheduleRelationship() != StopTimeUpdate.ScheduleRelationship.SKIPPED) {
                calls.add(new Service.Call(
                        place.station(),
                        RealtimeMessage.instant(stop.getArrival().getTime()).orElse(null),
                        RealtimeMessage.instant(stop.getDeparture().getTime()).orElse(null),
                        place.track().orElse(null)));
            }
        }
        String id = update.getTrip().getTripId();
        Optional<Matcher> name = Stream.of(update.getVehicle().getLabel(), id)
                .map(TRAIN_NAME::matcher)
                .filter(Matcher::matches)
                .findFirst();
        String category = name.map(words -> words.group(1)).orElse(NO_CATEGORY);
        return service(
                id,
                update.getTrip().getStartDate(),
                category,
                name.map(words -> words.group(2)).orElse(id),
                calls);
    }

    /** A trip that runs like one of the timetable, at another time. */
    Optional<Service> copyOf(Service original, TripUpdate update) {
        TripUpdate.TripProperties own = update.getTripProperties();
        Optional<Instant> start =
                original.calls().stream().flatMap(Timed::times).findFirst();
        Optional<LocalDate> day = RealtimeIds.dayOf(own.getStartDate());
        int startS = Dates.seconds(own.getStartTime());
        if (start.isEmpty() || day.isEmpty() || startS < 0) {
            return Optional.empty();
        }
        long shiftS = Duration.between(
                        start.get(), Feed.originOf(day.get(), zone).plusSeconds(startS))
                .toSeconds();
        return Math.abs(shiftS) > Duration.ofDays(1).toSeconds()
                ? Optional.empty()
                : service(
                        own.getTripId(),
                        own.getStartDate(),
                        original.category(),
                        own.getTripId(),
                        original.calls().stream()
                                .map(call -> call.laterBy((int) shiftS))
                                .toList());
    }

    private Optional<Service> service(
            String id, String startDate, String category, String number, List<Service.Call> all) {
        List<Service.Call> calls = new ArrayList<>();
        for (Service.Call call : all) {
            Optional<String> point = ids.pointOf(call.stop().name());
            if (point.isPresent() && (call.isTimed() || !calls.isEmpty())) {
                Instant departure = calls.isEmpty()
                        ? call.times().max(Comparator.naturalOrder()).orElseThrow()
                        : call.departure();
                calls.add(new Service.Call(
                        PublishedStop.named(point.get()),
                        calls.isEmpty() ? null : call.arrival(),
                        departure,
                        call.track(),
                        call.passes()));
            }
        }
        List<Instant> times = calls.stream().flatMap(Timed::times).toList();
        if (id.isEmpty()
                || calls.size() < 2
                || !times.equals(times.stream().sorted().toList())) {
            return Optional.empty();
        }
        LocalDate day = RealtimeIds.dayOf(startDate).orElse(LocalDate.ofInstant(times.get(0), zone));
        return Optional.of(new Service(
                new Feed.Run(id, day, ADDED).serviceId(),
                category,
                number,
                "",
                GermanConventions.traffic(category),
                calls,
                List.of(),
                null,
                null));
    }
}
