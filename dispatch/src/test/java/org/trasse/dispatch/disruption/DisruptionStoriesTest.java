package org.trasse.dispatch.disruption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.model.orders.ServiceMeasure.CANCEL;
import static org.trasse.model.orders.ServiceMeasure.SHORT_TURN;
import static org.trasse.model.orders.ServiceMeasure.SKIP_STOPS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.trasse.model.disruption.Settlement;
import org.trasse.model.disruption.VehicleChecker;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.TakenMeasure;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;

/** With no later train, passengers wait an hour. Each of a train's three sections then costs a third of 1.5 hours, which is 1,800 s. */
class DisruptionStoriesTest {
    private static BlockedLine oneEachWay() {
        return new BlockedLine(2, 2).east("RB 1", 1200).west("RB 2", 1200).blocked(0, 9000);
    }

    /** RB 1 and RB 3 are at Bach at 1,500 s and 2,100 s. The trains that they become leave at 3,120 s and 3,720 s. */
    private static BlockedLine twoEachWay(BlockedLine line) {
        return line.east("RB 1", 1200)
                .east("RB 3", 1800)
                .west("RB 2", 2400)
                .west("RB 4", 3000)
                .blocked(0, 20_000)
                .allowing(SHORT_TURN);
    }

    @Test
    void trainsTurnOnBothSidesAndTakeOverOneAnother() {
        Dispatched plan = Dispatched.of(oneEachWay().allowing(SHORT_TURN));

        plan.is(
                0,
                2 * 1800,
                "Turn RB 1 at Bach to leave track 1 at 00:32:00 as RB 2.",
                "Turn RB 2 at Cham to leave track 1 at 00:32:00 as RB 1.");
    }

    @Test
    void aTurnThatCostsMoreThanWaitingIsNotMade() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .west("RB 2", 1200)
                .blocked(0, 3000)
                .allowing(SHORT_TURN, CANCEL);

        // Each leaves at 3,030 s in place of 1,560 s.
        Dispatched.of(line).is(2 * 1470, 2 * 1470);
    }

    @Test
    void aPriceThatIsSetReplacesThatOfTheBlockedSection() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .priced(SHORT_TURN, 100)
                .west("RB 2", 1200)
                .priced(SHORT_TURN, 2500)
                .blocked(0, 3000)
                .allowing(SHORT_TURN);

        assertThat(Dispatched.of(line).solution().plan().cost()).isEqualTo(2600);
    }

    @Test
    void aVehicleOfAnotherTypeIsNoUse() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .ofType("hauled")
                .west("IC 2", 1200)
                .blocked(0, 9000);

        Dispatched.of(line.allowing(SHORT_TURN)).is(2 * 7470, 2 * 7470);
        Dispatched.of(line.allowing(SHORT_TURN, CANCEL))
                .is(
                        0,
                        4 * 1800,
                        "Cancel RB 1 from Bach to Dorf, and stable its vehicle on track 1 until 02:30:00.",
                        "Cancel IC 2 from Cham to Au, and stable its vehicle on track 2 until 02:30:00.");
    }

    @Test
    void aTurningVehicleHoldsItsPlatformUnlessItCanShunt() {
        long twoPlatformsS =
                Dispatched.of(twoEachWay(new BlockedLine(2, 2))).advice().delayS();
        long onePlatformS =
                Dispatched.of(twoEachWay(new BlockedLine(1, 2))).advice().delayS();
        Dispatched withSiding = Dispatched.of(twoEachWay(new BlockedLine(1, 2).withSiding()));

        // On the far side, each train is formed 1,080 s late in any case.
        assertThat(twoPlatformsS).isEqualTo(2 * 1080);
        // RB 3 has to wait at Au until RB 2 has left Bach, and is there at 3,180 s.
        assertThat(onePlatformS).isEqualTo(twoPlatformsS + 1080);
        assertThat(withSiding.advice().delayS()).isEqualTo(twoPlatformsS);
        assertThat(withSiding.changes())
                .extracting(IssuedOrder::text)
                .contains("Turn RB 1 at Bach, shunting it by track siding, to leave track 1 at 01:02:00 as RB 4.");
    }

    @Test
    void aTrainIsCancelledOnlyIfThatIsCheaperThanItsDelay() {
        IntFunction<Dispatched> late = delayS -> Dispatched.of(
                new BlockedLine(2, 2).east("RB 1", 1200).late(delayS).allowing(CANCEL));

        late.apply(5399).is(5399, 5399);
        late.apply(5401).is(0, 5400, "Cancel RB 1 from Au to Dorf.");
    }

    @Test
    void theSoonerTheNextTrainComesTheLessACancellationCosts() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .late(2000)
                .east("RB 3", 2400)
                .allowing(CANCEL);

        Dispatched.of(line).is(0, 1800, "Cancel RB 1 from Au to Dorf.");
    }

    @Test
    void theVehicleOfACancelledTrainIsMissingForItsNextTrip() {
        Function<Integer, Dispatched> returningAt = priceS -> Dispatched.of(new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .late(3000)
                .priced(CANCEL, 1000)
                .returning("RB 2", 6000)
                .priced(CANCEL, priceS)
                .allowing(CANCEL));

        returningAt.apply(2001).is(3000, 3000);
        Dispatched both = returningAt.apply(1999);
        both.is(0, 2999, "Cancel RB 1 from Au to Dorf.", "Cancel RB 2 from Dorf to Au.");
        assertThat(both.measures(1))
                .containsExactly(
                        "RB 2 is cancelled from Dorf to Au for want of a vehicle, since the train before it does not bring one.");
    }

    @Test
    void soIsThatOfATrainWhichTheSituationCancels() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .returning("RB 2", 3000)
                .reporting(new Update.Cancellation(Constraints.NO_TIME, 0));

        assertThat(line.snapshot().notes())
                .singleElement()
                .asString()
                .startsWith("RB 2 is taken to get a spare vehicle");
        Dispatched.of(line.allowing(CANCEL)).is(0, 5400, "Cancel RB 2 from Dorf to Au.");
    }

    @Test
    void aVehicleThatTakesOverATrainAlsoRunsItsNextTrip() {
        BlockedLine line = new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .returning("RB 4", 9000)
                .west("RB 2", 1200)
                .blocked(0, 9000)
                .allowing(SHORT_TURN, CANCEL);

        Dispatched plan = Dispatched.of(line);

        assertThat(plan.solution().plan().cost()).isEqualTo(2 * 1800);
        assertThat(plan.settled().constraints().turnarounds())
                .extracting(turn -> plan.settled().trainName(turn.arriving()) + " > "
                        + plan.settled().trainName(turn.leaving()))
                .containsExactlyInAnyOrder(
                        "RB 1 > RB 2 (second part)", "RB 2 > RB 1 (second part)", "RB 1 (second part) > RB 4");
    }

    @Test
    void aLateTrainPassesAStopIfThatCostsLessThanItsDwell() {
        IntFunction<Dispatched> priced = priceS -> Dispatched.of(new BlockedLine(2, 2)
                .east("RB 1", 1200)
                .late(500)
                .priced(SKIP_STOPS, priceS)
                .allowing(SKIP_STOPS));

        priced.apply(61).is(500, 500);
        Dispatched passing = priced.apply(59);
        assertThat(passing.solution().plan().cost()).isEqualTo(440 + 59);
        assertThat(passing.outcome().trains().get(0).measures())
                .extracting(TakenMeasure::kind)
                .containsExactly("skippedStop");
    }

    @Test
    void aRefusedTurnIsNotMadeAndAnAcceptedOneStays() {
        BlockedLine line = oneEachWay().allowing(SHORT_TURN);
        Dispatched turned = Dispatched.of(line);

        turned.deciding(0, false, line).is(2 * 7470, 2 * 7470);
        assertThat(turned.deciding(0, true, line).changes())
                .extracting(IssuedOrder::accepted)
                .containsExactly(true, false);
    }

    @Test
    void theCheckerRefusesATrainWithoutAVehicleOrOneThatTurnsTooFast() {
        Dispatched turned = Dispatched.of(oneEachWay().allowing(SHORT_TURN));
        Scenario open = turned.settled().under(turned.settled().constraints().unsettled());
        List<ServiceChange> oneTurn = open.constraints().services().changes().stream()
                .filter(change -> change.train() == 0)
                .toList();
        List<List<Step>> paths = new ArrayList<>(turned.solution().plan().paths());
        paths.set(3, List.of(new Step(paths.get(3).get(0).leg(), 1799)));

        assertThat(VehicleChecker.violations(turned.settled(), turned.solution().plan()))
                .isEmpty();
        assertThat(VehicleChecker.violations(
                        Settlement.of(open, oneTurn), turned.solution().plan()))
                .contains("RB 1 (second part) has no vehicle", "RB 2 ends early, but cancel is not allowed");
        assertThat(VehicleChecker.violations(turned.settled(), new Plan(paths, 0)))
                .containsExactly("RB 2 (second part) leaves too soon for the vehicle of RB 1");
    }

    @Test
    void theCheckerRefusesATrainAtAPlatformWhereAVehicleTurns() {
        Dispatched waiting = Dispatched.of(twoEachWay(new BlockedLine(1, 2)));
        List<List<Step>> paths = new ArrayList<>(waiting.solution().plan().paths());
        paths.set(1, List.of(new Step(paths.get(1).get(0).leg(), 1800)));

        assertThat(VehicleChecker.violations(waiting.settled(), new Plan(paths, 0)))
                .contains("RB 3 runs into the vehicle of RB 1 on B track 1");
    }
}
