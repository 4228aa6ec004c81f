package org.trasse.optimizer.internal.heuristics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Large neighbourhood search (Shaw), also known as ruin and recreate. A step removes a delayed train and a few in its
 * way from a schedule, and reinserts each on its cheapest conflict-free path, which takes one labelling each.
 */
public final class LargeNeighbourhoodSearch {
    private static final int LARGEST_GROUP = 6;
    private static final int NEAR_S = 30;

    /** How often {@link #reorder} starts from any train, since one on time may have slack to give to another. */
    private static final double ANY_TRAIN = 0.4;

    /** The cumulative probabilities of the reordering moves. The remaining moves reroute a group. */
    private static final double PASS = 0.45;

    private static final double DISPLACE = PASS + 0.27;
    private static final double TAKE_TRACK = DISPLACE + 0.1;

    private static final double ONLY_FROM_SOME_TIME_ON = 0.6;

    private final Instance instance;
    private final Schedule schedule;
    private final int[] focus;
    private final SplittableRandom random;
    private final TentativeMove tentative;
    private final Reordering reordering;

    /** Each step begins with a train of the schedule that is in {@code focus}, and may take in any other. */
    public LargeNeighbourhoodSearch(Instance instance, Schedule schedule, IntPredicate focus, long seed) {
        this.focus = IntStream.range(0, instance.size())
                .filter(focus)
                .filter(schedule::has)
                .toArray();
        this.instance = instance;
        this.schedule = schedule;
        random = new SplittableRandom(seed);
        tentative = new TentativeMove(instance, schedule);
        reordering = new Reordering(instance, schedule, tentative, random);
    }

    /** By how much the schedule is more expensive than if each train had the network to itself. */
    public double totalExcess() {
        return tentative.totalExcess();
    }

    /**
     * Removes and reinserts one group of trains.
     *
     * @param temperature the mean amount by which the result may be worse and still be kept
     */
    public void step(double temperature) {
        int delayed = pickDelayedTrain();
        if (delayed >= 0) {
            List<Integer> group = groupAround(delayed);
            begin(temperature);
            group.forEach(tentative::remove);
            tentative.end(reordering.placeAll(group, 0));
        }
    }

    /** Tries a finer but slower move of {@link Reordering}, after which all trains move as early as they can. */
    public void reorder(double temperature) {
        int train = focus.length > 0 && random.nextDouble() < ANY_TRAIN
                ? focus[random.nextInt(focus.length)]
                : pickDelayedTrain();
        if (train < 0) {
            return;
        }
        begin(temperature);
        double move = random.nextDouble();
        boolean waits = move < DISPLACE
                && !schedule.occupied().awaitedBy(schedule.path(train)).isEmpty();
        if (waits) {
            tentative.end(move < PASS ? reordering.pass(train) : reordering.displace(train));
        } else {
            tentative.end(
                    (move >= DISPLACE && move < TAKE_TRACK) ? reordering.takeTrack(train) : rerouteTheRest(train));
        }
    }

    private void begin(double temperature) {
        tentative.begin(-temperature * StrictMath.log(1 - random.nextDouble()));
    }

    private boolean rerouteTheRest(int train) {
        List<Integer> group = groupAround(train);
        TrainPath own = schedule.path(train);
        int after = random.nextDouble() < ONLY_FROM_SOME_TIME_ON
                ? reordering.someTimeBefore(own.departure(random.nextInt(own.length())))
                : Integer.MIN_VALUE;
        group.forEach(member -> tentative.removeBetween(member, after, Integer.MAX_VALUE));
        return reordering.placeAll(group, instance.ticks(Reordering.TOLERANCE_S)) && tentative.leftShift();
    }

    /** Grows a random group around a train, from trains that hinder or run close to those chosen so far. */
    private List<Integer> groupAround(int delayed) {
        List<Integer> group = new ArrayList<>(List.of(delayed));
        int size = 2 + random.nextInt(LARGEST_GROUP - 1);
        for (int tries = 0; group.size() < size && tries < 2 * size; tries++) {
            int member = group.get(random.nextInt(group.size()));
            BitSet near = random.nextBoolean()
                    ? schedule.occupied().ownersNear(instance.alone(member), 0)
                    : schedule.occupied()
                            .ownersNear(schedule.path(member), random.nextBoolean() ? 1 : instance.ticks(NEAR_S));
            group.forEach(near::clear);
            if (!near.isEmpty()) {
                group.add(near.stream()
                        .skip(random.nextInt(near.cardinality()))
                        .findFirst()
                        .orElseThrow());
            }
        }
        // Half the time each train goes before those that hinder it, which is the likeliest order to help.
        if (random.nextBoolean()) {
            for (int i = group.size() - 1; i > 0; i--) {
                Collections.swap(group, i, random.nextInt(i + 1));
            }
        }
        return group;
    }

    /** Draws a train in focus, weighted by the square root of its excess cost. Returns -1 if none has any. */
    private int pickDelayedTrain() {
        double total = 0;
        for (int next : focus) {
            total += Math.sqrt(Math.max(0, tentative.excess(next)));
        }
        double at = random.nextDouble() * total;
        int train = -1;
        for (int i = 0; i < focus.length && at >= 0; i++) {
            if (tentative.excess(focus[i]) > 0) {
                train = focus[i];
                at -= Math.sqrt(tentative.excess(train));
            }
        }
        return train;
    }
}
