package org.trasse.usecase.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.area.Area;
import org.trasse.model.history.StoredRun;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;

/** No train is lost, whatever its way through the area and the window. The railway is that of the stories. */
class EveryTrainTest {
    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    Path folder;

    @BeforeAll
    static void open() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
        scratch.close();
    }

    /** A train is written as "RB 1>RB 2: A 07:00, C 07:15-07:16, D", where RB 2 is what it goes on as. */
    private Path area(String boundary, String window, String tables, String... trains) throws IOException {
        var names = new StringBuilder("train,category,date,continues_as\n");
        var calls = new StringBuilder("train,stop,arrival,departure\n");
        for (String train : trains) {
            String[] name = train.split(": ", 2)[0].split(">", 2);
            names.append(String.join(
                            ",", name[0], name[0].split(" ", 2)[0], "2026-03-02", name.length > 1 ? name[1] : ""))
                    .append('\n');
            for (String call : train.split(": ", 2)[1].split(", ", -1)) {
                String[] times = call.contains(" ") ? call.split(" ", 2)[1].split("-", 2) : new String[] {""};
                calls.append(String.join(",", name[0], call.split(" ", 2)[0], times[0], times[times.length - 1]))
                        .append('\n');
            }
        }
        Files.writeString(folder.resolve("trains.csv"), names);
        Files.writeString(folder.resolve("calls.csv"), calls);
        List<String> network = new ArrayList<>();
        Stream.of("points", "line-points", "sections", "tracks")
                .forEach(table ->
                        network.add(TestUser.STORY.resolve(table + ".csv").toString()));
        for (String table : tables.isEmpty() ? List.<String>of() : List.of(tables.split(";", -1))) {
            network.add(Files.writeString(folder.resolve(network.size() + ".csv"), table)
                    .toString());
        }
        return Files.writeString(
                folder.resolve("area.yaml"),
                "{name: own, infrastructure: %s, timetable: [trains.csv, calls.csv], centre: Celle, boundary: [%s], window: {from: 2026-03-02 %s, to: 2026-03-02 %s}}"
                        .formatted(network, boundary, window.substring(0, 5), window.substring(6)));
    }

    private Areas.Check check(Path area) {
        return new Areas(trasse.workspace()).check(new AreaRef.File(area, null));
    }

    private List<String> ways(Path area) {
        Areas.Check check = check(area);
        assertThat(check.leftOut()).isEmpty();
        return check.set().trains().stream()
                .map(train -> train.name() + " "
                        + train.stops().stream().map(BookedStop::point).collect(Collectors.joining()))
                .toList();
    }

    @Test
    void aTrainIsInTheAreaEachTimeThatItEnters() throws IOException {
        assertThat(ways(area(
                        "Berg, Dorf",
                        "07:00-10:00",
                        "",
                        "RB 1>RB 2: D 07:00, C, B, A 07:25",
                        "RB 2: A 07:40, B, C, D",
                        "RB 3: C 08:30, A 08:45-08:55, C 09:10",
                        "RB 4>RB 5: C 09:20, B 09:28",
                        "RB 5: B 09:40, C")))
                .containsExactly("RB 1 DCB", "RB 2 BCD", "RB 3 (1) CB", "RB 3 (2) BC", "RB 4/5 CBC");
    }

    @Test
    void soIsOneThatHasNoTimeWithinTheWindow() throws IOException {
        assertThat(ways(area(
                        "Aue, Dorf",
                        "07:05-07:10",
                        "",
                        "RE 1: A 07:00, D 07:20",
                        "RB 2: D 06:00, C 06:10-08:00, D",
                        "RB 3>RB 4: A 06:20, B 06:30",
                        "RB 4: B 07:30, A",
                        "RB 5: A 07:10, B",
                        "RB 6: B 06:40, A")))
                .containsExactlyInAnyOrder("RE 1 AD", "RB 2 DCD", "RB 3/4 ABA");
    }

    @Test
    void twoStopsAtOnePointAreOneCall() throws IOException {
        Areas.Check check = check(area(
                "Aue, Dorf",
                "07:00-08:00",
                "eva,name,points\n1,Markt,C\n2,Messe,C",
                "RB 1: B 07:00, Markt 07:09-07:10, Messe 07:12-07:20, D"));

        assertThat(check.set().trains().get(0).stops().get(1))
                .extracting(BookedStop::arrival, BookedStop::departure)
                .containsExactly(7 * 3600 + 9 * 60, 7 * 3600 + 20 * 60);
        assertThat(check.warnings()).isEmpty();
    }

    @Test
    void aVehicleTurnsWithoutAPublishedArrivalAndALinkThatCannotHoldIsNamed() throws IOException {
        Path area = area(
                "Aue, Dorf",
                "07:00-10:00",
                "",
                "RB 1>RB 2: A 07:00, C",
                "RB 2: C 07:30, A",
                "RB 3>RB 4: A 08:00, C 08:15",
                "RB 4: B 08:40, A");

        assertThat(ways(area)).containsExactly("RB 1/2 ACA", "RB 3 AC", "RB 4 BA");
        assertThat(check(area).warnings())
                .anyMatch(warning ->
                        warning.startsWith("RB 3 is booked to go on as RB 4, but that begins at another point"));
    }

    @Test
    void aLineMayBeARing() throws IOException {
        String ring =
                "point,name\nX,Xanten\nY,Ypern\nZ,Zell;line,point,position_m\n9,D,0\n9,X,5000\n9,Y,10000\n9,Z,15000\n9,D,20000;line,from_m,to_m,speed_kmh,tracks,electrification\n9,0,20000,100,2,overhead";
        ProfileSet set = check(area("Aue, Xanten, Zell", "07:00-08:00", ring, "RB 1: Z 07:00, D", "RB 2: X 07:30, D"))
                .set();

        assertThat(RunningTimes.of(set)).extracting(RunningTimes.Run::lengthM).containsExactly(5000, 5000);
    }

    @Test
    void aTrainThatStallsIsNamedWithThePlaceAndTheGradient() throws IOException {
        Areas.Check check = check(area(
                "Aue, Dorf",
                "07:00-08:00",
                "line,from_m,to_m,gradient_permille\n1,21000,29000,40",
                "GZ 1: C 07:00, D",
                "RB 2: C 07:30, D"));

        assertThat(check.leftOut())
                .singleElement()
                .asString()
                .contains("GZ 1", "on line 1", "km after Celle (C) towards Dorf (D)", "40 per mille");
        assertThat(check.set().trains()).hasSize(1);
    }

    @Test
    void aTrainThatWouldStallUnderARestrictionPassesWhenThatIsOver() throws IOException {
        Path area = area(
                "Aue, Dorf",
                "07:00-08:00",
                "line,from_m,to_m,gradient_permille\n1,6000,7200,25",
                "RB 1: A 07:00, B",
                "GZ 2: A 07:10, B");
        Path situation = Files.writeString(
                folder.resolve("slow.yaml"),
                "speedRestrictions: [{line: 1, fromM: 5000, toM: 6100, speedKmh: 10, to: '08:00'}]");
        StoredRun run = trasse.dispatch(new AreaRef.File(area, null), null, situation);

        assertThat(trasse.runs().timetable(run).calls())
                .filteredOn(call -> call.time().stop().point().equals("B"))
                .extracting(call -> call.time().actual().lastS() > 8 * 3600)
                .containsExactly(false, true);
    }

    @Test
    void whatMakesResultsDoubtfulComesWithItsPlaceAndIsKeptWithTheRun() throws IOException {
        Path area = area(
                "Aue, Dorf, Nord", "07:00-10:00", "", "RE 1: A 07:00, D 07:05", "RB 2: E 08:00, F", "RB 3: N 08:30, C");

        assertThat(check(area).doubts())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("RE 1 by ", "the run from Aue to Dorf takes longer than is published"),
                        second -> assertThat(second).contains("Trains reverse at", "no booked stop", "RB 3"));
        assertThat(trasse.dispatch(new AreaRef.File(area, null), null, null).doubts())
                .isEqualTo(check(area).doubts());
    }

    @Test
    void initWritesAnAreaFileThatRunsAsItIs() throws IOException {
        area("Aue", "07:00-08:00", "", "RB 1: A 16:10, B, C 16:25, D", "RB 2: D 17:00, C 17:08, E, B, A");
        List<Path> network = Stream.of("points", "line-points", "sections", "tracks")
                .map(table -> TestUser.STORY.resolve(table + ".csv"))
                .toList();
        List<Path> timetable = List.of(folder.resolve("trains.csv"), folder.resolve("calls.csv"));
        Path out = folder.resolve("mine: \"new\".yaml");
        var request = new Areas.Start("Celle", network, timetable, 8, null, null, out);

        Area area = new Areas(trasse.workspace()).start(request).area();

        assertThat(area.boundary()).containsExactly("Berg", "Dorf");
        assertThat(area.from() + "/" + area.to()).isEqualTo("2026-03-02T16:00/2026-03-02T18:00");
        assertThat(trasse.dispatch(new AreaRef.File(out, null), null, null)
                        .input()
                        .trainNumbers())
                .hasSize(2);
        TestUser.assertRefused(() -> new Areas(trasse.workspace()).start(request), "exists and is not overwritten");
        TestUser.assertRefused(
                () -> new Areas(trasse.workspace())
                        .start(new Areas.Start("Cele", network, timetable, 8, null, null, folder.resolve("b.yaml"))),
                "Did you mean 'Celle'?");
    }

    @Test
    void aTrainFromOffTheNetworkEntersAtTheEndOfALineAndCoupledTripsMakeEachOthersStops() throws IOException {
        Path feed = Files.createDirectory(folder.resolve("gtfs"));
        Map<String, String> tables = Map.of(
                "stops",
                        "stop_id,stop_name,stop_lat,stop_lon\na,Aue,50,10\nb,Berg,50,10.14\nc,Celle,50,10.28\nd,Dorf,50,10.42\nw,Weit,50,9",
                "routes", "route_id,route_short_name,route_type\nr,RE 1,2",
                "calendar_dates", "service_id,date,exception_type\ns,20260302,1",
                "trips", "route_id,service_id,trip_id,trip_short_name\nr,s,1,1\nr,s,2,2\nr,s,3,3",
                "stop_times",
                        "trip_id,stop_sequence,stop_id,arrival_time,departure_time\n1,1,w,6:30,6:30\n1,2,c,7:30,7:30\n"
                                + "2,1,a,8:00,8:00\n2,2,c,8:15,8:16\n2,3,d,8:24,8:24\n3,1,a,8:00,8:00\n3,2,b,8:07,8:08\n3,3,c,8:15,8:15");
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Files.writeString(feed.resolve(table.getKey() + ".txt"), table.getValue());
        }
        Path area = area("Aue, Dorf", "07:00-09:00", "");

        assertThat(ways(Files.writeString(area, Files.readString(area).replace("[trains.csv, calls.csv]", "gtfs"))))
                .containsExactly("RE 1 AC", "RE 2 ABCD");
    }
}
