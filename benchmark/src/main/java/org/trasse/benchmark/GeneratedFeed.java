package org.trasse.benchmark;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a seeded GTFS feed of trains. Its stop times are ordered by stop, which is the worst case for the import. */
final class GeneratedFeed {
    static final int TRIPS = 500_000;
    static final int CALLS_PER_TRIP = 20;
    private static final int STOPS = 20_000;
    private static final int ROUTES = 2000;
    private static final int CALENDARS = 5000;

    private GeneratedFeed() {}

    static Path write(Path file) {
        var random = new SplittableRandom(1);
        int[] startsS = random.ints(TRIPS, 4 * 3600, 24 * 3600).toArray();
        int[] firstStops = random.ints(TRIPS, 0, STOPS - CALLS_PER_TRIP).toArray();
        try (var zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            table(zip, "agency", "agency_name,agency_timezone", 1, row -> "Generated,Europe/Berlin");
            table(zip, "stops", "stop_id,stop_name,stop_lat,stop_lon", STOPS, stop -> {
                String position = (47 + 8 * random.nextDouble()) + "," + (6 + 9 * random.nextDouble());
                return "de:1:" + stop + ",Bahnhöfchen " + stop + "," + position;
            });
            table(zip, "routes", "route_id,route_short_name,route_type", ROUTES, row -> row + ",RB " + row + ",106");
            table(zip, "calendar_dates", "service_id,date,exception_type", 100 * CALENDARS, row -> {
                LocalDate day = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365));
                return row / 100 + "," + DateTimeFormatter.BASIC_ISO_DATE.format(day) + ",1";
            });
            IntFunction<String> trips =
                    row -> row % ROUTES + "," + row % CALENDARS + ",trip-" + row + "," + row % 100_000;
            table(zip, "trips", "route_id,service_id,trip_id,trip_short_name", TRIPS, trips);
            String header = "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type";
            table(zip, "stop_times", header, TRIPS * CALLS_PER_TRIP, row -> {
                int trip = row % TRIPS;
                int call = row / TRIPS;
                int timeS = startsS[trip] + 300 * call;
                return "trip-" + trip + "," + time(timeS) + "," + time(timeS + 60) + ",de:1:"
                        + (firstStops[trip] + call) + "," + call + ",0,0";
            });
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void table(ZipOutputStream zip, String name, String header, int rows, IntFunction<String> row)
            throws IOException {
        zip.putNextEntry(new ZipEntry(name + ".txt"));
        var out = new BufferedWriter(new OutputStreamWriter(zip, StandardCharsets.UTF_8));
        out.append(header).append('\n');
        for (int i = 0; i < rows; i++) {
            out.append(row.apply(i)).append('\n');
        }
        out.flush();
    }

    private static String time(int seconds) {
        return twoDigits(seconds / 3600) + ":" + twoDigits(seconds / 60 % 60) + ":" + twoDigits(seconds % 60);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }
}
