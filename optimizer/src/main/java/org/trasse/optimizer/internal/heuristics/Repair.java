package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.pricing.PricingCosts;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Completes a schedule in which trains under way can shut one another out. A train that finds no way pushes out those in
 * it, and they queue again. Each time that happens to a train, the place where it can first stand is kept free for it for
 * longer, so two trains that must pass one another end up each leaving the other its siding.
 */
public final class Repair {
    private static final int FIRST_STAY_S = 300;
    private static final int MOST_DOUBLINGS = 8;
    private static final int TRIES_PER_TRAIN = 12;

    private final Instance instance;
    private final Schedule schedule;
    private final Deque<Integer> queue = new ArrayDeque<>();
    private final int[] failures;
    private final SplittableRandom random = new SplittableRandom(1);

    public Repair(Instance instance, Schedule schedule) {
        this.instance = instance;
        this.schedule = schedule;
        failures = new int[instance.size()];
    }

    /** Returns whether every train has a path now. It gives up long before it has tried everything. */
    public boolean complete(Deadline deadline) {
        FirstComeFirstServed.order(instance).stream()
                .filter(train -> !schedule.has(train))
                .forEach(queue::add);
        while (!queue.isEmpty() && !deadline.passed()) {
            int train = queue.stream()
                    .filter(each -> instance.graph(each).hasLatestTime())
                    .findFirst()
                    .orElse(queue.element());
            queue.remove(train);
            if (!insertSparing(train)
                    && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                if (++failures[train] > TRIES_PER_TRAIN) {
                    return false;
                }
                insertByEjection(train);
            }
        }
        return queue.isEmpty();
    }

    /** The trains that were shut out again and again, the worst first. */
    public List<Integer> hardestToPlace() {
        return IntStream.range(0, failures.length)
                .filter(train -> failures[train] > TRIES_PER_TRAIN / 2)
                .boxed()
                .sorted(Comparator.comparingInt(train -> -failures[train]))
                .toList();
    }

    private void insertByEjection(int train) {
        do {
            // Any way will do, so take one that spares the others' places and, by chance, some of their paths.
            Obstacles spared = withWaitingPlaces(new Obstacles(instance.blocks()));
            schedule.paths().stream()
                    .filter(path -> failures[path.train()] > 0 && random.nextBoolean())
                    .forEach(spared::add);
            TrainPath way = cheapest(train, spared)
                    .filter(path -> !schedule.occupied().admits(path))
                    .orElse(instance.alone(train));
            int other = schedule.occupied().firstConflict(way).orElseThrow().owner();
            schedule.remove(other);
            queue.add(other);
        } while (!insertSparing(train)
                && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty());
    }

    /** Inserts a train so that it leaves their places to those in the queue that have been shut out before. */
    private boolean insertSparing(int train) {
        Optional<TrainPath> path = queue.stream().anyMatch(other -> failures[other] > 0)
                ? cheapest(train, withWaitingPlaces(schedule.occupied().copy()))
                : Optional.empty();
        path.ifPresent(schedule::add);
        return path.isPresent();
    }

    private Optional<TrainPath> cheapest(int train, Obstacles obstacles) {
        return instance.router(train)
                .cheapest(PricingCosts.avoiding(obstacles), Double.POSITIVE_INFINITY)
                .map(Pricer.Priced::path);
    }

    private Obstacles withWaitingPlaces(Obstacles obstacles) {
        for (int other : queue) {
            if (failures[other] > 0) {
                TrainGraph graph = instance.graph(other);
                List<Step> steps =
                        graph.stepsToNextHalt(instance.alone(other).steps().get(0), random);
                obstacles.add(TrainPath.of(graph, steps));
                Step last = steps.get(steps.size() - 1);
                int stayS = instance.ticks(FIRST_STAY_S << Math.min(MOST_DOUBLINGS, failures[other]));
                graph.profile(last.leg()).uses().stream()
                        .filter(BlockUse::held)
                        .forEach(use -> obstacles.reserve(
                                use.block(),
                                last.departure() + use.from(),
                                last.departure() + use.to() + stayS,
                                other));
            }
        }
        return obstacles;
    }
}
