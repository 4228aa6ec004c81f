package org.trasse.optimizer.internal.search;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.trasse.optimizer.internal.heuristic.Rerouting;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.TrainPath;

/** Improves the incumbent by rerouting, in steps small enough to fill the gaps in other work. Thread-safe. */
final class Improver {
    private static final int CYCLE_STEPS_PER_TRAIN = Integer.getInteger("cycle", 30);
    private static final double HOTTEST = Double.parseDouble(System.getProperty("hot", "0.3"));

    private final Instance instance;
    private final Incumbent incumbent;
    private final Queue<Walk> idleWalks = new ConcurrentLinkedQueue<>();
    private final AtomicLong seeds = new AtomicLong();

    /** A walk that starts from the incumbent and cools down. A thread takes one for each step. */
    private final class Walk {
        private final Schedule schedule;
        private final Rerouting rerouting;
        private final double firstTemperature;
        private final int steps = CYCLE_STEPS_PER_TRAIN * instance.size();
        private long incumbentCost;
        private int done;

        Walk() {
            List<TrainPath> start = incumbent.paths();
            long seed = seeds.getAndIncrement();
            incumbentCost = Schedule.cost(start);
            schedule = Schedule.of(instance, start);
            rerouting = new Rerouting(instance, schedule, seed);
            long suffering = start.stream()
                    .filter(path -> path.cost() > instance.leastCost(path.train()))
                    .count();
            // Walks take turns at being cold, which suits a plan that is still poor, and more and more hot.
            firstTemperature = HOTTEST * (seed % 4) / 3 * rerouting.totalExcess() / Math.max(1, suffering);
        }

        /** Returns whether the walk goes on. */
        boolean step() {
            rerouting.step(firstTemperature * Math.max(0, 1 - 1.2 * done / steps));
            if (schedule.cost() < incumbent.cost()) {
                incumbent.offer(schedule.paths());
                incumbentCost = schedule.cost();
            }
            return ++done < steps && incumbentCost == incumbent.cost();
        }
    }

    Improver(Instance instance, Incumbent incumbent) {
        this.instance = instance;
        this.incumbent = incumbent;
    }

    void step() {
        Walk walk = idleWalks.poll();
        walk = walk != null ? walk : new Walk();
        if (walk.step()) {
            idleWalks.add(walk);
        }
    }
}
