package org.trasse.importer.internal.gtfs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.Traffic;
import org.trasse.testing.Savings;
import org.trasse.testing.TestFiles;

class GtfsReaderTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    private final Map<String, String> tables = new HashMap<>(Map.of(
            "agency", "agency_name,agency_timezone\nTalbahn,Europe/Berlin\n",
            "stops", """
                    stop_id,stop_name,stop_lat,stop_lon,parent_station,platform_code
                    de:1:2:3,Gleis 4,,,de:1:2,4 A-C
                    de:1:2,Brück,50.5,9.25,,
                    a,Au,50.0,9.0,,
                    j,Joch,51.0,9.5,,
                    """,
            "routes",
                    "route_id,route_short_name,route_long_name,route_type\nre,RE 7,,106\nice,,ICE 512,2\ns,S1,,109\nbus,12,,3\nsev,,Bus 9,2\n",
            "calendar",
                    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nwork,1,1,1,1,1,0,0,20260301,20261231\n",
            "calendar_dates",
                    "service_id,date,exception_type\nwork,20260304,2\nwork,20260307,1\nchange,20260329,1\nchange,20261025,1\n",
            "trips",
                    "route_id,service_id,trip_id,trip_short_name,block_id\nre,work,t1,004711,\nbus,work,b1,,\nsev,work,b2,,\n",
            "stop_times", """
                    trip_id,arrival_time,departure_time,stop_id,stop_sequence
                    t1,25:10:00,25:10:00,j,30
                    b1,07:00:00,07:00:00,a,1
                    t1,23:50:00,23:50:00,a,10
                    t1,24:20:00,24:22:00,de:1:2:3,20
                    """));

    @TempDir
    Path folder;

    private Read<Feed> read(Function<String, byte[]> saving) {
        try {
            for (Map.Entry<String, String> table : tables.entrySet()) {
                Files.write(folder.resolve(table.getKey() + ".txt"), saving.apply(table.getValue()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return GtfsReader.read(GtfsFiles.among(SourceFiles.under(List.of(folder), Set.of("txt")))
                .orElseThrow());
    }

    private Read<Feed> read() {
        return read(text -> text.getBytes(StandardCharsets.UTF_8));
    }

    private static List<Service> between(Read<Feed> feed, String from, String to) {
        return feed.content()
                .between(
                        LocalDateTime.parse(from).atZone(BERLIN).toInstant(),
                        LocalDateTime.parse(to).atZone(BERLIN).toInstant())
                .services();
    }

    private List<Service> on(String day) {
        return between(read(), day + "T00:00", day + "T23:00");
    }

    private void trip(String row, String... calls) {
        tables.merge("trips", row + "\n", String::concat);
        for (int i = 0; i < calls.length; i++) {
            String[] call = calls[i].split(" ");
            tables.merge(
                    "stop_times",
                    String.join(",", row.split(",")[2], call[1], call[1], call[0], i + "\n"),
                    String::concat);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,,106                 | RE 4711  | RE 4711  | REGIONAL
            ,ICE 25 Au - Joch,2    | 1571     | ICE 1571 | LONG_DISTANCE
            28,Intercity-Express,2 | 1601     | ICE 1601 | LONG_DISTANCE
            IC 61,,102             | ICE 1061 | ICE 1061 | LONG_DISTANCE
            RB 7 Talbahn,,2        | RB12     | RB 12    | REGIONAL
            ,Au - Joch,2           | 77       | R 77     | REGIONAL
            """)
    void theCategoryIsFoundWhereverAFeedStatesIt(String route, String trip, String name, Traffic traffic) {
        tables.merge("routes", "own," + route + "\n", String::concat);
        trip("own,work,t2," + trip + ",", "a 07:00:00", "j 08:00:00");

        assertThat(on("2026-03-02").get(0))
                .extracting(Service::name, Service::traffic)
                .containsExactly(name, traffic);
    }

    @ParameterizedTest
    @ValueSource(strings = {"own,RB 7,Schienenersatzverkehr,2", "own,SEV RB 7,,106", "own|Bus|8,857,,106"})
    void aBusUnderARailTypeIsNamedAndNotTaken(String route) {
        tables.merge("routes", route + "\n", String::concat);
        trip(route.split(",", 2)[0] + ",work,t2,1,", "a 07:00:00", "j 08:00:00");

        assertThat(on("2026-03-02")).isEmpty();
        assertThat(read().report().warnings())
                .anyMatch(warning -> warning.contains("'own") && warning.contains("buses"));
    }

    @Test
    void aVehicleGoesOnAsTheVeryNextTripOfItsBlockOrAsALinkedTrip() {
        trip("re,work,v1,1,v", "a 07:00:00", "j 07:30:00");
        trip("re,work,v2,2,v", "de:1:2 07:50:00", "j 08:00:00");
        trip("re,work,v3,3,v", "j 08:10:00", "a 08:40:00");
        trip("re,work,v4,4,", "a 09:00:00", "j 09:30:00");
        tables.put("transfers", "from_trip_id,to_trip_id,transfer_type\nv3,v4,5\nv1,v3,1\n");

        assertThat(on("2026-03-02"))
                .extracting(service -> String.valueOf(service.continuesAs()).split(" ", 2)[0])
                .containsExactly("null", "v3", "v4", "null");
    }

    @Test
    void yesterdaysTrainIsStillUnderWayAndCallsAtItsParentStation() {
        Service train = between(read(), "2026-03-03T00:15", "2026-03-03T00:30").get(0);

        assertThat(train.name() + " on line " + train.line()).isEqualTo("RE 4711 on line 7");
        assertThat(train.calls().get(1))
                .isEqualTo(new Service.Call(
                        new PublishedStop("Brück", List.of("de:1:2", "de:1:2:3"), new Coordinate(50.5, 9.25)),
                        Instant.parse("2026-03-02T23:20:00Z"),
                        Instant.parse("2026-03-02T23:22:00Z"),
                        "4",
                        false));
        assertThat(read().report().counts()).containsEntry("trains", 1).containsEntry("tripsOfOtherVehicles", 2);
    }

    @Test
    void bothCalendarFilesCount() {
        Read<Feed> feed = read();

        assertThat(IntStream.rangeClosed(1, 9)
                        .filter(day -> !between(feed, "2026-03-0" + day + "T23:00", "2026-03-0" + day + "T23:59")
                                .isEmpty()))
                .containsExactly(2, 3, 5, 6, 7, 9);
    }

    @Test
    void whenTheClocksChangeTimesCountFromTwelveHoursBeforeNoon() {
        trip("ice,change,t2,,", "a 01:30:00", "j 08:00:00");

        assertThat(on("2026-03-29").get(0).calls().stream()
                        .flatMap(Service.Call::times)
                        .map(time -> time.atZone(BERLIN).toOffsetDateTime().toString()))
                .containsExactly("2026-03-29T00:30+01:00", "2026-03-29T08:00+02:00");
        assertThat(on("2026-10-25").get(0).calls().stream()
                        .flatMap(Service.Call::times)
                        .map(time -> time.atZone(BERLIN).toOffsetDateTime().toString()))
                .containsExactly("2026-10-25T02:30+02:00", "2026-10-25T08:00+01:00");
    }

    @Test
    void aFrequencyGivesATrainForEachStartBeforeItsEnd() {
        trip("s,work,t2,,", "a 00:00:00", "j 00:12:00");
        tables.put("frequencies", "trip_id,start_time,end_time,headway_secs\nt2,07:00:00,08:00:00,1200\n");

        assertThat(on("2026-03-02"))
                .extracting(
                        Service::name,
                        Service::traffic,
                        train -> train.calls().get(1).arrival().toString())
                .containsExactly(
                        tuple("S 1 #t2 at 07:00", Traffic.SUBURBAN, "2026-03-02T06:12:00Z"),
                        tuple("S 1 #t2 at 07:20", Traffic.SUBURBAN, "2026-03-02T06:32:00Z"),
                        tuple("S 1 #t2 at 07:40", Traffic.SUBURBAN, "2026-03-02T06:52:00Z"));
    }

    @Test
    void duplicatesPortionsAndTurnaroundsAreLinked() {
        trip("re,work,t2,2,v", "a 07:00:00", "de:1:2 07:10:00", "j 07:30:00");
        trip("re,work,t3,3,", "a 07:00:00", "de:1:2:3 07:10:00", "j 07:30:00");
        trip("re,work,t4,4,", "a 07:00:00", "de:1:2 07:10:00");
        trip("re,work,t5,5,v", "j 07:45:00", "a 08:15:00");
        List<Service> trains = on("2026-03-02");

        assertThat(trains).extracting(Service::name).containsExactly("RE 2", "RE 3", "RE 4", "RE 5");
        assertThat(trains.get(1).portions()).containsExactly(trains.get(0).id());
        assertThat(trains.get(2).portions())
                .containsExactly(trains.get(0).id(), trains.get(1).id());
        assertThat(trains.get(0).continuesAs()).isEqualTo(trains.get(3).id());
    }

    @Test
    void inconsistentTripsAreLeftOutWithTheirCause() {
        trip("ice,work,t2,,", "a 23:50:00", "j 00:10:00");
        trip("re,work,t3,3,", "a 07:00:00", "nowhere 07:10:00");
        trip("re,never,t4,4,", "a 07:00:00", "j 07:10:00");

        assertThat(read().content().trips()).hasSize(1);
        assertThat(String.join("\n", read().report().warnings()))
                .contains(
                        "ICE 512 (trip t2) is left out, because its times run backwards",
                        "lacks its stop 'nowhere' (stop_times.txt, line 9)",
                        "no calendar has its service 'never'");
    }

    @Test
    void errorsOfAllTablesComeTogether() {
        tables.replaceAll((name, text) -> text.replace("Europe/Berlin", "Europe/Berln")
                .replace("20260304", "03/04/2026")
                .replace("25:10:00,25", "1.05,25")
                .replace("route_type", "routetyp"));

        assertThatThrownBy(this::read)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "agency.txt, line 2, column agency_timezone",
                        "Did you mean 'Europe/Berlin'?",
                        "calendar_dates.txt, line 2, column date: found '03/04/2026', in which day and month cannot be told apart",
                        "routes.txt, line 1: the column route_type is missing");
    }

    @Test
    void aMissingTableIsNamed() {
        tables.keySet().removeAll(List.of("routes", "calendar", "calendar_dates"));

        assertThatThrownBy(this::read).hasMessageContaining("lacks routes.txt, calendar.txt or calendar_dates.txt");
    }

    @ParameterizedTest
    @MethodSource("org.trasse.testing.Savings#all")
    void howItWasSavedMakesNoDifference(Savings.Saving saving) {
        List<Service> clean = between(read(), "2026-03-02T00:00", "2026-03-09T00:00");

        assertThat(Savings.abroad(() -> between(read(saving.bytes()), "2026-03-02T00:00", "2026-03-09T00:00")))
                .hasSize(5)
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource({"gtfs-2019, 2019-03-06, 137", "gtfs-de-2022.zip, 2022-10-05, 177"})
    void aRealFeedHasItsTrainsAtNuremberg(String name, LocalDate day, int trains) {
        Feed feed = GtfsReader.read(
                        GtfsFiles.among(SourceFiles.under(List.of(TestFiles.external("data/" + name)), Set.of("txt")))
                                .orElseThrow())
                .content();

        assertThat(feed.trips().stream()
                        .filter(trip -> feed.calendars().get(trip.calendar()).include(day))
                        .filter(trip -> IntStream.range(0, trip.calls().size())
                                .anyMatch(call -> feed.stops()
                                        .get(trip.calls().stop(call))
                                        .station()
                                        .name()
                                        .equals("Nürnberg Hbf"))))
                .hasSize(trains);
    }
}
