package org.trasse.usecase.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;

/**
 * The railway of {@link TestUser#STORY} with a GTFS feed that runs all day, every day. Each hour H, RB 1HH leaves Aue for Dorf
 * at H:30, and RE 2HH follows it at H:36. The vehicle of RB 1HH comes back as RB 3HH at the full hour, and runs the next RB
 * too. Calls have the sequence numbers 0, 10, 20 and so on. The RE begins at Westen, outside the area.
 */
final class Shuttle {
    static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

    private Shuttle() {}

    /** Writes the feed and an area file, and returns that. */
    static AreaRef.File write(Path folder, String name, String from, String to) throws IOException {
        Path feed = Files.createDirectories(folder.resolve("gtfs"));
        var stops = new StringBuilder(
                "stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code\nW,Westen,50.0,9.86,,\n");
        List<String> names = List.of("Aue", "Berg", "Celle", "Dorf");
        for (String station : names) {
            String place = station + ",50.0," + (10 + 0.14 * names.indexOf(station)) + ",";
            stops.append(station.charAt(0)).append(',').append(place).append(",\n");
            IntStream.rangeClosed(1, 3)
                    .forEach(track -> stops.append(
                            "%c%d,%s%c,%d\n".formatted(station.charAt(0), track, place, station.charAt(0), track)));
        }
        var trips = new StringBuilder("route_id,service_id,trip_id,trip_short_name,block_id\n");
        var times = new StringBuilder("trip_id,arrival_time,departure_time,stop_id,stop_sequence\n");
        for (int hour = 0; hour < 24; hour++) {
            trips.append("RB,daily,rb%1$d,%2$d,unit\nRE,daily,re%1$d,%3$d,\nRB,daily,back%1$d,%4$d,unit\n"
                    .formatted(hour, 100 + hour, 200 + hour, 300 + hour));
            calls(times, "rb" + hour, 60 * hour + 30, "A2", "B3", "C3", "D3");
            calls(times, "re" + hour, 60 * hour + 28, "W", "A3", "B3", "C3", "D2");
            calls(times, "back" + hour, 60 * hour + 60, "D3", "C2", "B2", "A2");
        }
        Files.writeString(feed.resolve("agency.txt"), "agency_name,agency_timezone\nInvented,Europe/Berlin\n");
        Files.writeString(feed.resolve("routes.txt"), "route_id,route_short_name,route_type\nRB,RB,2\nRE,RE,2\n");
        Files.writeString(
                feed.resolve("calendar.txt"),
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\ndaily,1,1,1,1,1,1,1,20260101,20261231\n");
        Files.writeString(feed.resolve("stops.txt"), stops);
        Files.writeString(feed.resolve("trips.txt"), trips);
        Files.writeString(feed.resolve("stop_times.txt"), times);
        String area = Files.readString(TestUser.STORY.resolve("area.yaml"))
                .replace("name: story", "name: " + name)
                .replaceFirst("timetable: .*", "timetable: '" + feed + "'")
                .replaceFirst("window: .*", "window: {from: " + from + ", to: " + to + "}");
        return new AreaRef.File(Files.writeString(folder.resolve(name + ".yaml"), area), TestUser.STORY);
    }

    /** A feed message in text form, in which a time such as @07:30 stands for that time on 2 March 2026. */
    static String message(String time, String entities) {
        return Pattern.compile("@(\\d\\d:\\d\\d(:\\d\\d)?)")
                .matcher("header { gtfs_realtime_version: '2.0' timestamp: @" + time + " }\n" + entities)
                .replaceAll(found -> Long.toString(at(found.group(1)).getEpochSecond()));
    }

    static String update(String trip, String rest) {
        return "entity { id: '" + trip + "' trip_update { trip { trip_id: '" + trip + "' } " + rest + " } }\n";
    }

    static Instant at(String time) {
        return LocalDate.of(2026, 3, 2)
                .atTime(LocalTime.parse(time))
                .atZone(ZONE)
                .toInstant();
    }

    /** Eight minutes from departure to departure, with a minute at each stop. */
    private static void calls(StringBuilder times, String trip, int firstMin, String... stops) {
        IntFunction<String> time = minutes -> "%02d:%02d:00".formatted(minutes / 60, minutes % 60);
        for (int call = 0; call < stops.length; call++) {
            int leaves = firstMin + 8 * call;
            times.append(String.join(
                            ",",
                            trip,
                            time.apply(call == 0 ? leaves : leaves - 1),
                            time.apply(call == stops.length - 1 ? leaves - 1 : leaves),
                            stops[call],
                            Integer.toString(10 * call)))
                    .append('\n');
        }
    }
}
