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
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Completes a schedule by ejection, where latest times let trains block one another. A train that finds no path ejects
 * those in its way, and they queue again. Each time a train fails, the first place where it can wait is kept free for
 * it for twice as long. Two trains that must cross thus end up each leaving the other a place to wait.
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
            if (!place(train)) {
                if (++failures[train] > TRIES_PER_TRAIN) {
                    return false;
                }
                insertByEjection(train);
            }
        }
        return queue.isEmpty();
    }

    /** The trains that failed to find a path again and again, the most frequent first. */
    public List<Integer> hardestToPlace() {
        return IntStream.range(0, failures.length)
                .filter(train -> failures[train] > TRIES_PER_TRAIN / 2)
                .boxed()
                .sorted(Comparator.comparingInt(train -> -failures[train]))
                .toList();
    }

    private void insertByEjection(int train) {
        do {
            // Any path will do, so take one that spares the others' waiting places and a random part of their paths.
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
        } while (!place(train));
    }

    private boolean place(int train) {
        if (insertSparing(train)
                || schedule.insert(train, Double.POSITIVE_INFINITY).isPresent()) {
            return true;
        }
        boolean together = schedule.insertWithPartners(train);
        queue.removeIf(schedule::has);
        return together;
    }

    /** Inserts a train so that it avoids the waiting places of the queued trains that have failed before. */
    private boolean insertSparing(int train) {
        Optional<TrainPath> path = queue.stream().anyMatch(other -> failures[other] > 0)
                ? cheapest(train, withWaitingPlaces(schedule.occupied().copy()))
                : Optional.empty();
        path.ifPresent(schedule::add);
        return path.isPresent();
    }

    private Optional<TrainPath> cheapest(int train, Obstacles obstacles) {
        return instance.router(train)
                .route(obstacles, Double.POSITIVE_INFINITY)
                .filter(path -> !instance.partners().hasAny(train) || !JointRouting.evades(instance, path));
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
                int departure = last.departure();
                for (BlockUse use : graph.profile(last.leg()).uses()) {
                    if (use.held()) {
                        obstacles.reserve(use.block(), departure + use.from(), departure + use.to() + stayS, other);
                    }
                }
            }
        }
        return obstacles;
    }
}
