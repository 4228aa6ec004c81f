package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * Computes new times for conflict-free paths that keep their legs and their order on every block. It propagates a
 * change through the precedence graph: a delayed train delays those behind it, and an earlier one lets them follow.
 * Only the steps that change are visited, in the order of time.
 */
final class Retiming {
    private final Instance instance;
    private final Obstacles occupied;
    private final IntFunction<TrainPath> paths;
    private final int[][] shifts;
    private final boolean[][] queued;
    private final double[] rises;
    private double budget;
    private final BitSet touched = new BitSet();
    private final PriorityQueue<Start> queue = new PriorityQueue<>();

    /** A step that a train can wait before. Those that follow it without a halt move with it. */
    private record Start(int time, int train, int step) implements Comparable<Start> {
        @Override
        public int compareTo(Start other) {
            return Integer.compare(time, other.time);
        }
    }

    /** Every reservation in {@code occupied} must belong to one of the paths. */
    Retiming(Instance instance, Obstacles occupied, IntFunction<TrainPath> paths) {
        this.instance = instance;
        this.occupied = occupied;
        this.paths = paths;
        shifts = IntStream.range(0, instance.size())
                .mapToObj(train -> new int[instance.graph(train).legCount()])
                .toArray(int[][]::new);
        rises = new double[instance.size()];
        queued = Stream.of(shifts).map(own -> new boolean[own.length]).toArray(boolean[][]::new);
    }

    /** Delays a step and returns the changed paths, unless one misses a latest time or prices rise too much. */
    Optional<List<TrainPath>> delay(int train, int step, int delay, double mostRise) {
        budget = mostRise;
        TrainPath path = paths.apply(train);
        return finish(move(path, startOf(path, step), delay) && propagate(false));
    }

    /** Makes {@link #advance} revisit a reservation's owner, from the step at which it takes the block. */
    void revisit(Obstacles.Reservation reservation) {
        enqueue(reservation.owner(), reservation.block(), reservation.from());
    }

    /** Makes {@link #advance} revisit the whole path of a train. */
    void revisit(int train) {
        TrainPath path = paths.apply(train);
        for (int step = 0; step < path.length(); step++) {
            if (step == 0 || path.waitAfter(step - 1) > 0) {
                enqueue(path, step);
            }
        }
    }

    /** Moves the revisited trains and their followers as early as possible, if that saves at least so much. */
    Optional<List<TrainPath>> advance(double leastSaving) {
        budget = Double.POSITIVE_INFINITY;
        return finish(
                propagate(true) && touched.stream().mapToDouble(this::saving).sum() >= leastSaving);
    }

    private double saving(int train) {
        TrainPath path = paths.apply(train);
        TrainGraph graph = instance.graph(train);
        long cost = 0;
        long preference = 0;
        for (int step = 0; step < path.length(); step++) {
            Leg leg = graph.leg(path.leg(step));
            int departure = path.departure(step) + shifts[train][step];
            cost += leg.due().costOfEndingAt((long) departure + graph.duration(path.leg(step)));
            preference += leg.preference().of(departure);
        }
        return instance.router(train).priceOf(path) - instance.router(train).priceOf(cost, preference);
    }

    private boolean propagate(boolean earlier) {
        for (Start start = queue.poll(); start != null; start = queue.poll()) {
            queued[start.train()][start.step()] = false;
            TrainPath path = paths.apply(start.train());
            int shift = leastShift(path, start.step());
            int current = shifts[start.train()][start.step()];
            if ((earlier ? shift < current : shift > current) && !move(path, start.step(), shift)) {
                return false;
            }
        }
        return true;
    }

    private int leastShift(TrainPath path, int first) {
        TrainGraph graph = instance.graph(path.train());
        int shift = first == 0 ? Integer.MIN_VALUE : shifts[path.train()][first - 1] - path.waitAfter(first - 1);
        for (int step = first; step == first || isCarriedAlong(path, step); step++) {
            int departure = path.departure(step);
            shift = Math.max(shift, graph.leg(path.leg(step)).earliest() - departure);
            for (BlockUse use : graph.uses(path.leg(step))) {
                int[] reservations = occupied.on(use.block());
                int before = Obstacles.firstEndingAfter(reservations, departure + use.from()) - Obstacles.WIDTH;
                if (before >= 0 && reservations[before + 2] != path.train()) {
                    int freeFrom =
                            end(reservations[before + 2], use.block(), reservations[before], reservations[before + 1]);
                    shift = Math.max(shift, freeFrom - departure - use.from());
                }
            }
        }
        return shift;
    }

    /** When a reservation ends under the shifts made so far. */
    private int end(int train, int block, int from, int to) {
        if (!touched.get(train)) {
            return to;
        }
        TrainPath path = paths.apply(train);
        int index = path.occupations().indexOf(block, from);
        int end = Integer.MIN_VALUE;
        for (int step = path.occupations().firstStep(index);
                step <= path.occupations().lastStep(index);
                step++) {
            for (BlockUse use : instance.graph(train).uses(path.leg(step))) {
                if (use.block() == block) {
                    boolean held = use.held() && step + 1 < path.length();
                    int later = held ? path.waitAfter(step) + shifts[train][step + 1] : shifts[train][step];
                    end = Math.max(end, path.departure(step) + use.to() + later);
                }
            }
        }
        return end;
    }

    private boolean move(TrainPath path, int first, int shift) {
        TrainGraph graph = instance.graph(path.train());
        touched.set(path.train());
        int step = first;
        for (; step == first || isCarriedAlong(path, step); step++) {
            if ((long) path.departure(step) + shift > graph.leg(path.leg(step)).latest()) {
                return false;
            }
            shifts[path.train()][step] = shift;
            wakeFollowers(path, step, false);
            if (step > 0) {
                wakeFollowers(path, step - 1, true);
            }
        }
        if (step < path.length()) {
            enqueue(path, step);
        }
        if (shift > 0) {
            Pricer router = instance.router(path.train());
            double rise = router.leastPrice(path.leg(first), path.departure(first) + shift) - router.priceOf(path);
            budget -= Math.max(0, rise - rises[path.train()]);
            rises[path.train()] = Math.max(rises[path.train()], rise);
        }
        return budget >= 0;
    }

    /** Queues the next train on each block. A held use moves with the next departure, any other with its own. */
    private void wakeFollowers(TrainPath path, int step, boolean held) {
        for (BlockUse use : instance.graph(path.train()).uses(path.leg(step))) {
            if ((use.held() && step + 1 < path.length()) == held) {
                int[] reservations = occupied.on(use.block());
                int after =
                        Obstacles.firstEndingAfter(reservations, path.departure(step) + use.from()) + Obstacles.WIDTH;
                if (after < occupied.sizeOf(use.block()) && reservations[after + 2] != path.train()) {
                    enqueue(reservations[after + 2], use.block(), reservations[after]);
                }
            }
        }
    }

    private void enqueue(int train, int block, int from) {
        TrainPath path = paths.apply(train);
        enqueue(path, startOf(path, path.occupations().stepTaking(block, from)));
    }

    private void enqueue(TrainPath path, int step) {
        if (!queued[path.train()][step]) {
            queued[path.train()][step] = true;
            queue.add(new Start(path.departure(step), path.train(), step));
        }
    }

    private int startOf(TrainPath path, int step) {
        int first = step;
        while (isCarriedAlong(path, first)) {
            first--;
        }
        return first;
    }

    private boolean isCarriedAlong(TrainPath path, int step) {
        return step > 0
                && step < path.length()
                && !instance.graph(path.train()).profile(path.leg(step - 1)).halt();
    }

    private Optional<List<TrainPath>> finish(boolean possible) {
        List<TrainPath> moved = new ArrayList<>();
        for (int train = touched.nextSetBit(0); train >= 0; train = touched.nextSetBit(train + 1)) {
            TrainPath path = paths.apply(train);
            if (possible) {
                moved.add(path.shifted(shifts[train]));
            }
            Arrays.fill(shifts[train], 0, path.length(), 0);
            rises[train] = 0;
        }
        touched.clear();
        queue.forEach(start -> queued[start.train()][start.step()] = false);
        queue.clear();
        return possible ? Optional.of(moved) : Optional.empty();
    }
}
