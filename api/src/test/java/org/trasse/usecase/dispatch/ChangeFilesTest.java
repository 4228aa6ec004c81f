package org.trasse.usecase.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.model.history.StoredRun;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;

/** Plan and change files of the DB Timetables API, on the small railway Aue, Berg, Celle, Dorf. */
class ChangeFilesTest {
    private static final String PLAN = """
            <timetable station="Celle">
              <s id="1-2603020700-3"><tl c="RB" n="1"/><ar pt="2603020715" pp="2" ppth="Aue|Berg"/><dp pt="2603020716" pp="2" ppth="Dorf"/></s>
              <s id="2-2603020800-2"><tl c="RB" n="1"/><ar pt="2603020808" ppth="Dorf"/><dp pt="2603020809" ppth="Berg|Aue"/></s>
              <s id="3-2603020900-3"><tl c="RE" n="3"/><ar pt="2603020915" ppth="Aue|Berg" wings="4-2603020900"/><dp pt="2603020916" ppth="Dorf" wings="4-2603020900"/></s>
              <s id="4-2603020900-3"><tl c="RE" n="4"/><ar pt="2603020915" ppth="Aue|Berg"/><dp pt="2603020916" ppth="Dorf"/></s>
              <s id="5-2603021000-3"><tl c="RB" n="5"/><ar pt="2603021015" ppth="Aue|Berg"/></s>
              <s id="6-2603021025-1"><tl c="RB" n="6"/><dp pt="2603021025" ppth="Berg|Aue" tra="5-2603021000-3"/></s>
              <s id="7-2603021100-3"><tl c="RE" n="7"/><ar pt="2603021115" ppth="Aue|Berg" wings="8-2603021100"/><dp pt="2603021118" ppth="Dorf"/></s>
              <s id="8-2603021100-3"><tl c="RE" n="8"/><ar pt="2603021115" ppth="Aue|Berg"/></s>
            </timetable>
            """;

    private static ScratchDatabase scratch;
    private static TestUser trasse;

    @TempDir
    static Path folder;

    @BeforeAll
    static void preprocess() throws Exception {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        Path plan = Files.writeString(folder.resolve("plan.xml"), PLAN);
        trasse.preprocess(
                Files.writeString(
                        folder.resolve("area.yaml"),
                        Files.readString(TestUser.STORY.resolve("area.yaml"))
                                .replaceFirst("timetable: .*", "timetable: '" + plan + "'")
                                .replaceFirst("window: .*", "window: {from: 2026-03-02 06:00, to: 2026-03-02 12:00}")),
                TestUser.STORY);
    }

    @AfterAll
    static void close() throws Exception {
        trasse.close();
        scratch.close();
    }

    /** Each train that does not run its whole way on time, with its stops and its minutes of delay at each. */
    private static String outcome(String situation) throws IOException {
        StoredRun run = trasse.dispatch(
                TestUser.stored("story"), null, Files.writeString(folder.resolve("situation.yaml"), situation));
        Map<String, String> ways = new TreeMap<>();
        trasse.runs().timetable(run).calls().forEach(call -> {
            long minutes = Math.round(call.time().delayS() / 60.0);
            ways.merge(call.train(), call.time().stop().point() + (minutes > 0 ? "+" + minutes : ""), String::concat);
        });
        run.input().railway().orElseThrow().constraints().cancelled().forEach(train -> ways.put(train, "cancelled"));
        ways.values().removeAll(List.of("ABCD", "DCBA", "ABCBA"));
        return ways.entrySet().stream()
                .map(way -> way.getKey() + " " + way.getValue().replaceAll("(\\+\\d+).*", "$1"))
                .collect(Collectors.joining("; "));
    }

    /** Files are separated by " then ", and each has its station before a colon. With "later", one is known after the other. */
    private static String changes(String files, boolean later) throws IOException {
        List<String> entries = new ArrayList<>();
        for (String file : files.split(" then ", -1)) {
            String[] parts = file.split(": ", 2);
            Files.writeString(
                    folder.resolve(entries.size() + ".xml"),
                    "<timetable station='" + parts[0] + "'>" + parts[1] + "</timetable>");
            entries.add("{file: " + entries.size() + ".xml" + (later ? ", known: '06:0" + entries.size() + "'}" : "}"));
        }
        return "changes: " + entries;
    }

    static Stream<String> stories() {
        return """
                Celle: <s id='2-2603020800-2'><dp ct='2603020819'/></s> = RB 1 (2) D+10
                Celle: <s id='1-2603020700-3'><dp ct='2603020736'/></s> then Celle: <s id='1-2603020700-3'><dp ct='2603020721'/></s> = RB 1 (1) A+5
                Celle: <s id='1-2603020700-3'><dp ct='2603020736'/></s> then Celle: <s id='1-2603020700-3'><dp ct='2603020716'/></s> =
                Celle: <s id='1-2603020700-3'><dp ct='2603020721'/></s> then Celle: <s id='1-2603020700-3'><m t='d' c='43'/><dp><m t='d'/></dp></s> = RB 1 (1) A+5
                Celle: <s id='1-2603020700-3'><ar cs='c'/><dp cs='c'/></s> then Celle: <s id='1-2603020700-3'><m t='h'/></s> = RB 1 (1) cancelled
                Celle: <s id='1-2603020700-3'><ar cs='c'/><dp cs='c'/></s> then Celle: <s id='1-2603020700-3'><ar cs='p'/><dp cs='p'/></s> =
                Celle: <s id='1-2603020700-3'><dp cs='c'/></s> then Celle: <s id='1-2603020700-3'><dp cs='p'/></s> =
                Celle: <s id='1-2603020700-3'><ar cpth='Berg'/></s> = RB 1 (1) BCD
                Celle: <s id='2-2603020800-2'><dp cpth='Berg'/></s> = RB 1 (2) DCB
                Celle: <s id='2-2603020800-2'><dp cpth='Berg|Aue|Westen'/></s> =
                Berg: <s id='2-2603020800-3'><ar ct='2603020819'/><dp ct='2603020820'/></s> =
                Berg: <s id='2-2603020800-3'><dp pt='2603020817' ct='2603020817'/></s> =
                Celle Hbf: <s id='1-2603020700-3'><dp cs='c'/></s> = RB 1 (1) ABC
                Celle: <s id='4-2603020900-3'><ar cs='c'/><dp cs='c'/></s> =
                Celle: <s id='4-2603020900-3'><ar ct='2603020925'/></s> = RE 3 A+10
                Celle: <s id='3-2603020900-3'><ar cs='c'/><dp cs='c'/></s><s id='4-2603020900-3'><dp cs='c'/></s> = RE 3 ABC
                Berg: <s id='6-2603021025-2'><ar cs='c'/><dp cs='c'/></s> = RB 5/6 ABC
                Celle: <s id='5-2603021000-3'><ar cs='c'/></s> = RB 5/6 CBA
                Celle: <s id='6-2603021025-1'><dp ct='2603021035'/></s> = RB 5/6 ABC+10
                Celle: <s id='9-2603020730-2'><tl c='RB' n='9' t='e'/><ar pt='2603020738' ppth='Berg'/><dp pt='2603020739' ppth='Dorf'/></s> = RB 9 BCD
                Celle: <s id='9-2603020730-2'><tl c='RB' n='9'/><ar cs='a' ct='2603020738' cpth='Berg'/></s> = RB 9 BC
                Celle: <s id='9-2603020730-2'><tl c='RB' n='9'/><ar pt='2603020738' ppth='Berg'/></s> then Celle: <s id='9-2603020730-2'><ar ct='2603020743'/></s> = RB 9 B+5
                Celle: <s id='9-2603020730-2'><tl c='RB' n='9'/><ar pt='2603020738' ppth='Berg'/></s> then Celle: <s id='9-2603020730-2'><ar cs='c'/></s> = RB 9 cancelled
                Celle: <s id='9-2603012330-2'><tl c='RB' n='9'/><ar pt='2603012338' ct='2603020738' ppth='Berg'/></s> = RB 9 B+480
                Celle: <s id='9-2603020330-2'><tl c='RB' n='9'/><ar pt='2603020338' ppth='Berg'/></s> =
                Celle: <s id='9-2603020730-2'><tl c='Bus' n='9'/><ar pt='2603020738' ppth='Berg'/></s> =
                Celle: <s id='9-2603020730-2'><tl c='RB' n='9'/><ar pt='2603020738' ppth='Berg' wings='10-2603020730'/></s><s id='10-2603020730-2'><tl c='RB' n='10'/><ar pt='2603020738' ppth='Berg'/></s> = RB 9 BC
                """.lines();
    }

    @ParameterizedTest
    @MethodSource("stories")
    void aRecordBearsOnTheTripAndTheCallThatItsIdNames(String story) throws IOException {
        String[] filesAndOutcome = story.split(" =", 2);

        assertThat(outcome(changes(filesAndOutcome[0], false))).isEqualTo(filesAndOutcome[1].strip());
        if (story.contains(" then ")) {
            assertThat(outcome(changes(filesAndOutcome[0], true))).isEqualTo(filesAndOutcome[1].strip());
        }
    }

    @Test
    void whatCannotBeFollowedIsNamed() throws IOException {
        String outcome = outcome(changes(
                "Celle: <s id='2-2603020800-2'><dp cpth='Aue'/></s><s id='1-2603020700-3'><dp cpth='Fern'/></s>"
                        + "<s id='9-2603020700-3'><tl c='IC' n='9'/><dp ct='2603020800'/></s>",
                false));

        assertThat(trasse.notes()).contains("RB 1 is diverted by Fern", "has no such trip: IC 9");
        assertThat(outcome).isEqualTo("RB 1 (1) ABC; RB 1 (2) DCA");
        assertThat(trasse.ask("select train || ' ' || point from measure where kind = 'skippedStop'"))
                .isEqualTo("RB 1 (2) Berg");
    }

    @Test
    void anAddedTripFromBeyondTheAreaRunsFromTheBoundaryIfTheTimetableUsesItsLine() throws IOException {
        String added = "Celle: <s id='9-2603020720-3'><tl c='IC' n='9'/><ar pt='2603020740' ppth='Westen|%s'/></s>";

        assertThat(outcome(changes(added.formatted("Aue"), false))).isEqualTo("IC 9 AC");
        assertThat(outcome(changes(added.formatted("Nord"), false))).isEmpty();
        assertThat(trasse.notes()).contains("The added trip IC 9 is left out", "a line that no train");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "current_stop_sequence: 3 current_status: STOPPED_AT",
                "position { latitude: 50.0 longitude: 10.28 }"
            })
    void aPortionThatIsLeftBehindSaysNothingOfWhereItsLeaderIs(String place) throws IOException {
        Files.writeString(folder.resolve("positions.txt"), """
                header { gtfs_realtime_version: '2.0' timestamp: %d }
                entity { id: '7' vehicle { trip { trip_id: 'RE 7' } current_stop_sequence: 4 } }
                entity { id: '8' vehicle { trip { trip_id: 'RE 8' } %s } }
                """.formatted(
                        Instant.parse("2026-03-02T10:22:00Z").getEpochSecond(), place));

        assertThat(outcome("changes: [{file: positions.txt}]")).isEmpty();
    }

    @Test
    void aNameThatTwoTrainsShareIsRefusedWithTheWayToSayWhich() throws IOException {
        TestUser.assertRefused(
                () -> outcome("trains: [{train: RB 1, delay: 60}]"),
                "'RB 1 (1)' from Aue at 07:00",
                "'RB 1 (2)' from Dorf at 08:00");
        assertThat(outcome("trains: [{train: RB 1 (2), delay: 120}]")).isEqualTo("RB 1 (2) D+2");
    }

    @Test
    void theNameOfOneTripOfAVehicleMeansThatTrip() throws IOException {
        assertThat(outcome("trains: [{train: RB 6, delay: 10 min}]")).isEqualTo("RB 5/6 ABC+10");
        assertThat(outcome("trains: [{train: RB 6, cancelled: true}]")).isEqualTo("RB 5/6 ABC");
        assertThat(outcome("trains: [{train: RB 6, endsAt: Berg}]")).isEqualTo("RB 5/6 ABCB");
        TestUser.assertRefused(
                () -> outcome("trains: [{train: RB 5/6, endsAt: Berg}]"), "more than once", "'Berg at 10:0");
    }

    @Test
    void aConnectionIsToTheCallThatFollowsTheFeeder() throws IOException {
        StoredRun run = trasse.dispatch(
                TestUser.stored("story"),
                null,
                Files.writeString(
                        folder.resolve("connection.yaml"),
                        "connections: [{at: Berg, feeder: RE 3, onward: RB 5/6, transfer: 60, cost: 5}]"));

        assertThat(run.input()
                        .railway()
                        .orElseThrow()
                        .constraints()
                        .connections()
                        .get(0)
                        .onwardStop())
                .isEqualTo(1);
        assertThat(run.solution().plan().cost()).isZero();
    }

    @Test
    void aProfileSetOfAnEarlierReleaseTakesChangeFilesToo() throws Exception {
        try (Connection connection = scratch.address().connect()) {
            connection
                    .createStatement()
                    .execute("create table kept as table trasse.train_trip; delete from trasse.train_trip");
            try {
                assertThat(outcome(changes(
                                "Celle: <s id='2-2603020800-2'><dp ct='2603020819'/></s><s id='6-2603021025-1'><dp cs='c'/></s>",
                                false)))
                        .isEqualTo("RB 1 (2) D+10; RB 5/6 ABC");
            } finally {
                connection.createStatement().execute("insert into trasse.train_trip table kept");
            }
        }
    }
}
