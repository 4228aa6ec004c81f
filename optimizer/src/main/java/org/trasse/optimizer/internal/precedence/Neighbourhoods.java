package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;

/** Draws the parts of a plan that {@link Resequencing} sets free. They grow while they are solved in time, and shrink otherwise. Thread-safe. */
final class Neighbourhoods {
    /** A train is drawn by the square root of its delay from conflicts plus this much. */
    private static final int LEAST_WEIGHT_S = 100;

    private static final double GROWTH = 1.07;
    private static final double SHRINKING = 0.9;
    private static final int TRIES = 100;

    private final Instance instance;
    private final SplittableRandom random = new SplittableRandom(1);
    private final Map<Shape, Double> scales = new EnumMap<>(Shape.class);

    /** Each has a first size, in trains and in seconds to either side. */
    enum Shape {
        ALL_TRAINS_BRIEFLY(Integer.MAX_VALUE, 3000),
        SOME_TRAINS_LONGER(6, 8000),
        FEW_TRAINS_THROUGHOUT(2.5, 100_000);

        private final double trains;
        private final int reachS;

        Shape(double trains, int reachS) {
            this.trains = trains;
            this.reachS = reachS;
        }
    }

    /** These trains are free between two times. */
    record Neighbourhood(Shape shape, List<Integer> trains, long from, long to) {
        boolean frees(int train, long time) {
            return from <= time && time <= to && trains.contains(train);
        }
    }

    Neighbourhoods(Instance instance) {
        this.instance = instance;
    }

    synchronized Neighbourhood draw(List<TrainPath> plan) {
        Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
        double scale = scales.getOrDefault(shape, 1.0);
        TrainPath late = lateTrain(plan);
        long centre = late.departure(random.nextInt(late.length()));
        if (shape == Shape.ALL_TRAINS_BRIEFLY) {
            long reach = instance.ticks((int) (shape.reachS * scale));
            return new Neighbourhood(
                    shape, plan.stream().map(TrainPath::train).toList(), centre - reach, centre + reach);
        }
        long reach = instance.ticks(shape.reachS);
        var all = new Neighbourhood(shape, new ArrayList<>(List.of(late.train())), centre - reach, centre + reach);
        Obstacles occupied = Schedule.of(instance, plan).occupied();
        for (int tries = 0; all.trains().size() < shape.trains * scale && tries < TRIES; tries++) {
            TrainPath member =
                    plan.get(all.trains().get(random.nextInt(all.trains().size())));
            List<Integer> touching = Stream.concat(
                            occupied.awaitedBy(member).stream(), occupied.awaiting(member).stream())
                    .filter(stay -> Math.abs(stay.from() - centre) < reach)
                    .map(Obstacles.Reservation::owner)
                    .filter(other -> !all.trains().contains(other))
                    .toList();
            if (!touching.isEmpty()) {
                all.trains().add(touching.get(random.nextInt(touching.size())));
            }
        }
        return all;
    }

    synchronized void report(Neighbourhood drawn, boolean solvedInTime) {
        double scale = scales.getOrDefault(drawn.shape(), 1.0) * (solvedInTime ? GROWTH : SHRINKING);
        scales.put(drawn.shape(), Math.max(0.2, Math.min(20, scale)));
    }

    private TrainPath lateTrain(List<TrainPath> plan) {
        double at =
                random.nextDouble() * plan.stream().mapToDouble(this::weight).sum();
        for (TrainPath path : plan) {
            at -= weight(path);
            if (at < 0) {
                return path;
            }
        }
        return plan.get(0);
    }

    private double weight(TrainPath path) {
        return Math.sqrt((double) (path.cost() - instance.leastCost(path.train())) + instance.ticks(LEAST_WEIGHT_S));
    }
}
