package org.trasse.optimizer.internal.search;

import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.trasse.optimizer.internal.heuristics.LargeNeighbourhoodSearch;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Improves the incumbent by simulated annealing (Kirkpatrick, Gelatt and Vecchi) over the moves of {@link
 * LargeNeighbourhoodSearch}. It works in single steps, so that idle threads can run it. The first runs are short and
 * mostly reroute. Later ones are longer and hotter, and mostly reorder. The incumbent must have a plan. Thread-safe.
 */
final class SimulatedAnnealing {
    private static final int STEPS_PER_TRAIN = 15;
    private static final int MOST_STEPS_PER_TRAIN = 2000;

    /** A new run gets one step for this many steps that all earlier runs have made. */
    private static final int STEPS_BEFORE_FOR_ONE = 2;

    /** With more trains than this, a short run spoils more than it can repair, so its temperature is 0. */
    private static final int MOST_TRAINS_OF_SHORT_RUN = 60;

    /** The highest first temperature of a short run, as a share of the mean cost that conflicts cause a train. */
    private static final double HOTTEST = 0.6;

    /** The highest first temperature of a long run, and the temperature at which it ends, in the same unit. */
    private static final double HOTTEST_LONG = 4;

    private static final double COOLEST = 0.1;

    /** With a gap like this, the groups have not yet grown to where the trains queue. */
    private static final double WIDE_GAP = 0.3;

    private static final double OUTDONE = 0.95;
    private static final int QUEUEING_S = 60;

    private final Instance instance;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final Queue<Run> idleRuns = new ConcurrentLinkedQueue<>();
    private final AtomicLong seeds = new AtomicLong();
    private final AtomicLong allSteps = new AtomicLong();
    private volatile List<List<Integer>> unsolved = List.of();
    private volatile boolean focusOnAll;
    private volatile double lastGainS;

    /** An annealing run, which starts from the incumbent and cools down. Any thread may make its next step. */
    private final class Run {
        private final Schedule schedule;
        private final LargeNeighbourhoodSearch neighbourhood;
        private final boolean isLong;
        private final double firstTemperature;
        private final double lastTemperature;
        private final double begunS = deadline.elapsedS();
        private final long steps;
        private long incumbentCost;
        private long done;

        Run(Schedule schedule) {
            this.schedule = schedule;
            List<TrainPath> start = incumbent.paths();
            long seed = seeds.getAndIncrement();
            schedule.changeTo(start);
            BitSet focus = focus(seed, schedule);
            int trains = Math.max(1, focus.cardinality());
            long grown = Math.min(allSteps.get() / STEPS_BEFORE_FOR_ONE, (long) MOST_STEPS_PER_TRAIN * trains);
            long usual = (long) STEPS_PER_TRAIN * Math.min(trains, MOST_TRAINS_OF_SHORT_RUN);
            isLong = grown > usual;
            steps = Math.max(grown, usual);
            incumbentCost = TrainPath.totalCost(start);
            neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, focus::get, seed);
            double meanExcess = focus.stream()
                    .mapToLong(train -> start.get(train).cost() - instance.leastCost(train))
                    .filter(excess -> excess >= instance.ticks(1))
                    .average()
                    .orElse(0);
            // Runs cycle through temperatures: a cold one suits a plan that is still poor, a hot one a good plan.
            double hottest = isLong
                    ? Math.min(HOTTEST_LONG, HOTTEST / 2 * (1 + Math.sqrt((double) steps / trains / STEPS_PER_TRAIN)))
                    : trains > MOST_TRAINS_OF_SHORT_RUN ? 0 : HOTTEST;
            firstTemperature = hottest * meanExcess * (isLong ? (double) (1 + seed % 3) / 3 : (double) (seed % 4) / 3);
            lastTemperature = Math.min(firstTemperature, COOLEST * meanExcess);
        }

        /** A run ends before resequencing takes over, unless it begins too late for that. */
        private double endS() {
            double limitS = incumbent.settings().timeLimitS();
            double earlyS = TimeShares.RESEQUENCING_FROM * limitS;
            return begunS < 0.9 * earlyS ? earlyS : Math.max(limitS, begunS + 1);
        }

        /** Returns whether the run goes on. It ends once others have found a better plan, or a much better one if it is long. */
        boolean step() {
            double progress = (double) ++done / (double) steps;
            if (isLong) {
                // A run that would outlast its part of the time limit cools faster.
                progress = incumbent.settings().isReproducible()
                        ? progress
                        : Math.max(progress, 1.03 * (deadline.elapsedS() - begunS) / (endS() - begunS));
                neighbourhood.reorder(
                        progress > 0.9 || firstTemperature == 0
                                ? 0
                                : firstTemperature
                                        * StrictMath.pow(lastTemperature / firstTemperature, progress / 0.9));
            } else if (done % 4 == 0) {
                neighbourhood.reorder(firstTemperature * Math.max(0, 1 - 1.2 * progress));
            } else {
                neighbourhood.step(firstTemperature * Math.max(0, 1 - 1.2 * progress));
            }
            if (schedule.cost() < incumbent.searchCost()) {
                incumbent.offer(schedule.paths());
                lastGainS = deadline.elapsedS();
                incumbentCost = schedule.cost();
            }
            return progress < 1 && (double) incumbent.searchCost() >= (isLong ? OUTDONE : 1) * (double) incumbentCost;
        }
    }

    SimulatedAnnealing(SearchContext context) {
        instance = context.instance();
        incumbent = context.incumbent();
        deadline = context.deadline();
    }

    /** From now on, most runs concentrate on one of these groups of trains, which are given largest first. */
    void focusOn(List<List<Integer>> groups) {
        unsolved = groups;
    }

    void focusOnAll(boolean all) {
        focusOnAll = all;
    }

    /** When it last improved the incumbent. */
    double lastGainS() {
        return lastGainS;
    }

    /** Makes some steps, and returns whether the search goes on. */
    boolean steps(long count) {
        for (long step = 0; step < count && !deadline.passed(); step++) {
            step();
        }
        return !deadline.passed();
    }

    private void step() {
        Run run = idleRuns.poll();
        run = run != null ? run : new Run(new Schedule(instance));
        allSteps.incrementAndGet();
        if (!run.step()) {
            if (incumbent.crossWith(run.schedule)) {
                lastGainS = deadline.elapsedS();
            }
            run = new Run(run.schedule);
        }
        idleRuns.add(run);
    }

    /** The trains that lose much in a schedule, and those that are in their way. */
    private BitSet queues(Schedule schedule) {
        var queues = new BitSet();
        for (TrainPath path : schedule.paths()) {
            if (path.cost() - instance.leastCost(path.train()) >= instance.ticks(QUEUEING_S)) {
                queues.set(path.train());
                queues.or(schedule.occupied().ownersNear(instance.alone(path.train()), 0));
            }
        }
        return queues;
    }

    /** Picks the trains for a run. Larger groups are picked more often, since their plans are harder to find. */
    private BitSet focus(long seed, Schedule schedule) {
        List<List<Integer>> groups = unsolved;
        boolean groupsAreNoGuide = focusOnAll || incumbent.gap() > WIDE_GAP;
        BitSet focus = groupsAreNoGuide ? queues(schedule) : new BitSet();
        if (seed % 5 == 0 || (focus.isEmpty() && (groupsAreNoGuide || groups.isEmpty()))) {
            focus.set(0, instance.size());
        } else if (!groupsAreNoGuide) {
            var random = new SplittableRandom(seed);
            groups.get(Math.min(random.nextInt(groups.size()), random.nextInt(groups.size())))
                    .forEach(focus::set);
        }
        return focus;
    }
}
