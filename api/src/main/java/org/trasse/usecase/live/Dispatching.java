package org.trasse.usecase.live;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.tracking.Handover;
import org.trasse.dispatch.tracking.TrackingHorizon;
import org.trasse.importer.feeds.FeedReports;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** The state of a live service from cycle to cycle: its window, its reports, its trains and its orders. One thread uses it. */
final class Dispatching {
    private static final Duration CONTRADICTIONS_SHOWN = Duration.ofMinutes(30);

    private final LiveRequest request;
    private final FeedReports reports;
    private final OrderIds orderIds = new OrderIds();
    private final Map<String, Board.Noticed> contradictions = new LinkedHashMap<>();
    private Window window;
    private TrackingHorizon horizon;

    /** A plan, and the contradictions that were found in making it. */
    record Result(Board board, List<Contradiction> contradictions) {}

    /** Takes the last stored cycle, if it is to go on from that. */
    Dispatching(LiveRequest request, Window window, Optional<StoredRun> last) {
        this.request = request;
        this.window = window;
        reports = new FeedReports(window.all(), window.timetable());
        horizon = horizonIn(window);
        last.ifPresent(run -> {
            Scenario scenario = run.input().railway().orElseThrow();
            List<OrderBook.Given> given = Stream.ofNullable(run.advice())
                    .flatMap(advice -> advice.orders().stream())
                    .map(issued -> new OrderBook.Given(issued.order(), issued.byS()))
                    .toList();
            Scenario withOrders = scenario.under(
                    scenario.constraints().with(scenario.constraints().orders().having(given)));
            horizon.takeOver(new Handover(withOrders, run.solution().plan(), window.all()));
        });
    }

    Window window() {
        return window;
    }

    FeedReports reports() {
        return reports;
    }

    Optional<Order> order(String id) {
        return orderIds.find(id);
    }

    boolean obeys(OrderBook.Decision decision) {
        return horizon.movements().traffic().orders().decisions().contains(decision);
    }

    WantedProfiles wanted() {
        List<String> skipping = Stream.concat(
                        window.additions().lateTrains().stream(), reports.lackingProfiles().stream())
                .distinct()
                .sorted()
                .toList();
        return new WantedProfiles(reports.added(), skipping);
    }

    /** The earliest time at which a train that has yet to finish is booked to do so. */
    Instant unfinished(Instant now) {
        Scenario all = window.all();
        TrainMovements movements = horizon.movements();
        int nowS = window.clock().seconds(now);
        return window.clock()
                .instant(IntStream.range(0, movements.traffic().size())
                        .filter(train -> movements.traffic().runs(train) && movements.endS(train) >= nowS)
                        .map(train -> all.set()
                                .trains()
                                .get(train)
                                .stops()
                                .get(all.set().trains().get(train).stops().size() - 1)
                                .arrival())
                        .min()
                        .orElse(nowS));
    }

    void moveTo(Window next, Instant now) {
        takeOver(next, Handover.of(horizon.movements(), next.all()), now);
    }

    /** Forgets where the trains are, and places them from the reports alone. The decisions stay. */
    void startAfresh(Instant now) {
        takeOver(window, Handover.of(horizon.movements(), window.all()).withoutPaths(), now);
    }

    /** Runs a cycle, and has the checker accept its plan. */
    Result cycle(long number, Instant now, List<Update> updates, OptionalLong sinceNanos) {
        long begun = System.nanoTime();
        TrackingHorizon.Tracked tracked = horizon.cycle(window.clock().seconds(now), updates);
        PlannedCycle cycle = tracked.cycle();
        RunOutcome outcome = cycle.outcome();
        tracked.contradictions().forEach(each -> contradictions.put(each.train(), new Board.Noticed(now, each)));
        contradictions
                .values()
                .removeIf(each -> each.time().plus(CONTRADICTIONS_SHOWN).isBefore(now));
        var board = new Board(
                number,
                now,
                window,
                cycle,
                outcome,
                orderIds.of(cycle.given()),
                contradictions.values().stream()
                        .sorted(Comparator.comparing(Board.Noticed::time).reversed())
                        .toList(),
                reports.passedOver(),
                ByteBuffer.wrap(reports.tripUpdates(
                                cycle.input(), cycle.solution().plan()))
                        .asReadOnlyBuffer(),
                (int) updates.stream()
                        .filter(Update.OfTrain.class::isInstance)
                        .map(Update::trains)
                        .distinct()
                        .count(),
                (System.nanoTime() - begun) / 1e9,
                sinceNanos);
        return new Result(board, tracked.contradictions());
    }

    private void takeOver(Window next, Handover handover, Instant now) {
        TrackingHorizon fresh = horizonIn(next);
        fresh.takeOver(handover);
        orderIds.handOver(handover);
        reports.moveTo(next.all(), next.timetable(), now);
        horizon = fresh;
        window = next;
    }

    private TrackingHorizon horizonIn(Window own) {
        return new TrackingHorizon(
                own.all(),
                own.conflicts(),
                Situation.NONE.pricedAt(request.prices()),
                request.settings(),
                request.windowS());
    }
}
