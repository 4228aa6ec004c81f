package org.trasse.usecase.live;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.situation.Contradiction;
import org.trasse.usecase.history.RunAnalysis;

/**
 * The current plan of a live service, which has passed the checker, and what a dispatcher sees with it.
 *
 * @param number rises with each plan
 * @param orderIds for each order of the plan, an id that it keeps from plan to plan
 * @param contradictions those of the last half hour, the latest first
 * @param passedOver what was not used of the feeds' last answers
 * @param tripUpdates the plan as a feed message of GTFS Realtime
 * @param reports of how many trains the plan has news
 * @param seconds how long the cycle took
 * @param sinceNanos the value of {@link System#nanoTime} when the first answer came that is new in this plan
 */
public record Board(
        long number,
        Instant time,
        Window window,
        PlannedCycle cycle,
        RunOutcome outcome,
        List<String> orderIds,
        List<Noticed> contradictions,
        List<String> passedOver,
        ByteBuffer tripUpdates,
        int reports,
        double seconds,
        OptionalLong sinceNanos) {
    /** A contradiction, and when it was last found. */
    public record Noticed(Instant time, Contradiction contradiction) {}

    public int trainCount() {
        return cycle.input().trainCount();
    }

    public double gap() {
        return cycle.solution().gap();
    }

    public Optional<Advice> advice() {
        return Optional.ofNullable(cycle.advice());
    }

    public List<IssuedOrder> orders() {
        return advice().map(Advice::orders).orElse(List.of());
    }

    /** The orders that the dispatcher has not accepted yet. */
    public long openOrders() {
        return orders().stream().filter(order -> !order.accepted()).count();
    }

    /** It has the conflicts that would arise if nobody acted. */
    public RunAnalysis analysis() {
        return RunAnalysis.of(cycle.formulation(), outcome);
    }
}
