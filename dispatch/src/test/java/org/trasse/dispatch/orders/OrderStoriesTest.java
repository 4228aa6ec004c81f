package org.trasse.dispatch.orders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.dispatch.ThreeStations.DETOUR;
import static org.trasse.dispatch.ThreeStations.EAST;
import static org.trasse.dispatch.ThreeStations.GATE;
import static org.trasse.dispatch.ThreeStations.WEST;
import static org.trasse.dispatch.ThreeStations.block;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.trasse.dispatch.ThreeStations;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.model.Progress;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Noise;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/** Stories whose figures are worked out in their comments. Each stretch takes 100 s, and a stop 50 s. */
class OrderStoriesTest {
    private static ThreeStations line() {
        return new ThreeStations(100, 50);
    }

    /** RB 1 is booked to enter at 1000, to stand at Mitte from 1100 to 1150, and to leave at 1250. */
    private static ThreeStations regional() {
        return line().calling("RB 1", Traffic.REGIONAL, 1000);
    }

    private static OrderBook book(Prices prices) {
        return OrderBook.EMPTY.pricedAt(prices);
    }

    private static Solved free(ThreeStations story) {
        return solved(story, OrderBook.EMPTY);
    }

    /** The other prices are the defaults. */
    private static Solved priced(ThreeStations story, Price price, int priceS) {
        return solved(story, book(Prices.DEFAULT.with(price, priceS)));
    }

    private static Solved solved(ThreeStations story, OrderBook book) {
        return Solved.of(story.scenario(book));
    }

    private static OrderBook deciding(Order order, boolean accepted, Prices prices) {
        return book(prices).with(new OrderBook.Decision(order, accepted));
    }

    /** RB 1 can enter at 1250. Behind it ICE 2 loses 200 s; if ICE 2 goes first, RB 1 loses another 50 s. */
    private static ThreeStations overtaken() {
        return regional().late(250).through("ICE 2", 1200, 0);
    }

    private static ThreeStations closedPlatform() {
        return regional().closed(0, 1400, block("2"));
    }

    @Test
    void trainsOnTimeNeedNoOrder() {
        Scenario scenario = regional().through("ICE 2", 1200, 80).scenario(OrderBook.EMPTY);
        Solved solved = Solved.of(scenario);
        solved.is(0, 0);
        assertThat(solved.solution().plan().paths())
                .as("ICE 2 does not leave its halt early")
                .isEqualTo(scenario.reference().paths());
    }

    @Test
    void waitingBehindALateTrainIsNoOrder() {
        // ICE 2 may reach Mitte when RB 1 has left the line beyond, at 1310.
        free(regional().late(60).through("ICE 2", 1200, 0).closed(0, 9000, DETOUR))
                .is(70, 70);
    }

    @Test
    void aChangeOfSequenceIsGivenIfItIsWorthItsPrice() {
        String order = "Let ICE 2 go before RB 1 at Au. 150";
        free(overtaken()).is(300, 300, order);
        priced(overtaken(), Price.SEQUENCE, 149).is(300, 300, order);

        Solved thinned = priced(overtaken(), Price.SEQUENCE, 151);
        thinned.is(450, 450);
        assertThat(thinned.solution().lowerBound()).isEqualTo(300);
        assertThat(thinned.solution().optimal()).isFalse();
    }

    @Test
    void anOrderHasItsDeadlineAndItsReason() {
        IssuedOrder order = free(overtaken()).advice().orders().get(0);
        assertThat(order.byS()).as("when the route of ICE 2 is set").isEqualTo(1200);
        assertThat(order.reason()).isEqualTo("Otherwise ICE 2 loses 200 s.");
        assertThat(order.delayUpToS()).isEqualTo(300);
    }

    @Test
    void fallingBehindTwoTrainsAtOnePlaceIsOneOrder() {
        // RB 1 enters at 1400 instead of 1250. In front it would cost each of the others 200 s.
        free(overtaken().through("ICE 3", 1300, 0).closed(0, 9000, DETOUR))
                .is(400, 400, "Let ICE 2 and ICE 3 go before RB 1 at Au. 250");
    }

    @Test
    void theRulesDifferInWhoGoesFirst() {
        assertThat(free(overtaken()).advice().baselinesS())
                .isEqualTo(Map.of(Baseline.BOOKED, 450L, Baseline.FIRST_COME, 300L, Baseline.PRIORITY, 300L));

        // Now RB 1 comes first, at 1150, and costs ICE 2 100 s. To let it pass, RB 1 would wait until 1300.
        Advice advice = free(regional().late(150).through("ICE 2", 1200, 0)).advice();
        assertThat(advice.baselinesS())
                .isEqualTo(Map.of(Baseline.BOOKED, 250L, Baseline.FIRST_COME, 250L, Baseline.PRIORITY, 300L));
        assertThat(advice.bestRuleS().orElseThrow()).isLessThanOrEqualTo(250);
    }

    @Test
    void theSamePlatformIsCheaperThanAnother() {
        // On its own track, RB 1 would arrive at 1400.
        priced(closedPlatform(), Price.ACROSS_PLATFORM, 45).is(0, 45, "Give RB 1 track 3 instead of 2 at Mitte. 300");
        priced(closedPlatform(), Price.ACROSS_PLATFORM, 121).is(0, 120, "Give RB 1 track 5 instead of 2 at Mitte. 300");
        priced(closedPlatform().closed(0, 1400, block("3")), Price.OTHER_PLATFORM, 301)
                .is(300, 300);
    }

    @Test
    void anotherPlatformIsDearerAtShortNotice() {
        IntFunction<Solved> at =
                nowS -> priced(closedPlatform().closed(0, 1400, block("3")).now(nowS), Price.SHORT_NOTICE, 170);
        at.apply(500).is(0, 120, "Give RB 1 track 5 instead of 2 at Mitte. 300");
        at.apply(501).is(0, 290, "Give RB 1 track 5 instead of 2 at Mitte. 300");
    }

    @Test
    void anyTrackIsCheapForATrainWithoutPassengers() {
        ThreeStations story = line().calling("DGS 1", Traffic.FREIGHT, 1000).closed(0, 1400, block("2"), block("3"));
        priced(story, Price.OTHER_TRACK, 20).is(0, 20, "Give DGS 1 track 5 instead of 2 at Mitte. 300");
    }

    @Test
    void aDiversionIsGivenIfItIsWorthItsPrice() {
        // Waiting costs 400 s, and the detour 100 s.
        ThreeStations story = regional().closed(0, 1400, WEST);
        priced(story, Price.OTHER_ROUTE, 299).is(100, 399, "Divert RB 1 from Au to Mitte by line 2. 300");
        priced(story, Price.OTHER_ROUTE, 301).is(400, 400);
    }

    @Test
    void anExtraHaltIsGivenIfItIsWorthItsPrice() {
        // ICE 2 either enters in time and waits at Mitte until 1300, or enters at 2000.
        ThreeStations story =
                line().through("ICE 2", 1000, 0).closed(1001, 2000, GATE).closed(0, 1300, EAST);
        priced(story, Price.EXTRA_HALT, 799).is(200, 999, "Halt ICE 2 on track 3 at Mitte. 800");
        priced(story, Price.EXTRA_HALT, 801).is(1000, 1000);
    }

    @Test
    void aLateTrainRunsThroughItsOperationalHalt() {
        // Of its booked 80 s at Mitte it makes up 30 s by halting briefly, and all by not halting.
        ThreeStations story = line().through("ICE 2", 1000, 80).late(100);
        priced(story, Price.OTHER_TRACK, 49).is(20, 20, "Let ICE 2 run through Mitte, where it is booked to wait. 50");
        priced(story, Price.OTHER_TRACK, 51).is(70, 70);
    }

    @Test
    void aSlowRunIsAdvisedIfItIsWorthItsPrice() {
        // RB 1 must enter at 1000 or wait until 2000, and finds no track at Mitte before 1200.
        ThreeStations story = regional()
                .closed(1001, 2000, GATE)
                .closed(0, 9000, DETOUR)
                .closed(0, 1200, block("2"), block("3"), block("5"));
        priced(story, Price.SPEED, 899)
                .is(
                        100,
                        999,
                        "Advise RB 1 to run slowly from Au to Mitte: at up to 80 km/h, to be there at 00:20:00. 900");
        priced(story, Price.SPEED, 901).is(1000, 1000);
    }

    /** RB 1 arrives at 1100, so RB 3 must wait until 1400 instead of leaving at 1250, or the connection costs 200. */
    private static ThreeStations connecting() {
        return regional().calling("RB 3", Traffic.REGIONAL, 1100).connection(300, 200);
    }

    @Test
    void aTrainIsHeldIfItIsWorthItsPrice() {
        priced(connecting(), Price.HELD, 49)
                .is(150, 150, "Hold RB 3 at Mitte until 00:23:20 for the passengers of RB 1. 50");
        priced(connecting(), Price.HELD, 51).is(200, 200);
    }

    @Test
    void anOrderNearItsDeadlineIsWithdrawnOnlyForMoreThanThePrice() {
        // Track 5 has been announced, and then the booked track turns out to be free.
        var given = List.of(new OrderBook.Given(new Order.OtherPlatform(0, "M", 1, "5"), 1000));
        BiFunction<Integer, Integer, Solved> at = (nowS, priceS) -> solved(
                regional().now(nowS),
                book(Prices.DEFAULT.with(Price.WITHDRAWAL, priceS)).having(given));

        at.apply(900, 121).is(0, 120, "Give RB 1 track 5 instead of 2 at Mitte. 0");
        at.apply(900, 119).is(0, 119);
        at.apply(399, 121).is(0, 0);
    }

    @Test
    void aRefusedOrderGivesWayToTheNextBest() {
        Order across = solved(closedPlatform(), book(Prices.DEFAULT)).onlyOrder();
        solved(closedPlatform(), deciding(across, false, Prices.DEFAULT))
                .is(0, 120, "Give RB 1 track 5 instead of 2 at Mitte. 300");

        ThreeStations overtaken = overtaken().closed(0, 9000, DETOUR, block("3"), block("5"));
        Solved refused = solved(overtaken, deciding(free(overtaken).onlyOrder(), false, Prices.NONE));
        refused.is(450, 450);
        assertThat(refused.solution().optimal()).isTrue();

        solved(connecting(), deciding(free(connecting()).onlyOrder(), false, Prices.NONE))
                .is(200, 200);
    }

    @Test
    void anAcceptedOrderStaysWhenItsReasonHasGone() {
        Order across = solved(closedPlatform(), book(Prices.DEFAULT)).onlyOrder();
        solved(regional(), deciding(across, true, Prices.DEFAULT))
                .is(0, 45, "Give RB 1 track 3 instead of 2 at Mitte. 0");

        Solved behind = solved(
                regional().through("ICE 2", 1200, 0), deciding(free(overtaken()).onlyOrder(), true, Prices.DEFAULT));
        behind.is(300, 300, "Let ICE 2 go before RB 1 at Au. -300");
        assertThat(behind.advice().orders().get(0).accepted()).isTrue();
    }

    @Test
    void noiseAddsItsMeanToATrainAloneAndRepeats() {
        Scenario scenario = regional().scenario(OrderBook.EMPTY);
        Supplier<Noise> noise = () -> Solved.advisor(new ScenarioFormulation(scenario))
                .withNoise(Solved.of(scenario).advice(), Progress.SILENT)
                .noise();
        Noise first = noise.get();

        // One dwell of 15 s more on average, and 2 % of 250 s, less what is cut off to whole seconds.
        assertThat(first.plan().meanS()).isBetween(17L, 21L);
        assertThat(first.plan().p90S()).isBetween(35L, 45L);
        assertThat(first.baselines().values()).containsOnly(first.plan());
        assertThat(noise.get()).isEqualTo(first);
    }
}
