package org.trasse.model.timetable;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A timetable whose trips repeat by a calendar, as in GTFS. Their times count from twelve hours before noon of the day
 * they run on. That is midnight unless the clocks change, and they may go past 24 hours.
 */
public record Feed(ZoneId zone, List<Stop> stops, List<ServiceDays> calendars, List<Trip> trips) {
    /** No time of a trip is later than this. */
    public static final int LONGEST_DAYS = 7;

    public Feed {
        stops = List.copyOf(stops);
        calendars = List.copyOf(calendars);
        trips = List.copyOf(trips);
    }

    /** A station, or one of its platforms. Its id is empty if an earlier release imported it. */
    public record Stop(
            String id, PublishedStop station, @Nullable String track) {}

    /**
     * One train, on each day of its calendar. Its first and last call have times.
     *
     * @param vehicle trips with the same one follow one another on the same vehicle; empty if unknown
     * @param shiftsS how much later than its times each run of the day is; just 0 unless it runs at a frequency
     * @param nextTrips the ids of the trips that its vehicle goes on as; if there are none, {@code vehicle} says which
     */
    public record Trip(
            String id,
            String category,
            String number,
            String line,
            Traffic traffic,
            String vehicle,
            int calendar,
            StopTimes calls,
            List<Integer> shiftsS,
            List<String> nextTrips) {
        public Trip {
            nextTrips = List.copyOf(nextTrips);
            shiftsS = List.copyOf(shiftsS);
        }

        /** When its first run of the day begins. */
        public int firstS() {
            return calls.arrivalS(0) + Collections.min(shiftsS);
        }

        /** When its last run of the day ends. */
        public int lastS() {
            return calls.departureS(calls.size() - 1) + Collections.max(shiftsS);
        }
    }

    /**
     * A trip on one day.
     *
     * @param origin the instant from which its times count
     */
    public record Run(String trip, LocalDate day, Instant origin) {
        private static final Pattern SERVICE_ID = Pattern.compile("(?s)(.*) (\\d{4}-\\d\\d-\\d\\d) (-?\\d{1,12})");

        /** Empty for a service that is not from a feed. */
        public static Optional<Run> of(Service service) {
            return Optional.of(SERVICE_ID.matcher(service.id()))
                    .filter(Matcher::matches)
                    .map(id -> new Run(
                            id.group(1),
                            LocalDate.parse(id.group(2)),
                            Instant.ofEpochSecond(Long.parseLong(id.group(3)))));
        }

        public String serviceId() {
            return trip + " " + day + " " + origin.getEpochSecond();
        }
    }

    /** The days whose trips can be under way between two instants. */
    public static List<LocalDate> daysAround(ZoneId zone, Instant from, Instant to) {
        return LocalDate.ofInstant(from, zone)
                .minusDays(LONGEST_DAYS + 1)
                .datesUntil(LocalDate.ofInstant(to, zone).plusDays(2))
                .toList();
    }

    /** The instant from which the times of a day count. */
    public static Instant originOf(LocalDate day, ZoneId zone) {
        return day.atTime(LocalTime.NOON).atZone(zone).toInstant().minus(Duration.ofHours(12));
    }

    /** The trains that are under way at some time between two instants. */
    public Timetable between(Instant from, Instant to) {
        return new FeedWindow(this).between(from, to);
    }

    /** The first and the last day on which anything may run, in words. */
    public String period() {
        List<LocalDate> days =
                calendars.stream().flatMap(ServiceDays::extremes).sorted().toList();
        return days.isEmpty() ? "on no day" : "from " + days.get(0) + " to " + days.get(days.size() - 1);
    }
}
