package org.trasse.usecase.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.capacity.Occupancy;
import org.trasse.model.capacity.Slot;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.run.Comparison;
import org.trasse.model.run.Scenario;
import org.trasse.postgres.ScratchDatabase;
import org.trasse.testing.TestDatabases;
import org.trasse.usecase.TestUser;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.Comparisons;
import org.trasse.usecase.study.Studies;

/** A planner's questions about {@link TestUser#STORY}. RB 4 has the single track from Celle to Fern from 02:00 to 02:10. */
class PlanningTest {
    @TempDir
    static Path folder;

    private static ScratchDatabase scratch;
    private static TestUser trasse;
    private static Scenario story;

    @BeforeAll
    static void open() throws SQLException {
        scratch = TestDatabases.create();
        trasse = new TestUser(scratch.address());
        story = trasse.preprocess(TestUser.STORY.resolve("area.yaml"), null).scenario();
    }

    @AfterAll
    static void close() throws SQLException {
        trasse.close();
        scratch.close();
    }

    private static Stairway booked(int train) {
        return new Stairway(
                story.set(),
                story.set().trains().get(train),
                story.reference().paths().get(train));
    }

    private static Stairway booked(String name) {
        return booked(
                story.set().trains().stream().map(AreaTrain::name).toList().indexOf(name));
    }

    private static Capacities.Result capacity(String earliest, String latest, String... places) {
        return new Capacities(trasse.workspace())
                .of(story.profileSetId(), new Capacities.Request(List.of(places), earliest, latest));
    }

    private static Slots.Result slots(String from, String to, String earliest, String latest, int bufferS) {
        return new Slots(trasse.workspace())
                .find(
                        story.profileSetId(),
                        new Slots.Request(
                                from,
                                to,
                                List.of(),
                                List.of(),
                                earliest,
                                latest,
                                "regional-diesel",
                                OptionalInt.empty(),
                                bufferS,
                                3),
                        TestUser.SETTINGS);
    }

    /** The least time from a booked train leaving a block to the slot claiming it, or the other way round. */
    private static int clearanceS(Slot slot) {
        return IntStream.range(0, story.trainCount())
                .boxed()
                .flatMap(train -> booked(train).stairs().stream())
                .flatMapToInt(other -> slot.run().stairs().stream()
                        .filter(own -> own.block() == other.block())
                        .mapToInt(own -> Math.max(own.fromS() - other.toS(), other.fromS() - own.toS())))
                .min()
                .orElseThrow();
    }

    private static Compared compare(String name, String change, int draws, String situation) throws IOException {
        Path variant = Files.writeString(
                folder.resolve(name + ".yaml"),
                "{name: " + name + ", base: story, changes: [{change: " + change + "}]}");
        return new Comparisons(trasse.workspace())
                .run(new Comparisons.Request(
                        TestUser.stored("story"),
                        new AreaRef.File(variant, null),
                        OptionalInt.empty(),
                        draws,
                        TestUser.ALL_LATE,
                        10,
                        situation.isEmpty() ? null : Files.writeString(folder.resolve("situation.yaml"), situation),
                        2,
                        Studies.RunOn.ALL));
    }

    @Test
    void oneTrainOccupiesALineForItsLongestBlockingTime() {
        Occupancy line = capacity("01:30", "02:30", "Celle", "Fern").parts().get(0);
        int longestS = booked("RB 4").stairs().stream()
                .filter(stair -> story.set().blocks().get(stair.block()).kind() == Block.Kind.OPEN_LINE
                        && stair.middleM() < 15_000)
                .mapToInt(stair -> stair.toS() - stair.fromS())
                .max()
                .orElseThrow();

        assertThat(line.trains()).isOne();
        assertThat(line.share()).isEqualTo(longestS / 3600.0);
        assertThat(line.limit()).isEqualTo(0.75);
        assertThat(trasse.ask(
                        "select occupied_s from occupancy where to_point = 'Fern' and window_from::time = '01:30'"))
                .isEqualTo(String.valueOf(longestS));
    }

    @Test
    void aSectionIsTheWayThatMostTrainsTake() {
        assertThat(capacity(null, null, "Berg", "Dorf").parts().get(0).points()).containsExactly("B", "C", "D");
        assertThat(capacity(null, null, "Berg", "Celle")
                        .parts()
                        .get(0)
                        .decisive()
                        .passages())
                .hasSize(1);
    }

    @Test
    void aStationHasThroatsAndTracksAndTheAreaIsRanked() {
        assertThat(capacity(null, null, "Celle").parts())
                .extracting(Occupancy::kind)
                .containsOnly(Occupancy.Kind.THROAT, Occupancy.Kind.TRACKS);
        assertThat(capacity(null, null).parts().stream()
                        .map(part -> part.share() / part.limit())
                        .toList())
                .hasSizeGreaterThan(10)
                .isSortedAccordingTo(Comparator.reverseOrder());
        TestUser.assertRefused(() -> capacity("23:00", "23:30", "Celle", "Fern"), "No train", "within the window");
        TestUser.assertRefused(() -> capacity("02:00", "01:00"), "before the latest");
    }

    @Test
    void anOpposingTrainFitsOnceTheSingleTrackIsClear() {
        for (int bufferS : List.of(0, 120)) {
            Slots.Result found = slots("Fern", "Celle", "01:58", "02:45", bufferS);

            assertThat(found.free()).isTrue();
            assertThat(found.slots())
                    .hasSize(3)
                    .allSatisfy(slot -> assertThat(slot.departureS())
                            .isGreaterThan(booked("RB 4").points().get(1).arrivalS() - 60));
            assertThat(clearanceS(found.slots().get(0))).isEqualTo(bufferS);
            assertThat(found.slots())
                    .allSatisfy(slot -> assertThat(clearanceS(slot)).isGreaterThanOrEqualTo(bufferS));
        }
    }

    @Test
    void withoutAFreePathTheTrainInTheWayWaitsAsLittleAsItCan() {
        Slots.Result found = slots("Fern", "Celle", "01:56", "02:12", 0);
        Slot slot = found.slots().get(0);

        assertThat(found.free()).isFalse();
        assertThat(story.set().clock().text(slot.departureS())).endsWith("01:56:00");
        assertThat(slot.effects()).extracting(Slot.Effect::train).containsExactly("RB 4");
        assertThat(slot.costS()).isPositive().isEqualTo(slot.lowerBoundS());
        assertThat(
                        trasse.ask(
                                "select train from slot join slot_effect using (slot_search_id, slot_no) join slot_call using (slot_search_id, slot_no) where point = 'Fern'"))
                .isEqualTo("RB 4");
        TestUser.assertRefused(() -> slots("Fern", "Celle", "01:00", "01:05", 0), "railway to itself", "Widen it");
    }

    /** With one track from Aue to Berg closed, the late RB 1 and RB 2 meet. If RB 2 runs later, nobody waits. */
    @Test
    void aComparisonFindsTheKnockOnDelayThatAVariantSavesAndResumes() throws IOException {
        String situation =
                "{trains: [{train: RB 1, delay: 53 min}], closures: [{between: [Aue, Berg], towards: Berg, to: 01:30}]}";
        Compared compared = compare("later", "shiftTrain, train: RB 2, by: 70 min", 5, situation);
        Comparison.Figure knockOn = compared.draws().figures().get(1);

        assertThat(compared.moved()).containsExactly("RB 2");
        assertThat(knockOn.verdict()).isEqualTo(Comparison.Verdict.LOWER);
        assertThat(compared.draws().byPoint()).isNotEmpty();
        assertThat(
                        trasse.ask(
                                "select verdict from comparison_result where figure = 'knockOnDelay' and variant_area = 'later'"))
                .isEqualTo("lower");

        assertThat(compare("later", "shiftTrain, train: RB 2, by: 70 min", 6, situation)
                        .draws()
                        .count())
                .isEqualTo(6);
        assertThat(trasse.notes()).contains("10 of 12 runs are stored");
    }

    @Test
    void aChangeThatNoDrawFeelsIsCalledTheSame() throws IOException {
        Compared compared = compare("platform", "addPlatform, at: Fern, track: 3, beside: 2, lengthM: 0", 3, "");

        assertThat(compared.moved()).isEmpty();
        assertThat(compared.findings()).containsExactly("The cost is the same in all 3 draws.");
    }
}
