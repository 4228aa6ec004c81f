package org.trasse.dispatch.portions;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.dispatch.DividingTrain.LEADER;
import static org.trasse.dispatch.DividingTrain.PORTION;
import static org.trasse.dispatch.DividingTrain.THIRD;
import static org.trasse.dispatch.DividingTrain.block;
import static org.trasse.dispatch.DividingTrain.join;
import static org.trasse.dispatch.DividingTrain.split;
import static org.trasse.dispatch.portions.Dispatched.at;
import static org.trasse.dispatch.portions.Dispatched.closed;
import static org.trasse.dispatch.portions.Dispatched.late;
import static org.trasse.dispatch.portions.Dispatched.under;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.DividingTrain;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.dispatch.timetable.TimetableDoubts;
import org.trasse.dispatch.timetable.TimetableFit;
import org.trasse.model.Progress;
import org.trasse.model.portions.PortionChecker;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** Stories on the line of {@link DividingTrain}, solved by hand. Uncoupling takes 60 s, and coupling 120 s. */
class PortionStoriesTest {
    private static final int ALL_DAY_S = 86_400;

    @Test
    void undisturbedPortionsNeedNoOrders() {
        for (DividingTrain line : List.of(split(160, 220), split(220, 160), join(200, 100), join(100, 200))) {
            Dispatched run = Dispatched.of(line.late());
            assertThat(run.formulation().ties().all()).hasSize(1);
            assertThat(run.cost()).isZero();
            assertThat(run.advice().orders()).isEmpty();
            assertThat(run.measures()).isEmpty();
        }
    }

    @Test
    void aLateLeaderMakesItsPortionLate() {
        Dispatched run = Dispatched.of(split(160, 220).late(200));
        assertThat(run.inMitte()).containsExactly("track 1 300 360", "track 1 - 380");
        assertThat(run.cost()).isEqualTo(200 + 160);
        assertThat(run.advice().orders()).isEmpty();
        assertThat(run.advice().fcfsDelayS()).isEqualTo(360);
        assertThat(run.measures())
                .anyMatch(text -> text.startsWith("RE 2") && text.endsWith("for its other portion, RE 1."));
    }

    @Test
    void aLatePortionHoldsItsLeader() {
        Dispatched run = Dispatched.of(join(200, 100).late(0, 300));
        assertThat(run.inMitte()).containsExactly("track 1 420 540", "track 1 400 -");
        assertThat(run.cost()).isEqualTo(220 + 300);
        assertThat(run.advice().fcfsDelayS()).isEqualTo(520);
        assertThat(run.measures())
                .isNotEmpty()
                .allMatch(text -> text.startsWith("RE 1") && text.endsWith("for its other portion, RE 2."));
    }

    @Test
    void aLeaderThatComesFirstWaitsAtThePlatform() {
        assertThat(Dispatched.of(join(100, 200).late(0, 300)).inMitte())
                .containsExactly("track 1 100 620", "track 1 500 -");
    }

    @Test
    void thePortionInFrontLeavesFirst() {
        assertThat(Dispatched.of(split(220, 160).late(0, 200)).inMitte())
                .containsExactly("track 1 100 380", "track 1 - 360");
    }

    @Test
    void aLeaderDoesNotWaitForThePortionBehindIt() {
        Scenario blocked = under(split(160, 220).late(), closed(DividingTrain.NORTH, 0, 7201));
        assertThat(Dispatched.of(blocked).inMitte()).containsExactly("track 1 100 160", "track 1 - 7200");
    }

    @Test
    void aThirdTrainDoesNotSlipOntoThePlatform() {
        Scenario all = split(160, 400).third(440).late();
        assertThat(Dispatched.of(under(all, late(PORTION, 200), closed(block("2"), 0, ALL_DAY_S)))
                        .inMitte())
                .containsExactly("track 1 100 160", "track 1 - 600", "track 1 640 660");
        assertThat(Dispatched.of(under(all, late(PORTION, 200))).cost()).isEqualTo(200);
    }

    @Test
    void oneOrderTakesBothToAnotherPlatform() {
        Dispatched run = Dispatched.of(under(join(200, 100).late(), closed(block("1"), 250, ALL_DAY_S)));
        assertThat(run.inMitte()).containsExactly("track 2 200 320", "track 2 100 -");
        assertThat(run.advice().orders()).hasSize(1);
        assertThat(run.measures()).hasSize(2).allMatch(text -> text.endsWith("because of the works."));
    }

    @Test
    void aTrackThatOneIsGivenHoldsForBoth() {
        Scenario all = split(160, 220).late();
        assertThat(Dispatched.of(under(all, given(PORTION, 0, "2"))).inMitte())
                .containsExactly("track 2 100 160", "track 2 - 220");
        Dispatched apart = Dispatched.of(under(all, given(PORTION, 0, "2"), given(LEADER, 1, "1")));
        assertThat(apart.formulation().ties().notes())
                .singleElement()
                .asString()
                .contains("given tracks 1 and 2");
    }

    @Test
    void aTrainRunsAloneIfItsPartnerDoesNot() {
        Scenario all = join(200, 100).late();
        assertThat(Dispatched.of(under(all, late(PORTION, 300), new Update.Cancellation(0, PORTION)))
                        .cost())
                .isZero();
        assertThat(Dispatched.of(all.only(List.of(PORTION))).cost()).isZero();
    }

    @Test
    void aLeaderDoesNotWaitForAPortionThatIsCancelledBehindABlockage() {
        Dispatched run = Dispatched.cancelling(join(200, 100).late(), closed(DividingTrain.NORTH, 0, ALL_DAY_S));

        assertThat(run.cancelled()).containsExactly("RE 2");
        assertThat(run.advice().delayS()).isZero();
    }

    @Test
    void aPortionHasNoVehicleIfItsLeaderIsCancelledBeforeTheSplit() {
        Dispatched run = Dispatched.cancelling(split(160, 220).late(), closed(DividingTrain.WEST, 0, ALL_DAY_S));

        assertThat(run.cancelled()).containsExactly("RE 1", "RE 2");
    }

    @Test
    void portionsThatOnlyWaitForAShortBlockageStayTied() {
        Dispatched run = Dispatched.cancelling(join(200, 100).late(), closed(DividingTrain.NORTH, 0, 300));

        assertThat(run.inMitte()).containsExactly("track 1 420 540", "track 1 400 -");
    }

    @Test
    void aLeaderThatEndsAtTheSplitStillBringsThePortion() {
        var ends = new Update.Report(
                0, LEADER, OptionalInt.of(200), null, OptionalInt.empty(), OptionalInt.of(1), Map.of(), Map.of());
        assertThat(Dispatched.of(under(split(160, 220).late(), ends)).inMitte())
                .containsExactly("track 1 300 -", "track 1 - 360");
    }

    @Test
    void aLeaderThatBeginsAtTheJoinStillWaitsForThePortion() {
        var begins = new Update.Report(
                0, LEADER, OptionalInt.empty(), null, OptionalInt.of(1), OptionalInt.empty(), Map.of(), Map.of());
        assertThat(Dispatched.of(under(join(200, 100).late(), begins, late(PORTION, 300)))
                        .inMitte())
                .containsExactly("track 1 - 520", "track 1 400 -");
    }

    @Test
    void aPortionIsNotTakenToHaveLeftBeforeItsLateLeader() {
        assertThat(Dispatched.of(at(250, split(160, 220).late(), late(LEADER, 200)))
                        .inMitte())
                .containsExactly("track 1 300 360", "track 1 - 380");
    }

    @Test
    void aLeaderThatStandsAtThePlatformAlreadyIsFirst() {
        var standing = new Update.Report(
                0,
                LEADER,
                OptionalInt.empty(),
                new Update.Position(false, "M", "2", OptionalInt.empty()),
                OptionalInt.empty(),
                OptionalInt.empty(),
                Map.of(),
                Map.of());
        Dispatched run = Dispatched.of(at(210, join(200, 100).late(), standing, late(PORTION, 300)));
        assertThat(run.inMitte()).containsExactly("track 2 200 520", "track 2 400 -");
        assertThat(run.formulation().ties().notes()).singleElement().asString().contains("change places");
    }

    @Test
    void aReplayKeepsTheTiesAtEveryStage() {
        for (DividingTrain line : List.of(split(160, 400), split(220, 160), join(200, 100), join(100, 200))) {
            Scenario all = line.third(440).late();
            Update[] updates = {late(LEADER, 140), late(PORTION, 200), closed(block("2"), -ALL_DAY_S, ALL_DAY_S)};
            var horizon = new RollingHorizon(all, Dispatched.conflicts(all), Situation.NONE, Dispatched.SETTINGS, 3600);
            List.of(updates).forEach(horizon::report);
            for (int nowS = -200; !horizon.isOver(); nowS += 47) {
                PlannedCycle cycle = horizon.cycle(nowS);
                assertThat(cycle.postponed()).isEmpty();
                assertThat(requireNonNull(cycle.advice()).suffices())
                        .as("the orders at %d", nowS)
                        .isTrue();
            }
            assertThat(horizon.realised().stored().cost())
                    .isEqualTo(Dispatched.of(under(all, updates)).cost());
        }
    }

    @Test
    void theTimetableIsFittedWithTimeToUncouple() {
        ProfileSet set = split(120, 130).late().set();
        Plan fitted = TimetableFit.fit(set, 1, Progress.SILENT);
        assertThat(fitted.paths())
                .containsExactly(List.of(new Step(0, 0), new Step(1, 160)), List.of(new Step(0, 180)));
        assertThat(TimetableDoubts.of(set, fitted)).isEmpty();
    }

    @Test
    void anAreaOfAnEarlierReleaseStaysUntiedAndSaysSo() {
        Dispatched run = Dispatched.of(split(160, 400).ofEarlierRelease().late(400));
        assertThat(run.cost()).isEqualTo(360);
        assertThat(run.formulation().ties().notes()).singleElement().asString().contains("Run 'trasse preprocess'");
    }

    @Test
    void theCheckerRefusesWhatBreaksATie() {
        Scenario split = split(160, 400).third(440).late();
        List<Step> leader = split.reference().paths().get(LEADER);
        List<Step> third = split.reference().paths().get(THIRD);
        assertThat(violations(split, leader, List.of(new Step(0, 400)), third)).isEmpty();
        assertThat(violations(split, leader, List.of(new Step(1, 400)), third))
                .containsExactly("at the split of RE 1 and RE 2 at Mitte, they use tracks 1 and 2");
        assertThat(violations(split, leader, List.of(new Step(0, 600)), third))
                .singleElement()
                .asString()
                .endsWith("RB 3 uses track 1 in between");
        assertThat(violations(split, List.of(new Step(0, 250), new Step(1, 410)), List.of(new Step(0, 400)), third))
                .singleElement()
                .asString()
                .endsWith("RE 2 leaves 10 s before they are uncoupled");
        Scenario join = join(200, 100).late();
        assertThat(violations(join, join.reference().paths().get(LEADER), List.of(new Step(0, 150))))
                .singleElement()
                .asString()
                .endsWith("RE 1 leaves 50 s before they are coupled");
    }

    @SafeVarargs
    private static List<String> violations(Scenario scenario, List<Step>... paths) {
        List<List<Step>> all = new ArrayList<>();
        for (List<Step> path : paths) {
            all.add(path);
        }
        return PortionChecker.violations(scenario, new Plan(all, 0));
    }

    private static Update given(int train, int stop, String track) {
        OptionalInt asBooked = OptionalInt.empty();
        return new Update.Report(0, train, asBooked, null, asBooked, asBooked, Map.of(), Map.of(stop, track));
    }
}
