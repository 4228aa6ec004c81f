package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Lazy;
import org.trasse.optimizer.internal.threads.Workers;

/** The outlines of all trains, for plans up to some cost. Each is made when it is first needed. Thread-safe. */
final class Outlines {
    private final Instance instance;
    private final TickScale ticks;
    private final List<Lazy<Outline>> outlines;

    /**
     * Prepares the outlines.
     *
     * @param mostCost of a whole plan, in seconds
     * @param corridor makes them relaxed; without one they are exact
     */
    Outlines(Instance instance, TickScale ticks, long mostCost, Optional<Corridor> corridor) {
        this.instance = instance;
        this.ticks = ticks;
        long slack = mostCost
                - IntStream.range(0, instance.size()).mapToLong(this::leastCost).sum();
        outlines = IntStream.range(0, instance.size())
                .mapToObj(train -> new Lazy<Outline>(() -> {
                    Workers.checkStopped();
                    long cap = ticks.capInTicks(train, leastCost(train) + slack);
                    var legs = new UsableLegs(instance.graph(train), instance.pricer(train), cap);
                    return corridor.isPresent() ? new BlockOutline(legs, corridor.get()) : new LegOutline(legs);
                }))
                .toList();
    }

    Outline of(int train) {
        return outlines.get(train).get();
    }

    /** The train with the lower number is the first in each. */
    List<Encounter> encounters(Encounter.Place one, Encounter.Place other) {
        return one.train() < other.train()
                ? Encounter.between(of(one.train()), one.part(), of(other.train()), other.part())
                : encounters(other, one);
    }

    /** The paths that timings stand for, as far as the outlines are exact and the trains can run them. */
    List<TrainPath> paths(Map<Integer, Outline.Timing> timings) {
        List<TrainPath> paths = new ArrayList<>();
        timings.forEach((train, timing) -> of(train)
                .stepsOf(timing)
                .flatMap(steps -> instance.path(train, steps))
                .ifPresent(paths::add));
        return paths;
    }

    /** What a train costs with the network to itself. */
    NestedBound alone(int train) {
        return new NestedBound(List.of(train), leastCost(train), List.of());
    }

    Instance instance() {
        return instance;
    }

    TickScale ticks() {
        return ticks;
    }

    private long leastCost(int train) {
        return ticks.bound(List.of(train), instance.leastCost(train));
    }
}
