package org.trasse.usecase.area;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.usecase.TestUser.ALL_LATE;
import static org.trasse.usecase.TestUser.assertRefused;
import static org.trasse.usecase.TestUser.stored;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.db.Database;
import org.trasse.importer.ProblemFile;
import org.trasse.model.OutputFile;
import org.trasse.model.analysis.Headways;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.history.ProfileSetVersion;
import org.trasse.model.history.PrunedVersions;
import org.trasse.model.history.StoredRun;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Profile;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.SingleLine;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.dispatch.Dispatch;
import org.trasse.usecase.dispatch.OrderRequest;
import org.trasse.usecase.dispatch.ProblemFiles;
import org.trasse.usecase.dispatch.ScenarioRequest;
import org.trasse.usecase.history.RunJson;
import org.trasse.usecase.history.Versions;

/** A planner's round: export, edit, regenerate, compare, prune. */
class PlannerTest {
    private static final List<String> VIEWS =
            List.of("profile_point", "block_use", "conflict_interval", "leg", "leg_successor", "reference_step");

    @TempDir
    Path folder;

    private ScratchDatabase scratch;
    private TestUser trasse;

    @BeforeEach
    void open() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
    }

    @AfterEach
    void close() throws SQLException {
        trasse.close();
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

    private ProfileSetSummary preprocess(String name, String speedKmh) throws IOException {
        return trasse.preprocess(valley(name, speedKmh), TestFiles.project("examples/valley"))
                .stored();
    }

    /** A hash over all that is stored of a profile set. */
    private List<String> contents(int id) {
        return VIEWS.stream()
                .map(view -> trasse.ask(
                        "select count(*) || md5(string_agg(text, '' order by text)) from (select (to_jsonb(v) - 'profile_set_id')::text as text from "
                                + view + " v where profile_set_id = " + id + ") each_row"))
                .toList();
    }

    private String problem(int id) {
        String area = trasse.ask("select area from profile_set where profile_set_id = " + id);
        StoredRun run = trasse.dispatch(new AreaRef.Stored(area, id), ALL_LATE, null);
        return run.solution().plan().cost()
                + trasse.runs().problemFile(trasse.runs().load(run.id()));
    }

    @Test
    void aRegeneratedVersionSharesItsRowsAndEqualsOneFromScratch() throws IOException {
        preprocess("valley", "50");
        ProfileSetSummary again = preprocess("valley", "20");
        ProfileSetSummary fresh = preprocess("fresh", "20");

        assertThat(again.sharedProfiles()).isBetween(again.profiles() / 2, again.profiles() - 1);
        assertThat(fresh.sharedProfiles()).isZero();
        assertThat(again.conflictIntervals()).isEqualTo(fresh.conflictIntervals());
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

        Versions.Comparison diff = new Versions(trasse.workspace()).compare(1, 2);
        assertThat(diff.inputs().get(0).input()).isEqualTo("infrastructure");
        assertThat(diff.difference().runningTimes())
                .extracting(SetDifference.RunningTime::trains)
                .containsExactly(List.of("GZ 71"));
        assertThat(diff.difference().headways())
                .isNotEmpty()
                .allSatisfy(change -> assertThat(
                                List.of(change.after().first(), change.after().second()))
                        .extracting(Headways.Pattern::trainType)
                        .contains("freight"));
    }

    @Test
    @Slow
    void pruningKeepsWhatRunsAndCommandsUseAndLeavesTheRestWhole() throws IOException {
        preprocess("valley", "50");
        preprocess("valley", "30");
        preprocess("valley", "20");
        List<String> before = contents(3);
        var versions = new Versions(trasse.workspace());
        // A workspace pins the sets that it has used until it is closed, as a command does until it ends.
        trasse.close();

        try (Database other = Database.open(scratch.address())) {
            other.profiles().pin(2);
            PrunedVersions pruned = versions.prune(false);
            assertThat(pruned.profileSets()).isEmpty();
            assertThat(pruned.kept())
                    .containsEntry(2, "a running command uses it")
                    .containsValue("versions 2, 3 share its rows");
        }
        assertThat(versions.prune(true).profileSets()).containsExactlyInAnyOrder(1, 2);
        assertThat(versions.prune(false).datasets()).hasSize(2);

        assertThat(versions.list().profileSets())
                .extracting(ProfileSetVersion::id)
                .containsExactly(3);
        assertThat(contents(3)).isEqualTo(before);
        assertThat(trasse.ask("select count(*) from own_conflict_interval where profile_set_id <> 3"))
                .isEqualTo("0");
        String used = problem(3);
        preprocess("valley", "50");
        trasse.close();
        assertThat(versions.prune(false).profileSets()).isEmpty();
        assertThat(problem(3)).isEqualTo(used);
    }

    @Test
    @Slow
    void anExportedAreaGivesTheSameProfilesAloneAndAsOverrides() throws IOException {
        Path demo = TestFiles.project("examples/demo");
        Path area = Files.writeString(
                folder.resolve("demo.yaml"),
                Files.readString(demo.resolve("demo.yaml")).replace("09:00", "07:12"));
        Path out = folder.resolve("out");
        trasse.preprocess(area, demo);

        var areas = new Areas(trasse.workspace());
        areas.export(stored("demo"), out);
        trasse.preprocess(out.resolve("area.yaml"), null);
        Files.writeString(
                area,
                Files.readString(area)
                        .replace("platforms.csv]", "platforms.csv, " + out + "]")
                        .replace("timetable.xml", "[timetable.xml, " + out + "]"));
        trasse.preprocess(area, demo);

        assertThat(contents(2)).isEqualTo(contents(1));
        assertThat(contents(3)).isEqualTo(contents(1));
        assertThat(trasse.ask("select count(base_dataset_id) from dataset")).isEqualTo("2");
        assertRefused(() -> areas.export(stored("demo"), out), "is not overwritten");
    }

    @Test
    void mistakesAreExplainedInAPlannersTerms() throws IOException {
        var areas = new Areas(trasse.workspace());
        preprocess("valley", "50");

        assertRefused(() -> areas.headways(stored("valley"), "Au", "Bruck"), "Did you mean 'Brück'?");
        assertRefused(
                () -> areas.headways(stored("valley"), "Steinbruch", "Joch"),
                "No train of area valley is booked from Steinbruch to Joch");
        Path mistyped = Files.writeString(
                folder.resolve("bad.yaml"),
                Files.readString(valley("bad", "50")).replace("[Au, Joch, Steinbruch]", "[Au, Jooch, Steinbuch]"));
        assertRefused(
                () -> areas.check(new AreaRef.File(mistyped, TestFiles.project("examples/valley"))),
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
        var imports = new Imports(trasse.workspace());
        imports.files(DatasetKind.INFRASTRUCTURE, List.of(TestFiles.project("examples/valley")));
        var file = new AreaRef.File(area, null);

        assertThat(imports.files(DatasetKind.TIMETABLE, List.of(feed))
                        .stops()
                        .orElseThrow()
                        .unmatched())
                .containsOnlyKeys("Ausland");
        assertThat(trasse.dispatch(file, ALL_LATE, null).input().trainNumbers()).hasSize(3);
        Files.writeString(area, Files.readString(area).replace("2026-03", "2027-03"));
        assertRefused(() -> trasse.dispatch(file, ALL_LATE, null), "Its calendars run from 2026-03-01 to 2026-03-01");
    }

    @Test
    void anImportedProblemIsDispatchedLikeTheFile() throws IOException {
        Path file = folder.resolve("line.json.gz");
        Path back = folder.resolve("back.json");
        new OutputFile(file).write(ProblemFile.of(SingleLine.problem(1, 3, 2)).text());

        var imports = new Imports(trasse.workspace());

        assertThat(imports.problem(file, "line").counts()).containsEntry("trains", 3);
        assertThat(imports.problem(file, "line").fresh()).isFalse();
        long cost =
                trasse.dispatch(stored("line"), null, null).solution().plan().cost();
        StoredRun run = trasse.runs().load(1);
        Files.writeString(back, trasse.runs().problemFile(run));

        assertThat(cost)
                .isPositive()
                .isEqualTo(ProblemFiles.solve(file, null, TestUser.SETTINGS, trasse)
                        .plan()
                        .cost());
        assertThat(ProblemFile.read(back).problem())
                .isEqualTo(ProblemFile.read(file).problem());
        var oneLate = new ScenarioRequest(stored("line"), OptionalInt.of(1), ALL_LATE, null);
        assertThat(RunJson.of(new Dispatch(trasse.workspace()).run(oneLate, OrderRequest.PLAIN, TestUser.SETTINGS))
                        .at("/byTrain/0/entryDelay")
                        .asInt())
                .isPositive();
        assertRefused(() -> trasse.runs().timetable(run), "has no stations");
    }
}
