package org.trasse.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;
import org.trasse.usecase.dispatch.StoredHorizon;

/** The checked plan of one cycle. */
public final class Cycle {
    private final int run;
    private final Scenario scenario;
    private final Solution solution;
    private final PlannedCycle cycle;

    /**
     * A train at one of its stops, or where it enters or leaves the area.
     *
     * @param point the code of the station
     * @param track empty on the open line
     * @param time its departure, or at its last stop its arrival
     * @param delay against the reference timetable
     */
    public record Call(String train, String point, String track, LocalDateTime time, Duration delay) {}

    /**
     * What a person must do so that the trains run as planned.
     *
     * @param kind sequence, otherPlatform, otherRoute, extraHalt, noHalt, speed or held; during a closure also diverted, and if the situation allows them skippedStop, shortTurned and cancelled
     * @param at the code of the place where it is carried out, or where it begins
     * @param by when it must have been given
     * @param worth the delay that comes back if it alone is not given; empty if trains would be stuck for good, and for a change to the service
     */
    public record Order(
            String kind,
            String train,
            String at,
            LocalDateTime by,
            String text,
            String reason,
            Optional<Duration> worth,
            boolean accepted) {}

    Cycle(StoredHorizon.Stored stored) {
        run = stored.run();
        cycle = stored.cycle();
        scenario = cycle.input();
        solution = cycle.solution();
    }

    /** The number under which it is stored. */
    public int run() {
        return run;
    }

    /** What the delays that are still ahead cost, in weighted seconds, with the prices of orders if there are any. */
    public long cost() {
        return solution.plan().cost();
    }

    /** The cost without the prices of orders. */
    public long delay() {
        return advice().delayS();
    }

    /** By deadline. One whose deadline has passed is listed until it has been carried out. */
    public List<Order> orders() {
        return advice().orders().stream()
                .map(each -> new Order(
                        each.order().kind(),
                        scenario.trainName(each.order().train()),
                        each.order().point(),
                        scenario.set().clock().local(each.byS()),
                        each.text(),
                        each.reason(),
                        Optional.ofNullable(each.worthS()).map(Duration::ofSeconds),
                        each.accepted()))
                .toList();
    }

    /** No plan of this cycle costs less. */
    public long lowerBound() {
        return solution.lowerBound();
    }

    /** Train by train, with the calls that lie behind them. */
    public List<Call> calls() {
        ProfileSet set = scenario.set();
        return IntStream.range(0, set.trains().size())
                .boxed()
                .flatMap(train -> StopTime.of(scenario, solution.plan(), train).stream()
                        .map(at -> new Call(
                                set.trains().get(train).name(),
                                at.stop().point(),
                                at.actual().track(),
                                set.clock().local(at.actual().lastS()),
                                Duration.ofSeconds(at.delayS()))))
                .toList();
    }

    OrderBook.Decision decision(Order order, boolean accepted) {
        int position = orders().indexOf(order);
        if (position < 0) {
            throw new DispatchException(
                    "The last cycle does not have this order: " + order.text() + " Take one of its orders().");
        }
        return new OrderBook.Decision(cycle.given().get(position).order(), accepted);
    }

    private Advice advice() {
        return requireNonNull(cycle.advice());
    }
}
