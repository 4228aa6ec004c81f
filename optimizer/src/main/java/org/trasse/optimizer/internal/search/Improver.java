package org.trasse.optimizer.internal.search;

import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.trasse.optimizer.internal.heuristic.Rerouting;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.TrainPath;

/** Improves the incumbent by rerouting, in steps small enough to fill the gaps in other work. Thread-safe. */
final class Improver {
    private static final int STEPS_PER_TRAIN = 15;
    /** Among more trains than this, a hot walk spoils more places than it can mend. */
    private static final int LONGEST_WALK_TRAINS = 60;
    /** The first temperature of the hottest walk, as a share of the mean delay that conflicts cause a train. */
    private static final double HOTTEST = 0.3;

    private final Instance instance;
    private final Incumbent incumbent;
    private final Queue<Walk> idleWalks = new ConcurrentLinkedQueue<>();
    private final AtomicLong seeds = new AtomicLong();
    private volatile List<List<Integer>> unsolved = List.of();

    /** A walk that starts from the incumbent and cools down. A thread takes one for each step. */
    private final class Walk {
        private final Schedule schedule;
        private final Rerouting rerouting;
        private final double firstTemperature;
        private final int steps;
        private long incumbentCost;
        private int done;

        Walk(Schedule schedule) {
            this.schedule = schedule;
            List<TrainPath> start = incumbent.paths();
            long seed = seeds.getAndIncrement();
            List<List<Integer>> groups = unsolved;
            var focus = new BitSet();
            if (groups.isEmpty() || seed % 5 == 0) {
                focus.set(0, instance.size());
            } else {
                // The largest group comes first and is picked most, since its plan is the hardest to find.
                var random = new SplittableRandom(seed);
                groups.get(Math.min(random.nextInt(groups.size()), random.nextInt(groups.size())))
                        .forEach(focus::set);
            }
            steps = STEPS_PER_TRAIN * Math.min(focus.cardinality(), LONGEST_WALK_TRAINS);
            incumbentCost = Schedule.cost(start);
            schedule.changeTo(start);
            rerouting = new Rerouting(instance, schedule, focus::get, seed);
            double meanExcess = focus.stream()
                    .mapToLong(train -> start.get(train).cost() - instance.leastCost(train))
                    .filter(excess -> excess > 0)
                    .average()
                    .orElse(0);
            // Walks take turns at being cold, which suits a plan that is still poor, and more and more hot.
            firstTemperature =
                    focus.cardinality() > LONGEST_WALK_TRAINS ? 0 : HOTTEST * (double) (seed % 4) / 3 * meanExcess;
        }

        /** Returns whether the walk goes on. */
        boolean step() {
            rerouting.step(firstTemperature * Math.max(0, 1 - 1.2 * done / steps));
            if (schedule.cost() < incumbent.searchCost()) {
                incumbent.offer(schedule.paths());
                incumbentCost = schedule.cost();
            }
            return ++done < steps && incumbentCost == incumbent.searchCost();
        }
    }

    Improver(Instance instance, Incumbent incumbent) {
        this.instance = instance;
        this.incumbent = incumbent;
    }

    /** Most walks from now on keep to one of these groups of trains, given largest first. */
    void focusOn(List<List<Integer>> groups) {
        unsolved = groups;
    }

    void step() {
        Walk walk = idleWalks.poll();
        walk = walk != null ? walk : new Walk(new Schedule(instance));
        idleWalks.add(walk.step() ? walk : new Walk(walk.schedule));
    }
}
