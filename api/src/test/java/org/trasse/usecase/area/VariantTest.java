package org.trasse.usecase.area;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trasse.db.Database;
import org.trasse.model.Progress;
import org.trasse.model.analysis.MovedTrains;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.area.Area;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.run.Scenario;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.preprocess.Preprocessor;
import org.trasse.testing.Slow;
import org.trasse.testing.TestDatabases;
import org.trasse.testing.TestFiles;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.history.Versions;

/** Variants of the story's derived track, and of the surveyed track of Mühlbach. */
class VariantTest {
    private static final List<String> VIEWS =
            List.of("block", "profile_point", "block_use", "conflict_interval", "leg", "leg_successor");

    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static TestUser trasse;
    private static Scenario story;
    private static Scenario muehlbach;
    private static int made;

    @BeforeAll
    static void open() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        story = trasse.preprocess(TestUser.STORY.resolve("area.yaml"), null).scenario();
        muehlbach = trasse.preprocess(TestFiles.project("examples/muehlbach/muehlbach.yaml"), null)
                .scenario();
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
        scratch.close();
    }

    private static PreparedArea variant(Scenario base, String... changes) throws IOException {
        return trasse.preprocess(
                Files.writeString(
                        folder.resolve("variant.yaml"),
                        "name: variant" + ++made + "\nbase: " + base.area() + "\nchanges:\n- {change: "
                                + String.join("}\n- {change: ", changes) + "}\n"),
                null);
    }

    private static List<String> contents(int id) {
        return VIEWS.stream()
                .map(view -> trasse.ask(
                        "select count(*) || md5(string_agg(text, '' order by text)) from (select (to_jsonb(v) - 'profile_set_id' - 'base_block_no')::text as text from "
                                + view + " v where profile_set_id = " + id + ") each_row"))
                .toList();
    }

    /** The same area under another name has no base and no earlier version, and so takes nothing over. */
    private static void assertAsFromScratch(PreparedArea variant) {
        int id = variant.scenario().profileSetId();
        Database database = trasse.workspace().database();
        Area area = trasse.workspace().profileSets().area(id).varied("scratch" + id, List.of());
        int fresh = new Preprocessor(database, Progress.SILENT)
                .prepare(area, database.profiles().sources(id))
                .id();

        assertThat(database.profiles().summary(fresh).sharedProfiles()).isZero();
        assertThat(variant.stored().conflictIntervals())
                .isEqualTo(database.profiles().summary(fresh).conflictIntervals());
        assertThat(contents(id)).as("%s", variant.changes()).isEqualTo(contents(fresh));
    }

    private static Stairway run(Scenario scenario, String train) {
        int number =
                scenario.set().trains().stream().map(AreaTrain::name).toList().indexOf(train);
        return new Stairway(
                scenario.set(),
                scenario.set().trains().get(number),
                scenario.reference().paths().get(number));
    }

    private static int lineBlocksOf(Scenario scenario, String train) {
        return (int) run(scenario, train).stairs().stream()
                .filter(stair -> scenario.set().blocks().get(stair.block()).kind() == Block.Kind.OPEN_LINE)
                .count();
    }

    @Test
    void aSpeedLimitMovesOnlyTheTrainThatItReachesAndLeavesTheBase() throws IOException {
        List<String> before = contents(story.profileSetId());
        PreparedArea slower = variant(story, "speed, between: [Celle, Fern], speedKmh: 60");

        assertThat(MovedTrains.between(story, slower.scenario())).containsExactly("RB 4");
        // The 15 km take at least 15 minutes now.
        List<Stairway.AtPoint> points = run(slower.scenario(), "RB 4").points();
        assertThat(points.get(1).arrivalS() - points.get(0).departureS()).isBetween(900, 1000);
        assertThat(slower.stored().sharedProfiles())
                .isBetween(slower.stored().profiles() / 2, slower.stored().profiles() - 1);
        assertThat(variant(story, "speed, between: [Celle, Fern], speedKmh: 60")
                        .scenario()
                        .reference())
                .isEqualTo(slower.scenario().reference());
        assertThat(new Versions(trasse.workspace())
                        .compare(story.profileSetId(), slower.scenario().profileSetId())
                        .inputs())
                .contains(new Versions.InputChange("changes", "none", "60 km/h between Celle and Fern"));
        assertThat(contents(story.profileSetId())).isEqualTo(before);
        assertThat(trasse.workspace().profileSets().latestOf("story")).isEqualTo(story.profileSetId());
    }

    @Test
    void trainsAreAddedShiftedDroppedAndGivenOtherTypes() throws IOException {
        Scenario after = variant(
                        story,
                        "dropTrain, train: RB 3",
                        "shiftTrain, train: RB 4, by: 10 min",
                        "trainType, train: RB 5, type: regional-diesel",
                        "addTrain, train: GZ 9, stops: [{at: Aue, departure: 01:00}, {at: Dorf}]")
                .scenario();

        assertThat(after.set().trains())
                .extracting(AreaTrain::name)
                .containsExactlyInAnyOrder("RB 1", "RB 2", "RB 4", "RB 5", "GZ 9");
        assertThat(MovedTrains.between(story, after)).contains("RB 4", "GZ 9").doesNotContain("RB 1", "RB 2");
        assertThat(run(after, "RB 4").points().get(0).departureS())
                .isEqualTo(run(story, "RB 4").points().get(0).departureS() + 600);
        assertThat(run(after, "RB 5").train().trainType()).isEqualTo("regional-diesel");
    }

    @Test
    void derivedTrackIsBuiltAndRemoved() throws IOException {
        Scenario after = variant(
                        story,
                        "addTrack, between: [Celle, Fern]",
                        "removePlatform, at: Berg, track: 1",
                        "addPlatform, at: Celle, track: 4, beside: 3, lengthM: 200")
                .scenario();

        assertThat(lineBlocksOf(
                        variant(story, "addSignal, between: [Aue, Berg], afterM: 2222")
                                .scenario(),
                        "RB 1"))
                .isEqualTo(lineBlocksOf(story, "RB 1") + 1);
        assertThat(lineBlocksOf(
                        variant(story, "removeSignal, between: [Aue, Berg], afterM: 4000")
                                .scenario(),
                        "RB 1"))
                .isEqualTo(lineBlocksOf(story, "RB 1") - 1);
        assertThat(after.set().tracksAt("B")).containsOnlyKeys("2", "3");
        assertThat(after.set().tracksAt("C")).containsKey("4");
        assertThat(after.set().blocks().stream().filter(Block::isSingleTrack).count())
                .isLessThan(story.set().blocks().stream()
                        .filter(Block::isSingleTrack)
                        .count());
    }

    @Test
    @Slow
    void surveyedTrackIsBuiltAndRemoved() throws IOException {
        Scenario after = variant(
                        muehlbach,
                        "removePlatform, at: Mühlbach, track: 1",
                        "addPlatform, at: Mühlbach, track: 5, beside: 4, lengthM: 150")
                .scenario();

        assertThat(variant(muehlbach, "addSignal, between: [Mühlbach, Osterfeld], afterM: 3700")
                        .stored()
                        .blocks())
                .isEqualTo(muehlbach.set().blocks().size() + 1);
        assertThat(MovedTrains.between(
                        muehlbach,
                        variant(muehlbach, "removeTrack, between: [Mühlbach, Osterfeld]")
                                .scenario()))
                .contains("IC 102")
                .doesNotContain("RB 402");
        assertThat(after.set().tracksAt(after.set().requirePoint("Mühlbach"))).containsOnlyKeys("2", "3", "4", "5");
        assertThat(after.trainCount()).isEqualTo(muehlbach.trainCount());
    }

    @Test
    void randomEditsGiveTheProfilesAndConflictsThatAFreshStartDoes() throws IOException {
        var random = new Random(19);
        for (int round = 0; round < Math.max(2, Integer.getInteger("trasse.test.tries", 0) / 100); round++) {
            boolean surveyed = round % 3 == 1;
            List<String> changes = new ArrayList<>(surveyed ? surveyedEdits(random) : derivedEdits(random));
            Collections.shuffle(changes, random);
            assertAsFromScratch(
                    variant(surveyed ? muehlbach : story, changes.subList(0, 3).toArray(String[]::new)));
        }
    }

    private static List<String> derivedEdits(Random random) {
        return List.of(
                "speed, line: " + random.nextInt(1, 4) + ", fromM: " + random.nextInt(6000) + ", toM: "
                        + random.nextInt(7000, 14000) + ", speedKmh: " + random.nextInt(40, 160),
                "addSignal, between: [Aue, Berg], afterM: " + random.nextInt(1500, 2500),
                "addCrossover, between: [Celle, Dorf], line: 1, afterM: " + random.nextInt(3000, 7000),
                "addTrack, between: [Berg, Eiche]",
                "removeTrack, between: [Berg, Celle], line: 1",
                "addPlatform, at: Fern, track: 3, beside: 2, lengthM: " + random.nextInt(400),
                "removePlatform, at: Celle, track: " + random.nextInt(1, 4),
                "trainType, train: RB " + random.nextInt(1, 3) + ", type: regional-diesel",
                "shiftTrain, train: RB " + random.nextInt(3, 6) + ", by: " + random.nextInt(-900, 900));
    }

    private static List<String> surveyedEdits(Random random) {
        return List.of(
                "speed, between: [Weidach, Mühlbach], speedKmh: " + random.nextInt(40, 160),
                "addSignal, between: [Mühlbach, Osterfeld], afterM: " + random.nextInt(3600, 3800),
                "addCrossover, between: [Weidach, Mühlbach], afterM: " + random.nextInt(800, 1200),
                "addPlatform, at: Mühlbach, track: 5, beside: 4, lengthM: " + random.nextInt(100, 200),
                "dropTrain, train: RB 30" + random.nextInt(1, 5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tunnel, at: Berg                                   | addCrossover
        speed, between: [Aue, Burg], speedKmh: 60          | Did you mean 'Berg'
        speed, between: [Berg, Celle], speedKmh: 60        | Say with 'line'
        addCrossover, between: [Celle, Fern], afterM: 5000 | only one track
        addSignal, between: [Aue, Berg], afterM: 50000     | only 10000 m apart
        removePlatform, at: Berg, track: 9                 | Its tracks are 1, 2, 3
        trainType, train: RB 1, type: rocket               | rocket
        """)
    void aChangeThatDoesNotFitIsNamedWithItsLine(String change, String why) {
        TestUser.assertRefused(() -> variant(story, change), "variant.yaml", "line 4", why);
    }

    @Test
    void aVariantCannotTakeTheNameOfAnAreaOrBeItsOwnBase() throws IOException {
        String changes = ", changes: [{change: dropTrain, train: RB 1}]}";
        Path namesake = Files.writeString(folder.resolve("namesake.yaml"), "{name: muehlbach, base: story" + changes);
        Path circle = Files.writeString(folder.resolve("circle.yaml"), "{name: circle, base: circle.yaml" + changes);

        TestUser.assertRefused(() -> trasse.preprocess(namesake, null), "a name of its own");
        TestUser.assertRefused(() -> trasse.preprocess(circle, null), "in a circle");
    }
}
