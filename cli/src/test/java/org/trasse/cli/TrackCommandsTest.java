package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** The commands on surveyed track, with the invented example. */
@Slow
class TrackCommandsTest {
    private static final Path EXAMPLE = TestFiles.project("examples/muehlbach");

    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static Terminal trasse;
    private static JsonNode first;

    /** The copy does not disclaim the map's credit, so it counts as OpenStreetMap's. */
    @BeforeAll
    static void dispatch() throws Exception {
        scratch = TestDatabases.create();
        trasse = Terminal.on(scratch.address());
        Files.writeString(
                folder.resolve("export.xml"),
                Files.readString(EXAMPLE.resolve("track.osm")).replace(" credit=\"none\"", ""));
        Files.writeString(
                folder.resolve("area.yaml"),
                Files.readString(EXAMPLE.resolve("muehlbach.yaml"))
                        .replace("track.osm", "export.xml")
                        .replace("timetable: timetable", "timetable: " + EXAMPLE.resolve("timetable")));
        first = trasse.run("run", folder.resolve("area.yaml"), "--seed", 3, "--json")
                .json();
    }

    @AfterAll
    static void close() throws SQLException {
        scratch.close();
    }

    private static Terminal.Outcome run(String command, String situation) throws IOException {
        return trasse.run(
                command,
                "muehlbach",
                "--situation",
                Files.writeString(folder.resolve("situation.yaml"), situation),
                "--json");
    }

    /** How many rails of a way of the map the trains of a run use. */
    private static long onWay(JsonNode run, String way) throws IOException {
        trasse.run("export", "sumo", run.get("run"), "--out", folder.resolve("sumo"), "--json")
                .json();
        return Files.readAllLines(folder.resolve("sumo/track.net.xml")).stream()
                .filter(line -> line.contains("name=\"" + way + "\""))
                .count();
    }

    @Test
    void analystsCanQueryTheTrackGraph() {
        assertThat(
                        trasse.ask(
                                "select count(*) from track_move join track_node using (dataset_id, node_no) where kind = 'double_slip' and dataset_id = 1"))
                .isEqualTo("4");
        assertThat(trasse.ask("select round(sum(length_m)) from track where line = '100' and dataset_id = 1"))
                .isEqualTo("32000");
        assertThat(
                        trasse.ask(
                                "select platform_m from track_stop where station = 'Mühlbach' and platform = '2' and dataset_id = 1"))
                .isEqualTo("380");
        assertThat(trasse.ask(
                        "select count(*) from train_call where run_id = 1 and point = 'Mühlbach' and track <> ''"))
                .isEqualTo("16");
    }

    @Test
    void everyReportAndExportCarriesTheCredit() throws IOException {
        assertThat(first.get("credit").asText()).contains("OpenStreetMap contributors");
        for (String kind : List.of("problem", "plan", "timetable", "sumo")) {
            trasse.run("export", kind, 1, "--out", folder.resolve(kind), "--json")
                    .json();
        }
        trasse.run("report", 1, "--out", folder.resolve("report.html"), "--json")
                .json();

        assertThat(List.of("problem", "plan", "timetable", "sumo/track.net.xml", "report.html"))
                .allSatisfy(file -> assertThat(folder.resolve(file))
                        .content(StandardCharsets.UTF_8)
                        .contains("OpenStreetMap contributors"));
        assertThat(Terminal.costByReferenceChecker(folder.resolve("problem"), folder.resolve("plan")))
                .isEqualTo(first.get("cost").asLong());
    }

    @Test
    void trainsGoRoundAClosedSwitchOnTheOtherTrack() throws IOException {
        JsonNode run = run("dispatch", Files.readString(EXAMPLE.resolve("switch-closed.yaml")))
                .json();

        assertThat(run.findValuesAsText("text")).contains("on the other track between Osterfeld and Mühlbach");
        assertThat(run.findValuesAsText("reason")).anyMatch(reason -> reason.contains("the closure of switch node/"));
    }

    @Test
    void noTrainUsesAClosedTrack() throws IOException {
        JsonNode run = run("dispatch", "closures: [{track: 3, to: '10:00'}]").json();

        assertThat(onWay(first, "way/3")).isPositive();
        assertThat(onWay(run, "way/3")).isZero();
    }

    @Test
    void trainsStopAtTheOtherPlatformOfAHaltWhenTheirTrackIsClosed() throws IOException {
        JsonNode run = run("dispatch", "closures: [{between: [Weidach, Mühlbach], towards: Mühlbach, to: '12:00'}]")
                .json();

        assertThat(run.findValuesAsText("text")).contains("track 2 instead of 1 at Weidach");
        assertThat(run.get("cost").asLong()).isBetween(1L, 3600L);
    }

    @Test
    void aSpeedRestrictionAnExtraTrainAndASnapshotWorkAsOnLines() throws IOException {
        assertThat(run("dispatch", "speedRestrictions: [{between: [Mühlbach, Osterfeld], speedKmh: 40, to: '10:00'}]")
                        .json()
                        .get("cost")
                        .asLong())
                .isGreaterThan(12 * 120);
        assertThat(run(
                                "dispatch",
                                "extraTrains: [{train: DGS 9, stops: [{at: Weidach, departure: '07:40'}, {at: Osterfeld}]}]")
                        .json()
                        .get("trains")
                        .asInt())
                .isEqualTo(17);
        assertThat(run(
                                "dispatch",
                                "{now: '07:12', trains: [{train: RB 301, at: Mühlbach, track: 1, delay: 9 min}], closures: [{at: Mühlbach, track: 3, from: '07:15', to: '08:00'}]}")
                        .json()
                        .get("cost")
                        .asLong())
                .isPositive();
    }

    @Test
    void aPlaceThatIsNotOnTheMapIsRefused() throws IOException {
        run("dispatch", "closures: [{switch: node/99999, to: '08:00'}]")
                .failsWith(2, "line 1", "the area has no switch or crossing 'node/99999'");
        run("dispatch", "closures: [{line: 100, fromM: 0, toM: 900, to: '08:00'}]")
                .failsWith(2, "need the tables of lines");
    }

    @Test
    void replayStudyAndHeadwayWork() throws IOException {
        JsonNode replay = trasse.run("replay", "muehlbach", "--seed", 3, "--cycle", 300, "--json")
                .json();

        assertThat(replay.get("cost").asLong())
                .isGreaterThanOrEqualTo(first.get("lowerBound").asLong());
        assertThat(trasse.run("study", "muehlbach", "--trains", 16, "--k", "1,all", "--draws", 2, "--json")
                        .json()
                        .get("cells"))
                .hasSize(2);
        assertThat(trasse.run("headway", "muehlbach", "Mühlbach", "Osterfeld", "--json")
                        .json()
                        .findValues("seconds"))
                .isNotEmpty()
                .allSatisfy(seconds -> assertThat(seconds.asInt()).isBetween(60, 400));
    }

    @Test
    void anExportedAreaRunsAsBefore() {
        trasse.run("export", "area", folder.resolve("area.yaml"), "--out", folder.resolve("exported"), "--json")
                .json();

        assertThat(trasse.run("check", folder.resolve("exported/area.yaml"), "--json")
                        .json())
                .isEqualTo(trasse.run("check", folder.resolve("area.yaml"), "--json")
                        .json());
    }

    @Test
    void aBoundaryCutsTheAreaOutOfTheMap() {
        JsonNode area = trasse.run(
                        "init",
                        "Mühlbach",
                        "--infrastructure",
                        folder.resolve("export.xml"),
                        "--timetable",
                        EXAMPLE.resolve("timetable"),
                        "--radius",
                        2,
                        "--out",
                        folder.resolve("inner.yaml"),
                        "--json")
                .json();
        int set = trasse.run("preprocess", folder.resolve("inner.yaml"), "--json")
                .json()
                .get("profileSet")
                .asInt();

        assertThat(area.get("boundary"))
                .extracting(JsonNode::asText)
                .containsExactly("Osterfeld", "Seeblick", "Weidach");
        assertThat(trasse.ask(
                        "select count(*) || ' from ' || string_agg(distinct point_code, ', ') from booked_stop where seq = 0 and profile_set_id = "
                                + set))
                .isEqualTo("16 from Osterfeld, Seeblick, Weidach");
    }
}
