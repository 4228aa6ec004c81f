package org.trasse.usecase.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trasse.dispatch.deviation.ClosedLoop;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.tracking.TrackingHorizon;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Passing;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;
import org.trasse.testing.Slow;
import org.trasse.usecase.DemoArea;
import org.trasse.usecase.dispatch.LiveArea;

/** Tracking on the built-in example, against a simulated railway and against reports that make no sense. */
@Slow
class TrackingTest {
    private static final Settings SETTINGS = Settings.of(Method.PMC_CG, 0.3, 2);

    private static ClosedLoop badDay(int seed, double deviatingShare) {
        LiveArea calm = DemoArea.live(null);
        LiveArea area =
                calm.disturbed(new Disturbance(seed, 0.4, 400), calm.all().trainNumbers(), OptionalInt.of(600));
        return new ClosedLoop(
                area.all(),
                area.conflicts(),
                area.situation(),
                new Deviations(seed, deviatingShare),
                SETTINGS,
                1800,
                600);
    }

    /** The last place that a train has reached, and how far the dispatcher's time there is from the true one. */
    private static int errorS(TrainMovements truth, TrainMovements belief, int train) {
        Scenario all = truth.all();
        AreaTrain own = all.set().trains().get(train);
        List<SectionRun> believed = SectionRun.of(all.set(), own, belief.path(train));
        return SectionRun.of(all.set(), own, truth.path(train)).stream()
                .filter(run -> run.arrival() <= truth.nowS() && run.arrival() > truth.nowS() - 30)
                .mapToInt(run ->
                        Math.abs(run.arrival() - believed.get(run.section()).arrival()))
                .max()
                .orElse(0);
    }

    @Test
    void theDispatcherKnowsWhereDeviatingTrainsAreAndTheirMovementsPassTheChecker() {
        ClosedLoop loop = badDay(4, 0.4);
        int firstS = loop.railway().movements().all().firstS();
        int worstS = 0;
        for (int nowS = firstS - 1; nowS < firstS + 4000; nowS += 40) {
            for (int train : loop.cycle(nowS).input().trainNumbers()) {
                worstS = Math.max(
                        worstS,
                        errorS(loop.railway().movements(), loop.dispatcher().movements(), train));
            }
        }
        assertThat(loop.counts().overstays()).isPositive();
        assertThat(loop.counts().ignoredOrders()).isPositive();
        assertThat(worstS).isLessThan(60);
        assertThat(loop.realised().stored().cost()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void acceptingThePlansOwnOrdersLeavesAPlan(int seed) {
        ClosedLoop loop = badDay(seed, 0);
        int firstS = loop.railway().movements().all().firstS();
        List<String> notes = new ArrayList<>();
        int accepted = 0;
        for (int nowS = firstS - 1; nowS < firstS + 7000; nowS += 60) {
            PlannedCycle cycle = loop.cycle(nowS);
            notes.addAll(cycle.notes());
            for (OrderBook.Given given : cycle.given()) {
                loop.dispatcher()
                        .movements()
                        .traffic()
                        .apply(new Update.Decision(nowS, new OrderBook.Decision(given.order(), true)));
                accepted++;
            }
        }
        assertThat(accepted).isPositive();
        assertThat(notes).noneMatch(note -> note.contains("has no plan that obeys"));
    }

    @Test
    void noReportHoweverWrongLeavesTheDispatcherWithoutAPlan() {
        fuzz(DemoArea.live(null), 0, 8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void norDoesALongRowOfThem(int seed) {
        fuzz(DemoArea.live(null), seed, 30);
    }

    /** In each cycle some trains are seen anywhere, on any track, or are cancelled, and some order is accepted or refused. */
    static void fuzz(LiveArea area, int seed, int cycles) {
        Scenario all = area.all();
        var random = new SplittableRandom(seed);
        var horizon = new TrackingHorizon(all, area.conflicts(), Situation.NONE, SETTINGS, 1800);
        int nowS = (all.firstS() + all.lastS()) / 2 - 1800;
        PlannedCycle cycle = horizon.cycle(nowS, List.of()).cycle();
        int contradictions = 0;
        for (int round = 0; round < cycles; round++) {
            nowS += random.nextInt(90);
            List<Update> updates = new ArrayList<>();
            for (int report = 0; report < 4; report++) {
                List<Integer> trains = cycle.input().trainNumbers();
                updates.addAll(anyReport(all, trains.get(random.nextInt(trains.size())), nowS, random));
            }
            if (!cycle.given().isEmpty()) {
                updates.add(new Update.Decision(
                        nowS,
                        new OrderBook.Decision(
                                cycle.given()
                                        .get(random.nextInt(cycle.given().size()))
                                        .order(),
                                random.nextBoolean())));
            }
            TrackingHorizon.Tracked tracked = horizon.cycle(nowS, updates);
            cycle = tracked.cycle();
            contradictions += tracked.contradictions().size();
            assertThat(cycle.outcome().trains()).hasSameSizeAs(cycle.input().trainNumbers());
        }
        assertThat(contradictions).isPositive();
    }

    private static List<Update> anyReport(Scenario all, int train, int nowS, SplittableRandom random) {
        List<BookedStop> stops = all.set().trains().get(train).stops();
        int stop = random.nextInt(stops.size() - 1);
        int timeS = nowS - random.nextInt(200);
        List<String> tracks =
                List.copyOf(all.set().tracksAt(stops.get(stop).point()).keySet());
        OptionalInt asBefore = OptionalInt.empty();
        return switch (random.nextInt(8)) {
            case 0 ->
                List.of(
                        random.nextBoolean()
                                ? new Update.Cancellation(nowS, train)
                                : new Update.Reinstatement(nowS, train));
            case 1 ->
                List.of(new Update.Report(
                        nowS,
                        train,
                        asBefore,
                        null,
                        OptionalInt.of(random.nextInt(stop + 1)),
                        OptionalInt.of(stop + 1),
                        Map.of(),
                        Map.of()));
            case 2, 3 ->
                List.of(new Update.Report(
                        nowS,
                        train,
                        OptionalInt.of(random.nextInt(900)),
                        null,
                        asBefore,
                        asBefore,
                        Map.of(stop, nowS + random.nextInt(900)),
                        tracks.isEmpty() ? Map.of() : Map.of(stop, tracks.get(random.nextInt(tracks.size())))));
            default ->
                List.of(new Update.Sighting(
                        nowS, train, List.of(new Passing(stop, random.nextInt(3) / 2.0, timeS, timeS)), true));
        };
    }
}
