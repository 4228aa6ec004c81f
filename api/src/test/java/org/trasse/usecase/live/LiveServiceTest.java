package org.trasse.usecase.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trasse.usecase.live.Running.published;
import static org.trasse.usecase.live.Shuttle.update;

import com.google.transit.realtime.GtfsRealtime;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.db.live.LiveStore;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.feeds.Recording;
import org.trasse.model.InputException;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.situation.Disturbance;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.FeedServer;
import org.trasse.testing.FeedServer.Fault;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.Waiting;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;

/** The live service on the {@link Shuttle}. */
class LiveServiceTest {
    /** RB 107 is going to leave Aue 20 minutes late, so RE 207 should go first. */
    private static final String RB_LATE =
            update("rb7", "stop_time_update { stop_sequence: 0 departure { time: @07:50 } }");

    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    Path folder;

    @BeforeAll
    static void open() throws Exception {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
    }

    @AfterAll
    static void close() throws Exception {
        trasse.close();
        scratch.close();
    }

    private AreaRef area(String name) throws IOException {
        return Shuttle.write(folder, name, "2026-03-02 07:00", "2026-03-02 09:00");
    }

    private static LiveRequest.Feeds feed(FeedServer server, double speed) {
        return new LiveRequest.Feeds(
                List.of(),
                List.of(server.address() + "/realtime?key=" + FeedServer.API_KEY),
                Map.of(),
                "2026-03-02 07:00",
                speed);
    }

    /** Takes for each answer the time at which it came, and its message. */
    private LiveRequest.Played recording(String... timesAndMessages) throws IOException {
        Path recorded = Files.createDirectories(folder.resolve("recorded"));
        for (int i = 0; i < timesAndMessages.length; i += 2) {
            Recording.write(
                    recorded,
                    new Answer(
                            Answer.Kind.REALTIME,
                            "1",
                            Shuttle.at(timesAndMessages[i]),
                            timesAndMessages[i + 1].getBytes(StandardCharsets.UTF_8)));
        }
        return new LiveRequest.Played(recorded, 10_000);
    }

    private static Instant departure(Board board, String trip, int sequence) {
        return Instant.ofEpochSecond(published(board, trip).orElseThrow().getStopTimeUpdateList().stream()
                .filter(call -> call.getStopSequence() == sequence)
                .findFirst()
                .orElseThrow()
                .getDeparture()
                .getTime());
    }

    @Test
    void anAcceptedOrderOutlivesARestartAndTheKeyIsKeptNowhere() throws Exception {
        AreaRef area = area("restarted");
        Path recorded = folder.resolve("recorded");
        try (var server = new FeedServer().serve("/realtime", Shuttle.message("07:00", RB_LATE))) {
            String text;
            try (var live = new Running(trasse, area, feed(server, 1), recorded)) {
                Board board = live.await("an order", plan -> plan.openOrders() > 0);
                text = board.orders().get(0).text();
                assertThat(text).contains("Let RE 207 go before RB");
                assertThat(departure(board, "rb7", 0)).isEqualTo(Shuttle.at("07:50"));

                int run =
                        live.service.decide("{\"accept\": \"" + board.orderIds().get(0) + "\"}");

                assertThat(trasse.ask("select decided from live_cycle where run_id = " + run))
                        .startsWith("t");
                assertThat(live.await(
                                        "the order as accepted",
                                        plan -> plan.orders().get(0).accepted())
                                .orderIds()
                                .get(0))
                        .isEqualTo(board.orderIds().get(0));
                assertThatThrownBy(() -> live.service.decide("{\"refuse\": \"gone\"}"))
                        .hasMessageContaining("no longer has this order");
            }
            server.fail(Fault.UNAUTHORIZED);
            try (var live = new Running(trasse, area, feed(server, 1), null)) {
                Board board = live.await("a plan", plan -> true);
                Waiting.until(
                        "the failure",
                        () -> live.service.status().feeds().get(0).failure().isPresent());

                assertThat(board.orders().get(0))
                        .matches(IssuedOrder::accepted)
                        .extracting(IssuedOrder::text)
                        .isEqualTo(text);
                assertThat(departure(board, "rb7", 0)).isEqualTo(Shuttle.at("07:50"));
                assertThat(LiveJson.health(live.service.status(), Optional.of(board))
                                .toString())
                        .contains("degraded", "status 401")
                        .doesNotContain(FeedServer.API_KEY);
            }
        }
        assertThat(trasse.notes()).contains("Going on from run").doesNotContain(FeedServer.API_KEY);
        try (var played = new Running(trasse, area, new LiveRequest.Played(recorded, 10_000), null).toItsEnd()) {
            assertThat(departure(played.boards.get(0), "rb7", 0)).isEqualTo(Shuttle.at("07:50"));
        }
    }

    @Test
    void aTrainThatGoesAgainstAnAcceptedOrderIsShownWhereItIs() throws Exception {
        var message = new AtomicReference<>(Shuttle.message("07:28", RB_LATE));
        try (var server =
                new FeedServer().serve("/realtime", () -> message.get().getBytes(StandardCharsets.UTF_8))) {
            var feeds = new LiveRequest.Feeds(
                    List.of(), List.of(server.address() + "/realtime"), Map.of(), "2026-03-02 07:28", 1);
            AreaRef area = area("ignored");
            try (var live = new Running(trasse, area, feeds, null)) {
                live.service.decide("{\"accept\": \""
                        + live.await("an order", plan -> plan.openOrders() > 0)
                                .orderIds()
                                .get(0) + "\"}");
            }
            message.set(Shuttle.message(
                    "07:33", update("rb7", "stop_time_update { stop_sequence: 0 departure { time: @07:32 } }")));
            try (var live = new Running(
                    trasse,
                    area,
                    new LiveRequest.Feeds(List.of(), feeds.addresses(), Map.of(), "2026-03-02 07:33", 1),
                    null)) {
                Board board = live.await(
                        "a contradiction", plan -> !plan.contradictions().isEmpty());

                assertThat(board.contradictions().get(0).contradiction().description())
                        .contains("has gone before RE 207", "although the order was accepted");
                assertThat(departure(board, "rb7", 0)).isEqualTo(Shuttle.at("07:32"));
                assertThat(board.orders()).noneMatch(IssuedOrder::accepted);
            }
        }
    }

    @Test
    void lateRepeatedStaleAndDamagedAnswersDoNoHarm() throws Exception {
        String other = update("rb7", "stop_time_update { stop_sequence: 0 departure { time: @07:59 } }");
        LiveRequest.Played played = recording(
                "07:11", Shuttle.message("07:11", RB_LATE),
                "07:12", Shuttle.message("07:11", RB_LATE),
                "07:13", Shuttle.message("07:10", other),
                "07:14", Shuttle.message("06:50", other),
                "07:15", Shuttle.message("09:00", other),
                "07:16", "<html>Gateway timeout",
                "07:17", Shuttle.message("07:17", ""));
        try (var live = new Running(trasse, area("untidy"), played, null).toItsEnd()) {
            assertThat(live.boards)
                    .extracting(board -> departure(board, "rb7", 0))
                    .containsOnly(Shuttle.at("07:50"));
            assertThat(live.boards).extracting(Board::reports).startsWith(1).containsOnlyOnce(1);
            assertThat(live.service.status().feeds().get(0).failures()).isEqualTo(2);
            assertThat(live.service.status().problems()).isEmpty();
        }
    }

    @Test
    void twoTrainsOnOneTrackAreAContradictionAndStillGetAPlan() throws Exception {
        String both = update("rb7", "stop_time_update { stop_sequence: 10 departure { time: @07:45 } }")
                + update("re7", "stop_time_update { stop_sequence: 20 departure { time: @07:45 } }");
        try (var live = new Running(
                        trasse, area("crowded"), recording("07:45:10", Shuttle.message("07:45:10", both)), null)
                .toItsEnd()) {
            assertThat(live.boards.get(0).contradictions())
                    .singleElement()
                    .extracting(each -> each.contradiction().description())
                    .asString()
                    .contains("is reported leaving Berg at 07:45:00", "further back");
            Waiting.until(
                    "the cycle in the database",
                    () -> live.service.status().storedRun().isPresent());
            assertThat(
                            trasse.ask(
                                    "select count(*) from live_contradiction join live_cycle using (run_id) where area = 'crowded'"))
                    .isEqualTo("1");
        }
    }

    @Test
    void anAddedTripAndASkippedStopGetTheirProfilesInTheBackground() throws Exception {
        String news = update("re7", "stop_time_update { stop_sequence: 20 schedule_relationship: SKIPPED }")
                + "entity { id: '1' trip_update { trip { trip_id: 'RE900' schedule_relationship: ADDED } stop_time_update { stop_id: 'A3' departure { time: @07:50 } }"
                + " stop_time_update { stop_id: 'B3' arrival { time: @07:57 } } } }"
                + "entity { id: '2' trip_update { trip { trip_id: 'back6' schedule_relationship: CANCELED } } }";
        try (var server = new FeedServer().serve("/realtime", Shuttle.message("07:00", news));
                var live = new Running(trasse, area("added"), feed(server, 1), null)) {
            Board board = live.await(
                    "the added trip", plan -> published(plan, "RE900").isPresent());

            assertThat(published(board, "RE900").orElseThrow().getTrip().getScheduleRelationship())
                    .isEqualTo(GtfsRealtime.TripDescriptor.ScheduleRelationship.ADDED);
            assertThat(published(board, "re7").orElseThrow().getStopTimeUpdateList())
                    .extracting(call ->
                            call.getStopSequence() + " " + call.getStopId() + " " + call.getScheduleRelationship())
                    .containsExactly("10 A3 SCHEDULED", "20 B3 SKIPPED", "30 C3 SCHEDULED", "40 D2 SCHEDULED");
        }
    }

    @Slow
    @ParameterizedTest
    @CsvSource({"spring, 2026-03-28 21:00, 2026-03-29 06:00, 8", "autumn, 2026-10-24 21:00, 2026-10-25 05:00, 9"})
    void itRunsThroughMidnightAndTheChangeOfTheClocks(String name, String from, String to, int hours) throws Exception {
        var simulated = new LiveRequest.Simulated(new Disturbance(3, 0.5, 600), 0.2, 10_000, false);
        String notesBefore = trasse.notes();
        try (var live = new Running(trasse, Shuttle.write(folder, name, from, to), simulated, null).toItsEnd()) {
            List<Instant> times = live.boards.stream().map(Board::time).toList();
            assertThat(times).isSorted();
            assertThat(Duration.between(times.get(0), times.get(times.size() - 1))
                            .toMinutes())
                    .isBetween(60L * hours - 1, 60L * hours + 1);
            assertThat(live.boards)
                    .allMatch(board -> board.cycle().input().trainCount() > 0
                            && board.contradictions().isEmpty());
            assertThat(live.boards.stream()
                            .map(board -> board.window().all().profileSetId())
                            .distinct())
                    .hasSizeGreaterThan(3);
            assertThat(trasse.notes().substring(notesBefore.length())).doesNotContain("no plan", "could not");

            Waiting.until(
                    "all cycles in the database", () -> live.service.status().unstored() == 0);
            String older = "from live_cycle where area = '" + name + "' and planned_at < '"
                    + times.get(times.size() - 1).minusSeconds(2 * 3600) + "'";
            assertThat(Integer.parseInt(trasse.ask("select count(*) " + older)))
                    .isBetween(6 * (hours - 2), 6 * (hours - 2) + 1);
        }
    }

    @Test
    void oldCyclesGoWithTheirWindowsAndADecisionStaysForTheWholeTime() throws Exception {
        AreaRef area = area("thinned");
        Board board;
        try (var live = new Running(trasse, area, recording("07:00", Shuttle.message("07:00", "")), null).toItsEnd()) {
            board = live.boards.get(0);
        }
        LiveStore store = trasse.workspace().database().live("thinned", "test");
        Instant start = Shuttle.at("07:00");
        for (int minute : List.of(0, 1, 2, 10, 11, 70, 71, 72)) {
            store.save(
                    TestUser.SETTINGS,
                    board.outcome(),
                    new LiveStore.Entry(start.plusSeconds(60L * minute), 0, minute == 2, List.of()));
        }
        String kept =
                "select string_agg(to_char(planned_at at time zone 'Europe/Berlin', 'HH24:MI'), ' ' order by run_id) from live_cycle where source = 'test'";

        store.thin(Shuttle.at("08:15"), Duration.ofDays(1));
        assertThat(trasse.ask(kept)).isEqualTo("07:00 07:02 07:10 08:10 08:11 08:12");
        store.thin(start.plus(Duration.ofDays(2)), Duration.ofDays(1));
        assertThat(trasse.ask(kept)).isEqualTo("08:12");

        List<Integer> windows = new ArrayList<>(List.of(board.window().all().profileSetId()));
        for (String from : List.of("2026-03-04 15:00", "2026-03-05 15:00")) {
            try (var server = new FeedServer();
                    var live = new Running(
                            trasse,
                            area,
                            new LiveRequest.Feeds(
                                    List.of(), List.of(server.address() + "/realtime"), Map.of(), from, 1),
                            null)) {
                windows.add(live.await("a later window", plan -> true)
                        .window()
                        .all()
                        .profileSetId());
            }
        }
        store.thin(start.plus(Duration.ofDays(4)), Duration.ZERO);
        store.removeWindows(Set.of(windows.get(2)));
        // The first stays, because the last shares its rows.
        assertThat(trasse.rows("select profile_set_id from profile_set where area = 'thinned-live' order by 1"))
                .hasToString(List.of(List.of(windows.get(0)), List.of(windows.get(2)))
                        .toString());
        assertThat(trasse.runs()
                        .load(Integer.parseInt(trasse.ask("select max(run_id) from live_cycle where area = 'thinned'")))
                        .input()
                        .trainCount())
                .isPositive();
    }

    @Test
    void aSecondServiceForTheSameAreaIsRefusedUntilTheFirstHasEnded() throws Exception {
        AreaRef area = area("twice");
        LiveRequest.Played played = recording("07:00", Shuttle.message("07:00", ""));

        try (var other = new TestUser(scratch.address());
                var first = new Running(other, area, played, null).toItsEnd()) {
            assertThat(first.boards).isNotEmpty();
            TestUser.assertRefused(() -> new Running(trasse, area, played, null), "Another live service", "twice");
        }
        try (var second = new Running(trasse, area, played, null).toItsEnd()) {
            assertThat(second.boards).isNotEmpty();
        }
    }

    @Test
    void anAreaWithoutTrainsAtThatTimeIsRefused() throws Exception {
        try (var server = new FeedServer()) {
            var late = new LiveRequest.Feeds(
                    List.of(), List.of(server.address() + "/realtime"), Map.of(), "2030-01-01 12:00", 1);
            try (var live = new Running(trasse, area("expired"), late, null)) {
                assertThatThrownBy(live::toItsEnd)
                        .hasCauseInstanceOf(InputException.class)
                        .hasMessageContaining("No train of the GTFS feed runs");
            }
        }
    }
}
