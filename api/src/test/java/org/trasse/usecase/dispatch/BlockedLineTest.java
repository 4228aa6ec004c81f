package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.usecase.TestUser.STORY;
import static org.trasse.usecase.TestUser.assertRefused;
import static org.trasse.usecase.TestUser.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.api.Cycle;
import org.trasse.api.Dispatcher;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.sheet.Contingency;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.Imports;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.study.Contingencies;
import org.trasse.usecase.study.Studies;

/** The line from Celle to Dorf is blocked. RB 1 is at Celle at 00:00, and RB 2 is booked to come from Dorf and leave Celle at 00:28. */
class BlockedLineTest {
    private static final String BLOCKED = "closures: [{between: [Celle, Dorf], line: 1, from: 23:30, to: 03:30}]\n";
    private static final String ALLOWED = BLOCKED + "allow: [shortTurn, cancel]\n";

    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    Path folder;

    @BeforeAll
    static void preprocess() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        trasse.preprocess(STORY.resolve("area.yaml"), null);
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
        scratch.close();
    }

    private Path write(String situation) throws IOException {
        return Files.writeString(folder.resolve("situation.yaml"), situation);
    }

    /** Also checks that the run is loaded as it was stored. */
    private StoredRun dispatch(String situation) throws IOException {
        StoredRun run = trasse.dispatch(stored("story"), null, write(situation));
        assertThat(RunJson.of(trasse.runs().load(run.id()))).isEqualTo(RunJson.of(run));
        return run;
    }

    private static List<List<String>> changes(int run) {
        return trasse.rows("select train, kind, point, coalesce(becomes, '') from service_change where run_id = " + run
                + " order by 1, 2, 3");
    }

    @Test
    void withoutAllowTrainsOnlyWait() throws IOException {
        StoredRun run = dispatch(BLOCKED);

        assertThat(changes(run.id())).isEmpty();
        assertThat(RunJson.of(run).has("sheet")).isFalse();
        assertThat(run.solution().plan().cost()).isGreaterThan(2 * 3 * 3600);
    }

    @Test
    void aTurnIsInTheOrdersOnTheSheetAndInTheHistory() throws IOException {
        StoredRun run = dispatch(ALLOWED);
        JsonNode json = RunJson.of(run);

        assertThat(json.get("delay").asInt()).isZero();
        assertThat(json.get("cost")).isEqualTo(json.get("lowerBound"));
        assertThat(json.get("servicePrice").asLong()).isEqualTo(json.get("cost").asLong());
        assertThat(json.get("orders").findValuesAsText("kind")).contains("shortTurned", "cancelled");
        assertThat(json.get("sheet").findValuesAsText("text")).contains("1 train turns at Celle");
        assertThat(changes(run.id())).contains(List.of("RB 1", "shortTurned", "Celle", "RB 2"));
        assertThat(trasse.rows("select point, lost_calls from sheet_stop where run_id = " + run.id()))
                .containsExactly(List.of("Dorf", "2"));
        assertThat(trasse.runs().timetable(run).calls())
                .filteredOn(call -> call.change() != null)
                .map(call -> call.train() + " " + call.time().stop().point() + " " + call.change())
                .containsExactlyInAnyOrder("RB 1 C ends", "RB 1 D cancelled", "RB 2 D cancelled", "RB 2 C begins");
    }

    @Test
    void anExportedProblemHasTheChangesFixedAndTheirPriceInIt() throws IOException {
        StoredRun run = dispatch(ALLOWED);
        new Imports(trasse.workspace())
                .problem(
                        Files.writeString(
                                folder.resolve("problem.json"), trasse.runs().problemFile(run)),
                        "turned");

        assertThat(trasse.dispatch(stored("turned"), null, null)
                        .solution()
                        .plan()
                        .cost())
                .isEqualTo(run.solution().plan().cost());
    }

    @Test
    void aTurnThatIsRefusedIsNotMade() throws IOException {
        JsonNode first = RunJson.of(dispatch(ALLOWED));
        JsonNode turn = first.get("orders")
                .valueStream()
                .filter(order -> order.get("kind").asText().equals("shortTurned"))
                .findFirst()
                .orElseThrow();
        StoredRun refused =
                dispatch(ALLOWED + "refused: [{run: " + first.get("run") + ", order: " + turn.get("order") + "}]");

        assertThat(changes(refused.id())).doesNotContain(List.of("RB 1", "shortTurned", "Celle", "RB 2"));
        assertThat(refused.solution().plan().cost())
                .isGreaterThan(first.get("cost").asLong());
    }

    @Test
    void aTrainThatMustNotBeCancelledWaits() throws IOException {
        StoredRun run = dispatch(
                BLOCKED + "allow: cancel\nservicePrices: [{category: RB, cancel: 60}, {train: RB 2, cancel: 1000000}]");

        assertThat(changes(run.id())).map(row -> row.get(0)).containsOnly("RB 1");
    }

    @Test
    void aTrainThatIsOnTheBlockedLineIsLetOutAndNamed() throws IOException {
        dispatch(ALLOWED + "now: 00:04\ntrains: [{train: RB 1, towards: Dorf}]");

        assertThat(trasse.notes()).contains("RB 1 is within");
    }

    @Test
    void inAReplayTrainsRunThroughIfTheLineOpensSooner() throws IOException {
        String revised =
                "allow: [shortTurn, cancel]\nclosures: [{between: [Celle, Dorf], line: 1, known: 23:30, to: 03:30, revised: [{known: %s, to: %s}]}]";

        assertThat(changes(replay(revised.formatted("23:35", "23:55")).run())).isEmpty();
        Replay.Realised turned = replay(revised.formatted("01:00", "01:30"));
        assertThat(changes(turned.run())).contains(List.of("RB 1", "shortTurned", "Celle", "RB 2"));
        assertThat(turned.servicePriceS())
                .isPositive()
                .isEqualTo(RunJson.of(trasse.runs().load(turned.run()))
                        .get("servicePrice")
                        .asLong());
    }

    private Replay.Realised replay(String situation) throws IOException {
        var request = new Replay.Request(
                stored("story"),
                write(situation),
                null,
                null,
                600,
                3600,
                900,
                null,
                "01:15",
                Prices.NONE,
                TestUser.SETTINGS);
        return new Replay(trasse.workspace(), request).run((set, cycle) -> {}).realised();
    }

    @Test
    void aProgramGetsTheChangesAsOrdersAndCanRefuseThem() throws IOException {
        try (Dispatcher dispatcher = Dispatcher.of("story")
                .database(scratch.address().urlWithPassword())
                .situation(write(ALLOWED))
                .open()) {
            Cycle cycle = dispatcher.cycle(LocalDateTime.of(2026, 3, 2, 23, 40));
            Cycle.Order turn = cycle.orders().stream()
                    .filter(order -> order.kind().equals("shortTurned"))
                    .findFirst()
                    .orElseThrow();

            assertThat(cycle.calls())
                    .filteredOn(call -> call.train().equals("RB 1"))
                    .map(Cycle.Call::point)
                    .containsExactly("A", "B", "C");
            assertThat(dispatcher.refuse(turn).orders()).map(Cycle.Order::text).doesNotContain(turn.text());
        }
    }

    @Test
    void aContingencyStudyRanksTheSectionsAndReusesItsRuns() {
        var request = new Contingencies.Request(
                stored("story"),
                "23:30",
                7200,
                Set.of(ServiceMeasure.values()),
                List.of(List.of("Aue", "Celle")),
                10,
                2,
                Studies.RunOn.ALL);
        List<Contingency.Result> ranked =
                new Contingencies(trasse.workspace()).run(request).sections();

        assertThat(ranked.get(0).section()).isEqualTo(new Contingency.Section("A", "B", List.of()));
        assertThat(ranked.get(0).harm().lostCalls()).isPositive();
        assertThat(ranked)
                .filteredOn(result -> result.section().from().equals("B")
                        && result.section().to().equals("C"))
                .singleElement()
                .satisfies(result -> {
                    assertThat(result.harm().lostCalls()).isZero();
                    assertThat(result.harm().summary()).contains("diverted");
                });
        assertThat(new Contingencies(trasse.workspace()).run(request).sections())
                .isEqualTo(ranked);
    }

    @Test
    void mistakesInWhatIsAllowedAreNamed() {
        assertRefused(() -> dispatch("allow: [shortTurns]"), "allow[0]", "skipStops, shortTurn, cancel");
        assertRefused(() -> dispatch("allow: cancel\nturnTime: 4 min"), "turnTime", "'shortTurn' is not under 'allow'");
        assertRefused(() -> dispatch("allow: cancel\nservicePrices: [{train: RB 1}]"), "servicePrices[0]", "no price");
        assertRefused(
                () -> dispatch("allow: cancel\nservicePrices: [{train: RB 1, cancel: -5}]"), "servicePrices[0].cancel");
    }
}
