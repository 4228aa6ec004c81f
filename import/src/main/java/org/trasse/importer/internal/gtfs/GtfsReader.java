package org.trasse.importer.internal.gtfs;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.trasse.importer.internal.source.Dates;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.Row;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.InputException;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.StopTimes;

/**
 * Reads the trains of a GTFS feed. Its tables are streamed, and nothing is kept of other vehicles' trips but their ids.
 * A cell that cannot be read is an error. A trip that is inconsistent, as some are in most feeds, is left out with a
 * warning.
 */
public final class GtfsReader {
    private static final int MOST_STOP_TIMES = 100_000_000;
    private static final int MOST_FREQUENCY_RUNS = 5_000_000;
    private static final int NO_SERVICE = 1;
    /** The transfer types by which one vehicle goes on from trip to trip, with or without its passengers. */
    private static final Set<String> SAME_VEHICLE = Set.of("4", "5");

    private final GtfsFiles files;
    private final Errors errors = new Errors();
    private final Warnings warnings = new Warnings();
    private final Map<String, Optional<GtfsRoute>> routes = new HashMap<>();
    private final Map<String, Optional<TripDraft>> trips = new LinkedHashMap<>();
    private final Set<ZoneId> zones = new LinkedHashSet<>();
    private final GtfsCalendars calendars;
    private final GtfsStops stops;
    private int otherTrips;
    private int stopTimes;
    private int frequencyRuns;

    private GtfsReader(GtfsFiles files) {
        this.files = files;
        calendars = new GtfsCalendars(files, errors);
        stops = new GtfsStops(files, errors);
    }

    public static Read<Feed> read(GtfsFiles files) {
        return new GtfsReader(files).readAll();
    }

    private Read<Feed> readAll() {
        files.forEachRow("agency", List.of("agency_timezone"), errors, row -> zones.add(row.zone("agency_timezone")));
        files.forEachRow("routes", List.of("route_id", "route_type"), errors, this::readRoute);
        files.forEachRow("trips", List.of("route_id", "service_id", "trip_id"), errors, this::readTrip);
        files.forEachRow("transfers", List.of(), errors, this::readTransfer);
        files.forEachRow(
                "frequencies",
                List.of("trip_id", "start_time", "end_time", "headway_secs"),
                errors,
                this::readFrequency);
        files.forEachRow(
                "stop_times",
                List.of("trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"),
                errors,
                this::readStopTime);
        errors.throwIfAny();

        List<Feed.Trip> usable = new ArrayList<>();
        for (Optional<TripDraft> draft : trips.values()) {
            draft.ifPresent(trip -> {
                try {
                    usable.add(trip.finish());
                } catch (InputException e) {
                    warnings.leaveOut(trip.leftOut(String.valueOf(e.getMessage()), stops.inUse()));
                }
            });
        }
        if (usable.isEmpty()) {
            throw new InputException("The GTFS feed in " + files.place() + " has no usable train. "
                    + warnings.all().stream().findFirst().orElse("Trains have the route_type 2, or one from 100 to 117")
                    + ".");
        }
        var feed = new Feed(zone(), stops.withOtherPlatforms(), calendars.inUse(), usable);
        Map<String, Integer> counts = new LinkedHashMap<>();
        counts.put("trains", usable.size());
        counts.put(
                "calls", usable.stream().mapToInt(trip -> trip.calls().size()).sum());
        counts.put("stops", stops.inUse().size());
        counts.put("calendars", feed.calendars().size());
        counts.put("tripsLeftOut", trips.size() - otherTrips - usable.size());
        counts.put("tripsOfOtherVehicles", otherTrips);
        return new Read<>(feed, warnings.report(counts));
    }

    private ZoneId zone() {
        ZoneId zone = zones.stream().findFirst().orElse(GermanConventions.GERMANY);
        if (zones.size() != 1) {
            warnings.add(
                    "time zones",
                    () -> "agency.txt gives " + (zones.isEmpty() ? "no time zone" : "the time zones " + zones)
                            + "; all times are taken to be in " + zone);
        }
        return zone;
    }

    private void readRoute(Row row) {
        Optional<GtfsRoute> route = GtfsRoute.read(row);
        if (route.isPresent() && GtfsRoute.isBus(row)) {
            warnings.add(
                    "routes are taken for buses",
                    () -> row.where() + ": route " + row.quoted("route_id")
                            + " has a route_type of rail, but says that buses run it. Its trips are not taken as trains");
            route = Optional.empty();
        }
        routes.put(row.text("route_id"), route);
    }

    private void readTransfer(Row row) {
        if (SAME_VEHICLE.contains(row.optionalText("transfer_type"))) {
            String next = row.optionalText("to_trip_id");
            Optional<TripDraft> trip = trips.get(row.optionalText("from_trip_id"));
            if (trip == null || !trips.containsKey(next)) {
                warnings.add(
                        "links between trips are passed over",
                        () -> row.where() + ": trips.txt lacks one of the two trips, so their link is passed over");
            } else {
                trip.ifPresent(draft -> draft.continueAs(next));
            }
        }
    }

    private void readTrip(Row row) {
        String id = row.text("trip_id");
        String service = row.text("service_id");
        if (trips.putIfAbsent(id, Optional.empty()) != null) {
            warnings.add(
                    "trips are listed again",
                    () -> row.where() + ": trip " + id + " is listed again; its first row counts");
            return;
        }
        Optional<GtfsRoute> route = routes.get(row.text("route_id"));
        if (route != null && route.isEmpty()) {
            otherTrips++;
            return;
        }
        if (GermanConventions.isBus(row.optionalText("trip_short_name"))
                || GermanConventions.isBus(row.optionalText("trip_headsign"))) {
            warnings.add(
                    "trips are taken for buses",
                    () -> row.where() + ": trip " + id + " says that it is a bus, and is not taken as a train");
            otherTrips++;
            return;
        }
        OptionalInt calendar = calendars.numberOf(service);
        if (route == null || calendar.isEmpty()) {
            String lack = route == null
                    ? "routes.txt lacks its route " + row.quoted("route_id")
                    : "no calendar has its service " + row.quoted("service_id");
            warnings.leaveOut(row.where() + ": trip " + id + " is left out, because " + lack);
            return;
        }
        trips.put(
                id,
                Optional.of(new TripDraft(
                        id,
                        route.get().label(id, row.optionalText("trip_short_name")),
                        row.optionalText("block_id"),
                        calendar.getAsInt())));
    }

    private void readFrequency(Row row) {
        tripOf(row).ifPresent(trip -> {
            int startS = time(row, "start_time");
            int endS = time(row, "end_time");
            int headwayS = row.integer("headway_secs", 1, Integer.MAX_VALUE / 2);
            if (startS == StopTimes.UNTIMED || endS <= startS) {
                throw row.error("end_time", "it must lie after start_time. After midnight, times go on as 24:00:00.");
            }
            for (; startS < endS; startS += headwayS) {
                if (++frequencyRuns > MOST_FREQUENCY_RUNS) {
                    throw row.error(
                            "headway_secs",
                            "the feed's frequencies give more than the limit of 5 million runs a day. Check the headways.");
                }
                trip.addStart(startS);
            }
        });
    }

    private void readStopTime(Row row) {
        TripDraft trip = tripOf(row).orElse(null);
        if (trip == null) {
            return;
        }
        if (++stopTimes > MOST_STOP_TIMES) {
            throw row.error(
                    "trip_id", "the feed has more than the limit of 100 million stop times of trains. Split it.");
        }
        int sequence = row.integer("stop_sequence", 0, Integer.MAX_VALUE);
        int arrivalS = time(row, "arrival_time");
        int departureS = time(row, "departure_time");
        boolean closed = row.integerOr(0, "pickup_type", 0, 3) == NO_SERVICE
                && row.integerOr(0, "drop_off_type", 0, 3) == NO_SERVICE;
        int stop = stops.numberOf(row.text("stop_id"));
        if (stop < 0) {
            trip.spoil("stops.txt lacks its stop " + row.quoted("stop_id") + " (" + row.where() + ")");
        } else {
            trip.addCall(sequence, stop, closed, arrivalS, departureS);
        }
    }

    private Optional<TripDraft> tripOf(Row row) {
        Optional<TripDraft> trip = trips.get(row.text("trip_id"));
        if (trip == null) {
            warnings.add(
                    "rows belong to no trip",
                    () -> row.where() + ": trips.txt lacks the trip " + row.quoted("trip_id")
                            + ", so the row is passed over");
            return Optional.empty();
        }
        return trip;
    }

    private static int time(Row row, String column) {
        String text = row.optionalText(column);
        int seconds = Dates.seconds(text);
        if (seconds < 0 && !text.isEmpty()) {
            throw row.error(
                    column,
                    "found " + row.quoted(column) + ". Write a time such as 07:05:00, or 25:10:00 after midnight.");
        }
        return seconds < 0 ? StopTimes.UNTIMED : seconds;
    }
}
