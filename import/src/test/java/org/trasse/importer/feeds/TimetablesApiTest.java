package org.trasse.importer.feeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trasse.testing.FeedServer.API_KEY;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.model.RailwayClock;
import org.trasse.testing.FeedServer;
import org.trasse.testing.FeedServer.Fault;
import org.trasse.testing.Waiting;

/** The client against a server of our own, on a clock that runs a thousand times as fast. */
class TimetablesApiTest {
    private static final Instant START = Instant.parse("2026-03-02T06:00:00Z");
    private static final String CHANGES =
            "<timetable station='Celle'><s id='1-2603020700-3'><dp ct='2603020721'/></s></timetable>";

    private final FeedServer server =
            new FeedServer().serve("/fchg/8000064", CHANGES).serve("/rchg/8000064", "<timetable/>");
    private final RailwayClock clock = RailwayClock.from(START, 1000);
    private final List<String> missing = new ArrayList<>();

    TimetablesApiTest() throws IOException {
        clock.stopAt(START);
    }

    @AfterEach
    void close() {
        server.close();
    }

    private TimetablesApi api(Duration patience) {
        return new TimetablesApi(List.of("8000064"), server.environment(), new Fetcher(patience), clock);
    }

    private TimetablesApi api() {
        return api(Duration.ofSeconds(60));
    }

    @Test
    void fullChangesComeFirstAndAfterEachGap() throws Exception {
        LiveFeed feed = api().changes().get(0);
        List<Answer.Kind> kinds = new ArrayList<>();
        for (int atS : List.of(0, 30, 90, 200, 230)) {
            clock.stopAt(START.plusSeconds(atS));
            kinds.add(feed.ask().kind());
        }
        assertThat(kinds).hasToString("[fchg, rchg, rchg, fchg, rchg]");
    }

    @Test
    void anAnswerThatIsLostCountsTowardsTheGap() throws Exception {
        LiveFeed feed = api().changes().get(0);
        feed.ask();
        clock.stopAt(START.plusSeconds(60));
        server.fail(Fault.DAMAGED);
        assertThatThrownBy(feed::ask).isInstanceOf(FeedFailure.class);
        clock.stopAt(START.plusSeconds(120));
        assertThat(feed.ask().kind()).isEqualTo(Answer.Kind.FCHG);
    }

    @ParameterizedTest
    @CsvSource({
        "UNAUTHORIZED, refuses the credentials",
        "NOT_FOUND, status 404",
        "TOO_MANY, asked too often",
        "SERVER_ERROR, status 503",
        "REDIRECT, does not follow",
        "EMPTY, is empty",
        "CUT_OFF, broke off",
        "DAMAGED, cut off",
        "STALL, has not answered in full",
        "ENDLESS, limit of 16 MB"
    })
    void eachFaultIsNamedWithoutTheKey(Fault fault, String message) {
        LiveFeed feed =
                api(Duration.ofSeconds(fault == Fault.STALL ? 1 : 60)).changes().get(0);
        server.fail(fault);

        assertThatThrownBy(feed::ask)
                .isInstanceOf(FeedFailure.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining(API_KEY)
                .hasNoCause();
        assertThat(server.requests()).containsExactly("/fchg/8000064");
    }

    @Test
    void anAnswerThatRepeatsTheKeyIsNotKept() {
        server.serve("/fchg/8000064", "<timetable station='" + API_KEY + "'/>");
        assertThatThrownBy(api().changes().get(0)::ask).hasMessageContaining("repeats the credentials");
    }

    @Test
    void planFilesAreFetchedOnceAndTriedAgainAndAMissingOneIsNamed() throws Exception {
        server.serve("/plan/8000064/260302/07", CHANGES).fail(Fault.SERVER_ERROR);
        TimetablesApi api = api();

        assertThat(api.between(START, START.plusSeconds(7200), missing::add)).hasSize(1);
        assertThat(api.between(START, START.plusSeconds(3600), missing::add)).hasSize(1);
        assertThat(server.requests())
                .containsExactly("/plan/8000064/260302/07", "/plan/8000064/260302/07", "/plan/8000064/260302/08");
        assertThat(missing).singleElement().asString().contains("8000064/260302/08");
    }

    @Test
    void requestsKeepToSixtyAMinute() throws Exception {
        clock.runUntil(Instant.MAX, 100);
        api().between(START, START.plusSeconds(20 * 3600), missing::add);

        assertThat(server.requests()).hasSize(20);
        assertThat(Duration.between(START, clock.now())).isGreaterThan(Duration.ofSeconds(19));
    }

    @Test
    void theHoursFollowTheClocks() {
        assertThat(PlanFiles.hours(Instant.parse("2026-03-28T22:30:00Z"), Instant.parse("2026-03-29T01:30:00Z")))
                .containsExactly("260328-23", "260329-00", "260329-01", "260329-03");
        assertThat(PlanFiles.hours(Instant.parse("2026-10-24T23:00:00Z"), Instant.parse("2026-10-25T03:00:00Z")))
                .containsExactly("261025-01", "261025-02", "261025-03");
    }

    @Test
    void theWaitDoublesUpToFiveMinutesAndHeedsTheServer() {
        server.fail(Fault.TOO_MANY, Fault.EMPTY, Fault.EMPTY, Fault.EMPTY, Fault.EMPTY, Fault.EMPTY);
        List<Long> waitsS = new CopyOnWriteArrayList<>();
        var listener = new Polling.Listener() {
            @Override
            public void answered(Answer answer) {
                waitsS.add(0L);
            }

            @Override
            public void failed(String feed, String why, Instant nextTry) {
                waitsS.add(Duration.between(START, nextTry).toSeconds());
            }
        };
        try (var polling = new Polling(api().changes(), clock, listener)) {
            Waiting.until("an answer", () -> waitsS.contains(0L));
        }
        assertThat(waitsS).startsWith(120L, 60L, 120L, 240L, 300L, 300L, 0L);
    }

    @Test
    void badSettingsAreRefusedWithoutBeingRepeated() {
        var fetcher = new Fetcher(Duration.ofSeconds(1));
        assertThatThrownBy(() -> new TimetablesApi(List.of("8000064"), Map.of(), fetcher, clock))
                .hasMessageContaining("TRASSE_TIMETABLES_API_KEY");
        assertThatThrownBy(() -> new TimetablesApi(List.of("Celle"), server.environment(), fetcher, clock))
                .hasMessageContaining("EVA number");
        assertThatThrownBy(() -> new TimetablesApi(
                        List.of("8000064"), Map.of("TRASSE_TIMETABLES_API_KEY", "one\ntwo"), fetcher, clock))
                .hasMessageContaining("line break")
                .hasMessageNotContaining("two");
        assertThatThrownBy(() -> new RealtimeFeed(1, "file:///feed?key=hidden", Map.of(), fetcher, clock))
                .hasMessageContaining("https://host/path")
                .hasMessageNotContaining("hidden");
    }
}
