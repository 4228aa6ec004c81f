package org.trasse.usecase.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.usecase.live.Shuttle.update;

import com.google.protobuf.TextFormat;
import com.google.transit.realtime.GtfsRealtime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.history.StoredRun;
import org.trasse.model.profile.TrainNames;
import org.trasse.model.run.Scenario;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.history.Runs;

/** Feed messages of GTFS Realtime as situations. RE 207 leaves Aue at 07:36, Berg at 07:44 and Celle at 07:52. */
class RealtimeStoriesTest {
    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    static Path folder;

    @BeforeAll
    static void preprocess() throws Exception {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        trasse.preprocess(
                Shuttle.write(folder, "shuttle", "2026-03-02 07:25", "2026-03-02 08:25")
                        .path(),
                TestUser.STORY);
    }

    @AfterAll
    static void close() throws Exception {
        trasse.close();
        scratch.close();
    }

    private static StoredRun dispatch(String time, String entities) throws IOException {
        var message = GtfsRealtime.FeedMessage.newBuilder();
        TextFormat.merge(Shuttle.message(time, entities), message);
        return trasse.dispatch(
                TestUser.stored("shuttle"),
                null,
                Files.write(folder.resolve("feed"), message.build().toByteArray()));
    }

    /** Its stops with their tracks, and the minute in which it leaves each, or arrives at the last. */
    private static String way(StoredRun run, String train) {
        Runs.Timetable timetable = trasse.runs().timetable(trasse.runs().load(run.id()));
        return timetable.calls().stream()
                .filter(call -> call.train().equals(train) && call.change() == null)
                .map(call -> {
                    StopTime.At at = call.time().actual();
                    int timeS = at.departureS().orElseGet(() -> at.arrivalS().orElseThrow());
                    return call.time().stop().point() + at.track() + ":"
                            + timetable.set().clock().local(timeS).getMinute();
                })
                .collect(Collectors.joining(" "));
    }

    private static int entryDelayS(StoredRun run) {
        Scenario scenario = run.input().railway().orElseThrow();
        return scenario.entryDelaysS()
                .get(new TrainNames(scenario.set()).find("RE 207").orElseThrow());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            delay: 300                                                                                    | 300
            stop_time_update { stop_sequence: 0 departure { delay: 240 } }                                | 240
            stop_time_update { stop_id: 'W' departure { time: @07:31 } }                                  | 180
            stop_time_update { stop_sequence: 0 departure { delay: 900 time: @07:30 } }                   | 120
            stop_time_update { stop_sequence: 0 arrival { delay: 200 } }                                  | 200
            delay: 600 stop_time_update { stop_sequence: 0 departure { delay: 60 } }                      | 60
            stop_time_update { stop_sequence: 10 departure { delay: -120 } }                              | 0
            delay: 600 stop_time_update { stop_sequence: 0 schedule_relationship: NO_DATA }               | 0
            delay: 420 stop_time_update { stop_sequence: 0 schedule_relationship: SKIPPED }               | 420
            stop_time_update { stop_sequence: 0 departure { delay: 2000000 } }                            | 0
            """)
    void aDelayIsCarriedOnwardAsTheStandardSays(String update, int delayS) throws IOException {
        assertThat(entryDelayS(dispatch("07:00", update("re7", update)))).isEqualTo(delayS);
    }

    @Test
    void aStatedDepartureHoldsTheTrainAndACarriedOneLetsItMakeUpTime() throws IOException {
        String late = "stop_time_update { stop_sequence: 0 departure { delay: 300 } }";
        assertThat(dispatch("07:00", update("re7", late)).solution().plan().cost())
                .isBetween(1L, 299L);
        assertThat(way(
                        dispatch(
                                "07:00",
                                update(
                                        "re7",
                                        late + "stop_time_update { stop_sequence: 30 departure { time: @08:10 } }")),
                        "RE 207"))
                .contains("C3:10");
    }

    @Test
    void aTrainRunsThroughASkippedStopAndEndsBeforeASkippedLastOne() throws IOException {
        String skipped = "stop_time_update { stop_sequence: %d schedule_relationship: SKIPPED }";
        assertThat(way(dispatch("07:00", update("re7", skipped.formatted(20))), "RE 207"))
                .matches("A3:3\\d C3:52 D2:5\\d");
        assertThat(way(dispatch("07:00", update("re7", skipped.formatted(40))), "RE 207"))
                .matches("A3:36 B3:44 C3:5\\d");
    }

    @Test
    void anAssignedPlatformIsTakenThoughNoTripOfTheFeedUsesIt() throws IOException {
        assertThat(way(
                        dispatch(
                                "07:00",
                                update(
                                        "re7",
                                        "stop_time_update { stop_sequence: 30 stop_time_properties { assigned_stop_id: 'C1' } }")),
                        "RE 207"))
                .contains("C1:52");
        assertThat(way(
                        dispatch("07:00", update("re7", "stop_time_update { stop_id: 'C1' departure { delay: 0 } }")),
                        "RE 207"))
                .contains("C1:52");
    }

    @Test
    void aCancellationIsOfItsOwnDayAlone() throws IOException {
        String cancelled =
                "entity { id: '1' trip_update { trip { trip_id: 're7' start_date: '%s' schedule_relationship: CANCELED } } }";
        assertThat(way(dispatch("07:00", cancelled.formatted("20260302")), "RE 207"))
                .isEmpty();
        assertThat(way(dispatch("07:00", cancelled.formatted("20260303")), "RE 207"))
                .startsWith("A3:36");
        assertThat(trasse.notes()).contains("has no such trip: re7");
    }

    @Test
    void addedAndDuplicatedTripsBecomeExtraTrains() throws IOException {
        StoredRun run = dispatch("07:00", """
                entity { id: '1' trip_update { trip { trip_id: 'x' schedule_relationship: ADDED } vehicle { label: 'RE 900' }
                  stop_time_update { stop_id: 'A3' departure { time: @08:05 } } stop_time_update { stop_id: 'B3' arrival { time: @08:12 } } } }
                entity { id: '2' trip_update { trip { trip_id: 're7' schedule_relationship: DUPLICATED }
                  trip_properties { trip_id: '777' start_date: '20260302' start_time: '07:38:00' } } }
                entity { id: '3' trip_update { trip { trip_id: 'far' schedule_relationship: ADDED } stop_time_update { stop_id: 'W' departure { time: @08:05 } } } }
                """);

        assertThat(way(run, "RE 900")).matches("A3:5 B3:1\\d");
        assertThat(way(run, "RE 777")).startsWith("A3:46 B3:54");
        assertThat(trasse.notes()).contains("no two timed stops in the area: far");
    }

    @Test
    void aVehiclePositionGivesTheDelayAndTheMessageTheTime() throws IOException {
        String vehicle = "entity { id: '1' vehicle { trip { trip_id: 're7' } %s } }";
        StoredRun standing =
                dispatch("07:50", vehicle.formatted("current_stop_sequence: 20 current_status: STOPPED_AT"));
        assertThat(standing.input().railway().orElseThrow().constraints().nowS())
                .isEqualTo(7 * 3600 + 50 * 60);
        assertThat(way(standing, "RE 207")).contains("B3:50");
        // Halfway from Aue to Berg, where it should have been at about 07:39:30.
        assertThat(entryDelayS(dispatch("07:50", vehicle.formatted("position { latitude: 50.001 longitude: 10.07 }"))))
                .isBetween(570, 690);
    }

    @Test
    void underChangesAnOlderMessageDoesNotUndoANewerOne() throws IOException {
        Files.writeString(folder.resolve("new.txt"), Shuttle.message("07:10", update("re7", "delay: 120")));
        Files.writeString(folder.resolve("old.txt"), Shuttle.message("07:05", update("re7", "delay: 900")));
        Path situation = Files.writeString(folder.resolve("both.yaml"), "changes: [{file: new.txt}, {file: old.txt}]");

        assertThat(entryDelayS(trasse.dispatch(TestUser.stored("shuttle"), null, situation)))
                .isEqualTo(120);
        assertThat(trasse.notes()).contains("newer ones have come before them: RE 207");
    }

    @Test
    void aDamagedMessageIsRefused() throws IOException {
        dispatch("07:00", update("re7", "delay: 120"));
        byte[] whole = Files.readAllBytes(folder.resolve("feed"));
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length - 3));
        Path empty = Files.write(folder.resolve("empty.pb"), new byte[0]);

        TestUser.assertRefused(() -> trasse.dispatch(TestUser.stored("shuttle"), null, cut), "cut", "damaged");
        TestUser.assertRefused(
                () -> trasse.dispatch(TestUser.stored("shuttle"), null, empty), "empty.pb", "it is empty");
    }
}
