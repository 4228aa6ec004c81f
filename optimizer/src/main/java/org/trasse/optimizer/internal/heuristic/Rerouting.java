package org.trasse.optimizer.internal.heuristic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.Pricer;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Large neighbourhood search: takes a suffering train and a few that are in its way out of a schedule, and puts them
 * back in random order, each on its cheapest conflict-free path.
 */
public final class Rerouting {
    private static final int LARGEST_GROUP = 6;
    private static final int NEAR_S = 30;

    private final Instance instance;
    private final Schedule schedule;
    private final IntPredicate focus;
    private final SplittableRandom random;
    private final double[] excess;
    private double totalExcess;

    /** Each step begins with a train in {@code focus}, and may take in any other. */
    public Rerouting(Instance instance, Schedule schedule, IntPredicate focus, long seed) {
        this.focus = focus;
        this.instance = instance;
        this.schedule = schedule;
        random = new SplittableRandom(seed);
        excess = new double[instance.size()];
        schedule.paths().forEach(this::note);
    }

    /** By how much the schedule is dearer than if each train had the network to itself. */
    public double totalExcess() {
        return totalExcess;
    }

    /**
     * Tries one group.
     *
     * @param temperature the mean amount by which the result may be worse and still be kept
     */
    public void step(double temperature) {
        int sufferer = pickSufferer();
        if (sufferer < 0) {
            return;
        }
        List<Integer> group = groupAround(sufferer);
        List<TrainPath> old = group.stream().map(schedule::remove).toList();
        double allowance = group.stream().mapToDouble(train -> excess[train]).sum()
                - temperature * StrictMath.log(1 - random.nextDouble());
        List<TrainPath> placed = new ArrayList<>();
        for (int train : group) {
            Pricer router = instance.router(train);
            double alone = router.priceOf(instance.alone(train));
            Optional<TrainPath> path = schedule.insert(train, alone + allowance);
            if (path.isEmpty()) {
                placed.forEach(each -> schedule.remove(each.train()));
                old.forEach(schedule::add);
                return;
            }
            allowance -= router.priceOf(path.get()) - alone;
            placed.add(path.get());
        }
        placed.forEach(this::note);
    }

    private void note(TrainPath path) {
        Pricer router = instance.router(path.train());
        double now = router.priceOf(path) - router.priceOf(instance.alone(path.train()));
        totalExcess += now - excess[path.train()];
        excess[path.train()] = now;
    }

    /** Takes in trains that hinder or touch those chosen so far. */
    private List<Integer> groupAround(int sufferer) {
        List<Integer> group = new ArrayList<>(List.of(sufferer));
        int size = 2 + random.nextInt(LARGEST_GROUP - 1);
        for (int tries = 0; group.size() < size && tries < 2 * size; tries++) {
            int member = group.get(random.nextInt(group.size()));
            BitSet near = random.nextBoolean()
                    ? schedule.occupied().ownersNear(instance.alone(member), 0)
                    : schedule.occupied().ownersNear(schedule.path(member), random.nextBoolean() ? 1 : instance.ticks(NEAR_S));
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

    /** A train in focus, by how much it suffers; -1 if none does. */
    private int pickSufferer() {
        double total = 0;
        for (int next = 0; next < excess.length; next++) {
            total += focus.test(next) ? Math.sqrt(excess[next]) : 0;
        }
        double at = random.nextDouble() * total;
        int train = -1;
        for (int next = 0; next < excess.length && at >= 0; next++) {
            if (excess[next] > 0 && focus.test(next)) {
                train = next;
                at -= Math.sqrt(excess[next]);
            }
        }
        return train;
    }
}
