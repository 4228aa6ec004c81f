package org.trasse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.db.Database;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Profile;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.SingleLine;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;

/** A planner's round: export, edit, regenerate, compare, prune. */
class PlannerTest {
    private static final List<String> VIEWS =
            List.of("profile_point", "block_use", "conflict_interval", "leg", "leg_successor", "reference_step");

    @TempDir
    Path folder;

    private ScratchDatabase scratch;
    private Terminal trasse;

    @BeforeEach
    void open() throws SQLException {
        scratch = TestDatabases.create();
        trasse = Terminal.on(scratch.address());
    }

    @AfterEach
    void close() throws SQLException {
        scratch.close();
    }

    private Path valley(String name, String speedKmh) throws IOException {
        Files.writeString(folder.resolve("slow.csv"), "line;from_m;to_m;speed_kmh\n2;1000;2000;" + speedKmh);
        return Files.writeString(
                folder.resolve(name + ".yaml"),
                Files.readString(TestFiles.project("examples/valley/valley.yaml"))
                        .replace("name: valley", "name: " + name)
                        .replace("routes.csv]", "routes.csv, " + folder.resolve("slow.csv") + "]"));
    }

    private JsonNode preprocess(String name, String speedKmh) throws IOException {
        return trasse.run(
                        "preprocess", valley(name, speedKmh), "--data", TestFiles.project("examples/valley"), "--json")
                .json();
    }

    /** A hash over all that is stored of a profile set. */
    private List<String> contents(int id) {
        return VIEWS.stream()
                .map(view -> trasse.ask(
                        "select count(*) || md5(string_agg(text, '' order by text)) from (select (to_jsonb(v) - 'profile_set_id')::text as text from "
                                + view + " v where profile_set_id = " + id + ") each_row"))
                .toList();
    }

    private String problem(int id) throws IOException {
        Path file = folder.resolve("problem.json");
        JsonNode run = trasse.run(
                        "dispatch",
                        trasse.ask("select area from profile_set where profile_set_id = " + id),
                        "--profile-set",
                        id,
                        "--delayed-share",
                        1,
                        "--json")
                .json();
        trasse.run("export", "problem", run.get("run"), "--out", file, "--json").json();
        return run.get("cost") + Files.readString(file);
    }

    @Test
    void aRegeneratedVersionSharesItsRowsAndEqualsOneFromScratch() throws IOException {
        preprocess("valley", "50");
        JsonNode again = preprocess("valley", "20");
        JsonNode fresh = preprocess("fresh", "20");

        assertThat(again.get("sharedProfiles").asInt())
                .isBetween(
                        again.get("profiles").asInt() / 2, again.get("profiles").asInt() - 1);
        assertThat(fresh.get("sharedProfiles").asInt()).isZero();
        assertThat(again.get("conflictIntervals")).isEqualTo(fresh.get("conflictIntervals"));
        assertThat(contents(2)).isEqualTo(contents(3)).isNotEqualTo(contents(1));
        assertThat(problem(2)).isEqualTo(problem(3));
        try (Database database = Database.open(scratch.address())) {
            List<Integer> trains = List.of(0, 2, 3);
            List<Profile> profiles = database.profiles().load(2, trains).profiles();
            ConflictTable stored = database.profiles().conflicts(2, trains);
            for (int pair = 0; pair < profiles.size() * profiles.size(); pair++) {
                int first = pair / profiles.size();
                int second = pair % profiles.size();
                if (first <= second) {
                    assertThat(stored.between(first, second))
                            .containsExactlyInAnyOrderElementsOf(
                                    ConflictInterval.between(profiles.get(first), profiles.get(second)));
                }
            }
        }

        JsonNode diff = trasse.run("versions", "diff", 1, 2, "--json").json();
        assertThat(diff.at("/inputs/0/input").asText()).isEqualTo("infrastructure");
        assertThat(diff.get("runningTimes").findValues("trains")).hasToString("[[\"GZ 71\"]]");
        assertThat(diff.get("headways"))
                .isNotEmpty()
                .allSatisfy(
                        change -> assertThat(change.findValuesAsText("type")).contains("freight"));
    }

    @Test
    void pruningKeepsWhatRunsAndCommandsUseAndLeavesTheRestWhole() throws IOException {
        preprocess("valley", "50");
        preprocess("valley", "30");
        preprocess("valley", "20");
        List<String> before = contents(3);

        try (Database other = Database.open(scratch.address())) {
            other.profiles().pin(2);
            assertThat(trasse.run("versions", "prune").out())
                    .contains(
                            "Removed no profile set",
                            "2 has no run but stays, because a running command uses it",
                            "versions 2, 3 share its rows");
        }
        assertThat(trasse.run("versions", "prune", "--dry-run").out()).contains("Would remove profile sets 1, 2.");
        assertThat(trasse.run("versions", "prune", "--json").json().get("datasets"))
                .hasSize(2);

        assertThat(trasse.run("versions", "list", "--json").json().findValuesAsText("profileSet"))
                .containsExactly("3");
        assertThat(contents(3)).isEqualTo(before);
        assertThat(trasse.ask("select count(*) from own_conflict_interval where profile_set_id <> 3"))
                .isEqualTo("0");
        String used = problem(3);
        preprocess("valley", "50");
        assertThat(trasse.run("versions", "prune", "--json").json().get("profileSets"))
                .isEmpty();
        assertThat(problem(3)).isEqualTo(used);
    }

    @Test
    void anExportedAreaGivesTheSameProfilesAloneAndAsOverrides() throws IOException {
        Path demo = TestFiles.project("examples/demo");
        Path area = Files.writeString(
                folder.resolve("demo.yaml"),
                Files.readString(demo.resolve("demo.yaml")).replace("09:00", "07:12"));
        Path out = folder.resolve("out");
        trasse.run("preprocess", area, "--data", demo, "--json").json();

        trasse.run("export", "area", "demo", "--out", out, "--json").json();
        trasse.run("preprocess", out.resolve("area.yaml"), "--json").json();
        Files.writeString(
                area,
                Files.readString(area)
                        .replace("platforms.csv]", "platforms.csv, " + out + "]")
                        .replace("timetable.xml", "[timetable.xml, " + out + "]"));
        trasse.run("preprocess", area, "--data", demo, "--json").json();

        assertThat(contents(2)).isEqualTo(contents(1));
        assertThat(contents(3)).isEqualTo(contents(1));
        assertThat(trasse.ask("select count(base_dataset_id) from dataset")).isEqualTo("2");
        trasse.run("export", "area", "demo", "--out", out).failsWith(2, "is not overwritten");
    }

    @Test
    void checkAndHeadwayAnswerInAPlannersTerms() throws IOException {
        JsonNode check = trasse.run("check", TestFiles.project("examples/valley/valley.yaml"), "--json")
                .json();
        preprocess("valley", "50");

        assertThat(check.at("/derived/unknownGradientMetres")).hasToString("{\"derived\":2000,\"of\":34000}");
        assertThat(check.at("/runningTimes/withinPublished")).isEqualTo(check.at("/runningTimes/legs"));
        assertThat(trasse.run("headway", "valley", "au", "Brück").out()).contains("Critical block", "1 AU>BR #3");
        trasse.run("headway", "valley", "Au", "Bruck").failsWith(2, "Did you mean 'Brück'?");
        trasse.run("headway", "valley", "Steinbruch", "Joch")
                .failsWith(2, "No train of area valley is booked from Steinbruch to Joch");
        Path mistyped = Files.writeString(
                folder.resolve("bad.yaml"),
                Files.readString(valley("bad", "50")).replace("[Au, Joch, Steinbruch]", "[Au, Jooch, Steinbuch]"));
        trasse.run("check", mistyped, "--data", TestFiles.project("examples/valley"))
                .failsWith(
                        2,
                        "bad.yaml, line 11, column 16, boundary[1]",
                        "Did you mean 'Joch'?",
                        "Did you mean 'Steinbruch'?");
    }

    @Test
    void aGtfsFeedIsMatchedStoredAndDispatched() throws IOException {
        Path feed = Files.createDirectory(folder.resolve("feed"));
        for (Map.Entry<String, String> table : Map.of(
                        "stops", "stop_id,stop_name\na,Au\nb,Brück\nx,Ausland",
                        "routes", "route_id,route_short_name,route_type\nr,RB 1,2",
                        "trips", "route_id,service_id,trip_id\nr,s,1",
                        "calendar_dates", "service_id,date,exception_type\ns,20260301,1",
                        "frequencies", "trip_id,start_time,end_time,headway_secs\n1,31:00:00,31:30:00,600",
                        "stop_times",
                                "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n1,0:00:00,0:00:00,a,1\n1,0:07:00,0:08:00,b,2\n1,0:30:00,0:30:00,x,3")
                .entrySet()) {
            Files.writeString(feed.resolve(table.getKey() + ".txt"), table.getValue());
        }
        Path area = Files.writeString(
                folder.resolve("feed.yaml"),
                Files.readString(valley("feed", "50")).replaceAll("(?m)^(infrastructure|timetable):.*", ""));
        trasse.run("import", "infrastructure", TestFiles.project("examples/valley"), "--json")
                .json();

        assertThat(trasse.run("import", "timetable", feed, "--json").json().get("unmatchedStops"))
                .hasToString("[\"Ausland\"]");
        assertThat(trasse.run("run", area, "--json").json().get("trains").asInt())
                .isEqualTo(3);
        trasse.run("run", Files.writeString(area, Files.readString(area).replace("2026-03", "2027-03")))
                .failsWith(2, "Its calendars run from 2026-03-01 to 2026-03-01");
    }

    @Test
    void anImportedProblemIsDispatchedLikeTheFile() throws IOException {
        Path file = folder.resolve("line.json.gz");
        Path back = folder.resolve("back.json");
        new OutputFile(file).write(ProblemFile.of(SingleLine.problem(1, 3, 2)).text());

        assertThat(trasse.run("import", "problem", file, "--json")
                        .json()
                        .at("/counts/trains")
                        .asInt())
                .isEqualTo(3);
        assertThat(trasse.run("import", "problem", file).out()).startsWith("Stored already as profile set 1");
        JsonNode run = trasse.run("dispatch", "line", "--json").json();
        trasse.run("export", "problem", 1, "--out", back, "--json").json();

        assertThat(run.get("cost").asLong())
                .isPositive()
                .isEqualTo(
                        trasse.run("solve", file, "--json").json().get("cost").asLong());
        assertThat(ProblemFile.read(back).problem())
                .isEqualTo(ProblemFile.read(file).problem());
        assertThat(trasse.run("dispatch", "line", "--delayed-share", 1, "--trains", 1, "--json")
                        .json()
                        .at("/byTrain/0/entryDelay")
                        .asInt())
                .isPositive();
        trasse.run("export", "timetable", 1, "--out", back).failsWith(2, "has no stations");
    }
}
