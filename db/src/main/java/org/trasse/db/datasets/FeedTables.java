package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.FEED_CALENDAR;
import static org.trasse.db.schema.Tables.FEED_STOP;
import static org.trasse.db.schema.Tables.FEED_TRIP;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.db.schema.tables.records.FeedTripRecord;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.ServiceDays;
import org.trasse.model.timetable.StopTimes;
import org.trasse.model.timetable.Traffic;

/** Saves a {@link Feed}, and loads as much of it as a time window needs. */
final class FeedTables {
    private static final double BUSY_SHARE = 0.95;

    private FeedTables() {}

    static void save(DSLContext sql, int id, Feed feed) {
        Copy.each(sql, FEED_STOP, feed.stops(), (copy, stop, number) -> {
            PublishedStop station = stop.station();
            copy.row(
                    id,
                    number,
                    station.name(),
                    station.ids(),
                    Columns.latitude(station.coordinate()),
                    Columns.longitude(station.coordinate()),
                    stop.track(),
                    stop.id());
        });
        Copy.each(sql, FEED_CALENDAR, feed.calendars(), (copy, days, number) -> {
            copy.row(
                    id,
                    number,
                    days.weekdays().stream().map(DayOfWeek::getValue).sorted().toList(),
                    days.first(),
                    days.last(),
                    days.added().stream().sorted().toList(),
                    days.removed().stream().sorted().toList());
        });
        Copy.each(sql, FEED_TRIP, feed.trips(), (copy, trip, number) -> {
            StopTimes calls = trip.calls();
            copy.row(
                    id,
                    number,
                    trip.id(),
                    trip.category(),
                    trip.number(),
                    trip.line(),
                    trip.traffic(),
                    trip.vehicle(),
                    trip.calendar(),
                    trip.firstS(),
                    trip.lastS(),
                    trip.shiftsS(),
                    column(calls, calls::stop),
                    column(calls, call -> calls.passes(call) ? 1 : 0),
                    column(calls, calls::arrivalS),
                    column(calls, calls::departureS),
                    trip.nextTrips(),
                    IntStream.range(0, calls.size()).allMatch(call -> calls.sequence(call) == call + 1)
                            ? null
                            : column(calls, calls::sequence));
        });
    }

    static boolean has(DSLContext sql, int id) {
        return sql.fetchExists(FEED_CALENDAR, FEED_CALENDAR.DATASET_ID.eq(id));
    }

    static List<Feed.Stop> stops(DSLContext sql, int id) {
        return sql.selectFrom(FEED_STOP)
                .where(FEED_STOP.DATASET_ID.eq(id))
                .orderBy(FEED_STOP.STOP_NO)
                .fetch(row -> new Feed.Stop(
                        Objects.requireNonNullElse(row.getStopId(), ""),
                        new PublishedStop(
                                row.getName(),
                                List.of(row.getIds()),
                                Columns.coordinate(row.getLatitude(), row.getLongitude())),
                        row.getTrack()));
    }

    static Optional<LocalDate> busiestDay(DSLContext sql, int id) {
        List<ServiceDays> calendars = calendars(sql, id);
        Map<Integer, Integer> trips = sql.select(FEED_TRIP.CALENDAR_NO, DSL.count())
                .from(FEED_TRIP)
                .where(FEED_TRIP.DATASET_ID.eq(id))
                .groupBy(FEED_TRIP.CALENDAR_NO)
                .fetchMap(FEED_TRIP.CALENDAR_NO, DSL.count());
        Map<LocalDate, Integer> byDay = new TreeMap<>();
        trips.forEach((calendar, count) ->
                calendars.get(calendar).firstYear().forEach(day -> byDay.merge(day, count, Integer::sum)));
        int most = byDay.values().stream().max(Comparator.naturalOrder()).orElse(0);
        return byDay.entrySet().stream()
                .filter(day -> day.getValue() >= BUSY_SHARE * most)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static List<ServiceDays> calendars(DSLContext sql, int id) {
        return sql.selectFrom(FEED_CALENDAR)
                .where(FEED_CALENDAR.DATASET_ID.eq(id))
                .orderBy(FEED_CALENDAR.CALENDAR_NO)
                .fetch(row -> new ServiceDays(
                        Stream.of(row.getWeekdays()).map(DayOfWeek::of).collect(Collectors.toSet()),
                        row.getFirstDay(),
                        row.getLastDay(),
                        Set.of(row.getAddedDays()),
                        Set.of(row.getRemovedDays())));
    }

    /** The feed with only those trips that may be under way between two instants. */
    static Feed load(DSLContext sql, int id, ZoneId zone, Instant from, Instant to) {
        List<ServiceDays> calendars = calendars(sql, id);
        List<Condition> days = new ArrayList<>();
        for (LocalDate day : Feed.daysAround(zone, from, to)) {
            Instant origin = Feed.originOf(day, zone);
            Integer[] running = IntStream.range(0, calendars.size())
                    .filter(number -> calendars.get(number).include(day))
                    .boxed()
                    .toArray(Integer[]::new);
            days.add(FEED_TRIP
                    .LAST_S
                    .ge((int) Duration.between(origin, from).toSeconds())
                    .and(FEED_TRIP.FIRST_S.lt((int) Duration.between(origin, to).toSeconds()))
                    .and(Rows.among(FEED_TRIP.CALENDAR_NO, List.of(running))));
        }
        List<Feed.Trip> trips = sql.selectFrom(FEED_TRIP)
                .where(FEED_TRIP.DATASET_ID.eq(id), DSL.or(days))
                .orderBy(FEED_TRIP.TRIP_NO)
                .fetch(FeedTables::trip);
        return new Feed(zone, stops(sql, id), calendars, trips);
    }

    private static Feed.Trip trip(FeedTripRecord row) {
        var calls = new StopTimes.Builder();
        for (int i = 0; i < row.getStopNos().length; i++) {
            calls.add(
                    row.getStopSequences() == null ? i + 1 : row.getStopSequences()[i],
                    row.getStopNos()[i],
                    row.getPasses()[i],
                    row.getArrivalsS()[i],
                    row.getDeparturesS()[i]);
        }
        return new Feed.Trip(
                row.getTripId(),
                row.getCategory(),
                row.getTrainNumber(),
                row.getLine(),
                Columns.constant(Traffic.class, row.getTraffic()),
                row.getVehicle(),
                row.getCalendarNo(),
                calls.build(),
                List.of(row.getShiftsS()),
                List.of(row.getNextTripIds()));
    }

    private static int[] column(StopTimes calls, IntUnaryOperator value) {
        int[] values = new int[calls.size()];
        Arrays.setAll(values, value);
        return values;
    }
}
