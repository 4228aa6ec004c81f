package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trasse.usecase.TestUser.STORY;
import static org.trasse.usecase.TestUser.assertRefused;
import static org.trasse.usecase.TestUser.stored;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.orders.Prices;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Imports;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Runs;

/** Situations on the small railway that is sketched in its area file. RB 1 runs from Aue at 23:45 to Dorf at 00:08. */
class SituationStoriesTest {

    /** Setting the route and seeing the signal, before a standing train can leave. */
    private static final int LEAD_S = 24;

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

    private ScenarioRequest request(String situation) throws IOException {
        return new ScenarioRequest(stored("story"), OptionalInt.empty(), null, write(situation));
    }

    private JsonNode dispatch(String situation, Method method) throws IOException {
        return RunJson.of(new Dispatch(trasse.workspace())
                .run(request(situation), OrderRequest.PLAIN, Settings.of(method, 10, 2)));
    }

    private JsonNode dispatch(String situation) throws IOException {
        return dispatch(situation, Method.PMC_CG);
    }

    private List<Conflict> conflicts(String situation) throws IOException {
        return new Dispatch(trasse.workspace()).conflicts(request(situation)).conflicts();
    }

    private Replay.Result replay(String situation) throws IOException {
        var request = new Replay.Request(
                stored("story"),
                write(situation),
                null,
                null,
                600,
                3600,
                300,
                null,
                null,
                Prices.NONE,
                TestUser.SETTINGS);
        return new Replay(trasse.workspace(), request).run((set, cycle) -> {});
    }

    /** For each "TRAIN POINT", its track, arrival and departure. */
    private Map<String, Call> timetable(int run) {
        Runs.Timetable timetable = trasse.runs().timetable(trasse.runs().load(run));
        Function<OptionalInt, LocalDateTime> time =
                seconds -> seconds.isEmpty() ? null : timetable.set().clock().local(seconds.getAsInt());
        Map<String, Call> calls = new HashMap<>();
        for (Runs.Call call : timetable.calls()) {
            StopTime.At at = call.time().actual();
            calls.put(
                    call.train() + " " + call.time().stop().point(),
                    new Call(
                            at.track(),
                            time.apply(at.arrivalS()),
                            time.apply(at.departureS()),
                            call.time().delayS()));
        }
        return calls;
    }

    private Map<String, Call> timetable(JsonNode run) {
        return timetable(run.get("run").asInt());
    }

    private record Call(String track, LocalDateTime arrival, LocalDateTime departure, int delayS) {}

    private static LocalDateTime afterMidnight(int minutes, int seconds) {
        return LocalDateTime.of(2026, 3, 3, 0, minutes, seconds);
    }

    @ParameterizedTest
    @EnumSource
    void aClosedPlatformCostsNothingWhileAnotherIsFree(Method method) throws IOException {
        JsonNode run = dispatch("closures: [{at: Celle, track: 3, from: 23:30, to: 00:03}]", method);

        assertThat(run.get("cost").asLong()).isZero();
        assertThat(timetable(run).get("RB 1 C").track()).isIn("1", "2");
    }

    @ParameterizedTest
    @EnumSource
    void aTrainPassesAClosedTrackOnTheOtherOne(Method method) throws IOException {
        JsonNode run = dispatch("closures: [{between: [Aue, Berg], towards: Berg, from: 23:30, to: 01:00}]", method);

        assertThat(run.get("cost").asLong()).isZero();
        assertThat(run.findValuesAsText("text")).contains("on the other track between Aue and Berg");
        assertThat(run.get("byTrain").findValuesAsText("train")).containsExactly("RB 1");
        assertThat(run.get("orders").findValuesAsText("train")).containsExactly("RB 1");
    }

    @ParameterizedTest
    @EnumSource
    void theOtherTrackIsSharedWithOpposingTrains(Method method) throws IOException {
        // RB 1 now wants to leave Aue at 00:38, when RB 2 is on the one open track.
        Map<String, Call> times = timetable(dispatch(
                "{trains: [{train: RB 1, delay: 53 min}], closures: [{between: [Aue, Berg], towards: Berg, from: 23:30, to: 01:30}]}",
                method));

        assertThat(times.get("RB 1 A").departure())
                .isAfter(times.get("RB 2 A").arrival().minusMinutes(1))
                .isBefore(afterMidnight(45, 0));
    }

    @ParameterizedTest
    @EnumSource
    void aClosedLineIsAvoidedWithinTheDetourFactor(Method method) throws IOException {
        JsonNode run = dispatch("closures: [{between: [Berg, Celle], line: 1, from: 23:30, to: 00:20}]", method);

        assertThat(run.get("cost").asLong()).isZero();
        assertThat(run.findValuesAsText("text")).contains("diverted from Berg to Celle, by line 2");
    }

    @ParameterizedTest
    @EnumSource
    void beyondTheDetourFactorATrainWaitsOverMidnightForTheLineToOpen(Method method) throws IOException {
        JsonNode run = dispatch("closures: [{between: [Celle, Dorf], line: 1, from: 23:30, to: 00:20}]", method);
        Map<String, Call> times = timetable(run);

        assertThat(times.get("RB 1 A").departure()).isEqualTo("2026-03-02T23:45:00");
        assertThat(times.get("RB 1 C").departure()).isEqualTo(afterMidnight(20, LEAD_S));
        assertThat(run.get("cost").asInt()).isEqualTo(times.get("RB 1 D").delayS());
        assertThat(run.findValuesAsText("kind")).doesNotContain("otherRoute", "diverted");
    }

    @Test
    void aGreaterDetourFactorOpensTheLongWayRound() throws IOException {
        Path area = Files.writeString(
                folder.resolve("far.yaml"),
                Files.readString(STORY.resolve("area.yaml")).replace("name: story", "name: far")
                        + "parameters: {detourFactor: 3.2}");
        Path situation = Files.writeString(
                folder.resolve("far-situation.yaml"),
                "closures: [{between: [Celle, Dorf], line: 1, from: 23:30, to: 00:20}]");

        assertThat(RunJson.of(trasse.dispatch(new AreaRef.File(area, STORY), null, situation))
                        .findValuesAsText("text"))
                .contains("diverted from Celle to Dorf, by line 3");
    }

    @ParameterizedTest
    @EnumSource
    void aSpeedRestrictionSlowsOnlyTheTrainsInItsWindow(Method method) throws IOException {
        Map<String, Call> times = timetable(
                dispatch("speedRestrictions: [{line: 1, fromM: 2000, toM: 8000, speedKmh: 30, to: 00:10}]", method));

        // 6 km at 30 km/h take 12 minutes, and the other 4 km at least 2.
        assertThat(Duration.between(
                        times.get("RB 1 A").departure(), times.get("RB 1 B").arrival()))
                .isBetween(Duration.ofMinutes(14), Duration.ofMinutes(17));
        assertThat(times.get("RB 2 A").delayS()).isNotPositive();
        assertThat(
                        trasse.ask(
                                "select count(*) from block join profile_set using (profile_set_id) where kind = 'restriction' and supplements_profile_set_id is null"))
                .isEqualTo("0");
    }

    @ParameterizedTest
    @EnumSource(names = {"PMC_CG", "PAPER"})
    void aDearConnectionIsKeptAndACheapOneDropped(Method method) throws IOException {
        String situation =
                "{trains: [{train: RB 1, delay: 10 min}], connections: [{at: Celle, feeder: RB 1, onward: RB 3, transfer: 240, cost: %d}]}";
        JsonNode kept = dispatch(situation.formatted(1000), method);
        Map<String, Call> waiting = timetable(kept);
        JsonNode dropped = dispatch(situation.formatted(100), method);
        Map<String, Call> leaving = timetable(dropped);

        assertThat(kept.at("/connections/0/kept").asBoolean()).isTrue();
        assertThat(waiting.get("RB 3 C").departure())
                .isEqualTo(waiting.get("RB 1 C").arrival().plusSeconds(240));
        assertThat(kept.get("cost").asInt())
                .isEqualTo(
                        waiting.get("RB 1 D").delayS() + waiting.get("RB 3 E").delayS());
        assertThat(dropped.at("/connections/0/kept").asBoolean()).isFalse();
        assertThat(leaving.get("RB 3 C").departure()).isEqualTo(afterMidnight(5, 0));
        assertThat(dropped.get("cost").asInt()).isEqualTo(leaving.get("RB 1 D").delayS() + 100);
    }

    @ParameterizedTest
    @EnumSource
    void aLateArrivalDelaysTheTrainThatIsFormedFromIt(Method method) throws IOException {
        Map<String, Call> times = timetable(dispatch(
                "{trains: [{train: RB 1, delay: 15 min}], turnarounds: [{arriving: RB 1, leaving: RB 2, time: 8 min}]}",
                method));

        assertThat(times.get("RB 2 D").departure())
                .isEqualTo(times.get("RB 1 D").arrival().plusMinutes(8));
        assertThat(times.get("RB 2 D").track()).isEqualTo(times.get("RB 1 D").track());
    }

    @Test
    void aTurningVehicleHoldsItsPlatform() throws IOException {
        String closure = "closures: [{at: Dorf, from: 00:15, to: 00:16}]";

        assertThat(timetable(dispatch(closure, Method.PMC_CG)).get("RB 1 D").delayS())
                .isZero();
        assertThat(timetable(dispatch(
                                closure + "\nturnarounds: [{arriving: RB 1, leaving: RB 2, time: 300}]", Method.PMC_CG))
                        .get("RB 1 D")
                        .arrival())
                .isAfter(afterMidnight(16, 0));
    }

    @Test
    void delayAtEveryStopIsWeightedAndAMissedExitCostsOnce() throws IOException {
        JsonNode run = dispatch(
                "{objective: stops, trains: [{train: 1, delay: 600}], priorities: [{category: rb, weight: 2}, {train: RB 1, weight: 3}], exitConnections: [{train: RB 1, buffer: 60, cost: 1000}, {train: RB 1, buffer: 1 h, cost: 7}]}",
                Method.PMC_CG);
        Map<String, Call> late = timetable(run);
        Map<String, Call> booked = timetable(dispatch("objective: exit", Method.PMC_CG));

        assertThat(run.get("cost").asLong())
                .isEqualTo(1000
                        + 3
                                * Stream.of("RB 1 B", "RB 1 C", "RB 1 D")
                                        .mapToLong(stop -> Duration.between(
                                                        booked.get(stop).arrival(),
                                                        late.get(stop).arrival())
                                                .toSeconds())
                                        .sum());
        assertThat(run.get("exitConnections").findValuesAsText("kept")).containsExactly("false", "true");
    }

    @Test
    void aStoredSituationExportsAProblemWithTheSameOptimum() throws IOException {
        JsonNode run = dispatch("""
                now: 23:58
                objective: stops
                trains:
                  - {train: RB 1, at: Berg, track: 2}
                  - {train: RB 4, cancelled: true}
                  - {train: RB 2, endsAt: Berg}
                closures: [{at: Dorf, track: 3, to: 00:30}]
                extraTrains: [{train: DGS 9, stops: [{at: Aue, departure: 00:00}, {at: Dorf}]}]
                connections: [{at: Celle, feeder: RB 1, onward: RB 3, transfer: 240, cost: 1000}]
                turnarounds: [{arriving: RB 1, leaving: RB 2, time: 300}]
                """, Method.PMC_CG);
        Map<String, Call> times = timetable(run);
        String problem =
                trasse.runs().problemFile(trasse.runs().load(run.get("run").asInt()));
        new Imports(trasse.workspace()).problem(Files.writeString(folder.resolve("problem.json"), problem), "exported");

        assertThat(times).containsKeys("DGS 9 D", "RB 2 B").doesNotContainKeys("RB 4 C", "RB 2 A");
        assertThat(times.get("RB 1 B").track()).isEqualTo("2");
        assertThat(times.get("RB 1 B").departure()).isEqualTo(LocalDateTime.of(2026, 3, 2, 23, 58, LEAD_S + 1));
        assertThat(RunJson.of(trasse.dispatch(stored("exported"), null, null)).get("cost"))
                .isEqualTo(run.get("cost"));
    }

    @Test
    void aMovingTrainArrivesAsReportedWhateverThePlan() throws IOException {
        String moving = "now: 23:58\ntrains: [{train: RB 1, towards: Celle, arrival: 00:03}]\n";

        assertThat(timetable(dispatch(moving, Method.PMC_CG)).get("RB 1 C").arrival())
                .isEqualTo(afterMidnight(3, 0));
        assertThatThrownBy(() -> dispatch(moving + "closures: [{at: Celle, to: 00:30}]"))
                .isInstanceOf(NoPlanException.class)
                .hasMessageContainingAll("Proven impossible", "RB 1", "C track 3");
    }

    @Test
    void conflictsAreListedOnceForEachIncident() throws IOException {
        List<Conflict> conflicts = conflicts(
                "{trains: [{train: RB 1, delay: 15 min}], closures: [{between: [Berg, Celle], line: 1, from: 23:30, to: 00:20}]}");

        assertThat(conflicts)
                .extracting(Conflict::text)
                .containsExactly(
                        "RB 1 runs into the closure of the line between Berg and Celle",
                        "RB 1 needs track 3 at Dorf, which RB 2 has");
        assertThat(conflicts.get(0).blocks().size()).isGreaterThan(2);
        assertThat(conflicts("objective: exit")).isEmpty();
    }

    @Test
    void changeFilesGiveDelaysPlatformsAndCancellations() throws IOException {
        Files.writeString(folder.resolve("fchg.xml"), """
                <timetable station="Celle" eva="1">
                  <s id="1-2603022345-3"><tl c="RB" n="1"/><ar ct="2603030009"/><dp ct="2603030012" cp="2"/></s>
                  <s id="3-2603030005-1"><tl c="RB" n="3"/><dp cs="c" clt="2603022300"/></s>
                  <s id="2-2603030020-2"><tl c="RB" n="2"/><ar ct="2603030027"/><dp cs="c"/><m t="d" c="43"/></s>
                  <s id="9-2603030020-2"><ar ct="2603030100"/></s>
                </timetable>""");
        JsonNode run = dispatch("changes: [{file: fchg.xml}]");
        Map<String, Call> times = timetable(run);

        assertThat(times.get("RB 1 C").departure()).isEqualTo(afterMidnight(12, 0));
        assertThat(times.get("RB 1 C").track()).isEqualTo("2");
        assertThat(times).containsKey("RB 2 C").doesNotContainKeys("RB 2 B", "RB 3 C");
        assertThat(trasse.notes()).contains("1 of 4 entries are passed over");
        assertThat(RunJson.of(trasse.dispatch(stored("story"), null, folder.resolve("fchg.xml")))
                        .get("cost"))
                .isEqualTo(run.get("cost"));
    }

    @Test
    void aReplayLearnsOfAClosureTooLateToAvoidItsStart() throws IOException {
        Replay.Result replay = replay("""
                trains: [{train: RB 1, delay: 15 min, known: 23:50}]
                closures: [{between: [Celle, Berg], line: 1, from: 00:30, to: 01:20, known: 00:29}]
                """);
        Map<String, Call> times = timetable(replay.realised().run());

        assertThat(times.get("RB 1 A").delayS())
                .as("it had left before its delay was known")
                .isZero();
        assertThat(times.get("RB 1 C").departure()).isEqualTo(afterMidnight(16, 0));
        assertThat(times.get("RB 2 B").arrival()).as("it had left Celle").isBefore(afterMidnight(36, 0));
        assertThat(replay.realised().cost())
                .isPositive()
                .isLessThanOrEqualTo(replay.fcfs().orElseThrow().cost());
        assertThat(
                        trasse.ask(
                                "with recursive chain as (select * from run where run_id = "
                                        + replay.realised().run()
                                        + " union all select run.* from run join chain on run.run_id = chain.previous_run_id) select count(*) from chain where kind = 'cycle'"))
                .isEqualTo(String.valueOf(replay.cycles().size()));
    }

    @Test
    void errorsComeTogetherAndSayWhere() throws IOException {
        assertRefused(
                () -> dispatch("""
                nov: 23:50
                trains:
                  - {train: RB 7}
                  - {train: RB 1, delay: soon}
                  - {train: RB 2, at: Celle}
                closures:
                  - {at: Celle, track: 9, to: 01:00}
                  - {between: [Aue, Bergg], to: 01:00}
                  - {at: Aue, from: 01:00, to: 00:30}
                connections: [{at: Aue, feeder: RB 1, onward: RB 3, transfer: 60, cost: 1}]
                turnarounds: [{arriving: RB 1, leaving: RB 3, time: 60}]
                """),
                "line 1, column 1, nov: unknown key. Did you mean 'now'?",
                "trains[0].train: area story has no train 'RB 7'",
                "line 4, column 19, trains[1].delay",
                "needs the current time",
                "Its tracks are 1, 2, 3",
                "Did you mean 'Berg'?",
                "a time after 2026-03-03 01:00:00",
                "RB 1 has no booked arrival at Aue",
                "RB 1 ends at Dorf, and RB 3 begins at Celle");
        assertRefused(
                () -> dispatch("closures: [{line: 7, fromM: 1, toM: 4, to: 00:20}]"),
                "closures[0]: no train of the area can run there");
        assertRefused(
                () -> dispatch("{now: 23:58, trains: [{train: RB 1, at: Fern}]}"), "trains[0]: RB 1 cannot be there");
        assertRefused(() -> dispatch("now: 2020-01-01 00:00"), "within a day of the timetable");
        assertRefused(() -> dispatch("now: 09:00"), "no train is left");
        assertRefused(() -> replay("{now: 23:58, trains: [{train: RB 1, at: Berg}]}"), "moves the trains itself");
    }
}
