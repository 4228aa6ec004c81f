package org.trasse.optimizer.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;

/** A column of the master: one train's legs through the area, and their departure times. Immutable. */
public final class TrainPath {
    private final TrainGraph graph;
    private final int[] legs;
    private final int[] departures;
    private final long cost;
    private final long preference;
    private final Occupations occupations;

    public TrainPath(TrainGraph graph, int[] legs, int[] departures) {
        this.graph = graph;
        this.legs = legs;
        this.departures = departures;
        long costSum = 0;
        long preferenceSum = 0;
        for (int i = 0; i < legs.length; i++) {
            Leg leg = graph.leg(legs[i]);
            costSum += leg.due().costOfEndingAt((long) departures[i] + graph.duration(legs[i]));
            preferenceSum += leg.preference().of(departures[i]);
        }
        cost = costSum;
        preference = preferenceSum;
        occupations = new Occupations(graph, legs, departures);
    }

    public static TrainPath of(TrainGraph graph, List<Step> steps) {
        return new TrainPath(
                graph,
                steps.stream().mapToInt(Step::leg).toArray(),
                steps.stream().mapToInt(Step::departure).toArray());
    }

    public static long totalCost(List<TrainPath> paths) {
        return paths.stream().mapToLong(TrainPath::cost).sum();
    }

    /** The train's position in the problem. */
    public int train() {
        return graph.number();
    }

    public long cost() {
        return cost;
    }

    /** The sum of its legs' {@link Leg.Preference preferences}; less is better. */
    public long preference() {
        return preference;
    }

    public Occupations occupations() {
        return occupations;
    }

    public int length() {
        return legs.length;
    }

    public int leg(int step) {
        return legs[step];
    }

    public int profile(int step) {
        return graph.leg(legs[step]).profile();
    }

    public int departure(int step) {
        return departures[step];
    }

    public int waitAfter(int step) {
        return step + 1 < legs.length ? departures[step + 1] - departures[step] - graph.duration(legs[step]) : 0;
    }

    /** The first instant at which a step occupies anything. */
    public int occupiesFrom(int step) {
        return departures[step] + graph.firstUse(legs[step]);
    }

    /** An instant after the last at which a step occupies anything. */
    public int occupiesUntil(int step) {
        return departures[step] + graph.lastUse(legs[step]) + waitAfter(step);
    }

    /** The same legs, with each departure moved by its shift. */
    public TrainPath shifted(int[] shifts) {
        int[] moved = new int[legs.length];
        Arrays.setAll(moved, step -> departures[step] + shifts[step]);
        return new TrainPath(graph, legs, moved);
    }

    public List<Step> steps() {
        return IntStream.range(0, legs.length)
                .mapToObj(i -> new Step(legs[i], departures[i]))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof TrainPath path
                        && train() == path.train()
                        && Arrays.equals(legs, path.legs)
                        && Arrays.equals(departures, path.departures));
    }

    @Override
    public int hashCode() {
        return 31 * (31 * train() + Arrays.hashCode(legs)) + Arrays.hashCode(departures);
    }
}
