package org.trasse.api;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Solution;

/** The checked plan of one cycle. */
public final class Cycle {
    private final int run;
    private final Scenario scenario;
    private final Solution solution;

    /**
     * A train at one of its stops, or where it enters or leaves the area.
     *
     * @param point the code of the station
     * @param track empty on the open line
     * @param time its departure, or at its last stop its arrival
     * @param delay against the reference timetable
     */
    public record Call(String train, String point, String track, LocalDateTime time, Duration delay) {}

    Cycle(int run, Scenario scenario, Solution solution) {
        this.run = run;
        this.scenario = scenario;
        this.solution = solution;
    }

    /** The number under which it is stored. */
    public int run() {
        return run;
    }

    /** What the delays that are still ahead cost, in weighted seconds. */
    public long cost() {
        return solution.plan().cost();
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
}
