package org.trasse.optimizer.internal.heuristics;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.threads.Lazy;

/** A change to a schedule that is made step by step within a budget for the rise in price, and then kept or undone. */
final class TentativeMove {
    /** Prices that are summed in another order may differ by this much. */
    private static final double ROUNDING = 1e-3;

    private static final int CLOSE_S = 10;

    private final Instance instance;
    private final Schedule schedule;
    private final Lazy<Retiming> retiming;
    private final Map<Integer, TrainPath> before = new LinkedHashMap<>();
    private final double[] excess;
    private double totalExcess;
    private double budget;

    TentativeMove(Instance instance, Schedule schedule) {
        this.instance = instance;
        this.schedule = schedule;
        retiming = new Lazy<>(() -> new Retiming(instance, schedule.occupied(), schedule::path));
        excess = new double[instance.size()];
        schedule.paths().forEach(this::note);
    }

    /** A train's excess before this move: its price less its price with the network to itself. */
    double excess(int train) {
        return excess[train];
    }

    double totalExcess() {
        return totalExcess;
    }

    double excessOf(TrainPath path) {
        Pricer router = instance.router(path.train());
        return router.priceOf(path) - router.priceOf(instance.alone(path.train()));
    }

    /** Begins a move that may raise the price of the schedule by this budget. */
    void begin(double allowedRise) {
        before.clear();
        budget = allowedRise;
    }

    /** What is left of the budget. A train without a path counts as if it had the network to itself. */
    double budget() {
        return budget;
    }

    /** The train whose price has risen most. All must have a path. */
    int mostWorsened() {
        return Collections.max(
                before.keySet(), Comparator.comparingDouble(train -> excessOf(schedule.path(train)) - excess[train]));
    }

    TrainPath remove(int train) {
        return removeBetween(train, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    /** Removes part of a train's path as {@link Schedule#removeBetween} does, and credits its excess. */
    TrainPath removeBetween(int train, int after, int until) {
        TrainPath old = schedule.removeBetween(train, after, until);
        before.putIfAbsent(train, old);
        budget += excessOf(old);
        return old;
    }

    /** Gives a train its cheapest path, and its partners theirs, unless that exceeds the budget by more than the tolerance. */
    boolean place(int train, double tolerance) {
        if (!instance.partners().hasAny(train)) {
            return placeWithin(train, budget + tolerance);
        }
        if (schedule.has(train)) {
            return true;
        }
        // The schedule may be that of a group of trains, without some partners.
        List<Integer> together = instance.partners().with(train).stream()
                .filter(each -> schedule.has(each) || before.containsKey(each))
                .toList();
        together.stream().filter(schedule::has).forEach(this::remove);
        together.forEach(schedule::release);
        Optional<List<TrainPath>> paths =
                JointRouting.find(instance, schedule.occupied(), together, budget + tolerance);
        paths.ifPresent(found -> found.forEach(this::add));
        return paths.isPresent();
    }

    /** Gives a train its cheapest path if that is no more expensive than one it had. */
    boolean placeAsWellAs(TrainPath old) {
        return placeWithin(old.train(), excessOf(old) + ROUNDING);
    }

    /** Reroutes a train, so that it can use what has become free. */
    void improve(int train) {
        TrainPath old = remove(train);
        if (!placeAsWellAs(old)) {
            add(old);
        }
    }

    /** Delays a step of a train, and with it all trains that would then run into it. */
    boolean delay(int train, int step, int delay, double tolerance) {
        return retiming.get()
                .delay(train, step, delay, budget + tolerance)
                .filter(this::replace)
                .isPresent();
    }

    /** Moves all trains as early as their order on the blocks allows. Returns whether the budget is then kept. */
    boolean leftShift() {
        Retiming times = retiming.get();
        before.forEach((train, old) -> {
            times.revisit(train);
            schedule.occupied().awaiting(old).forEach(times::revisit);
        });
        return times.advance(-budget).filter(this::replace).isPresent();
    }

    /** Reroutes the delayed trains that ran close behind a path that has changed, and so on down the queue. */
    private void letFollowersCloseUp() {
        var waiting = new LinkedHashSet<Integer>();
        List.copyOf(before.values()).forEach(old -> addFollowers(old, waiting));
        while (!waiting.isEmpty()) {
            int train = waiting.iterator().next();
            waiting.remove(train);
            TrainPath old = schedule.path(train);
            improve(train);
            addFollowers(old, waiting);
        }
    }

    private void addFollowers(TrainPath old, Set<Integer> followers) {
        if (schedule.path(old.train()).cost() + instance.ticks(1) <= old.cost()) {
            schedule.occupied().ownersNear(old, instance.ticks(CLOSE_S)).stream()
                    .filter(other -> schedule.path(other).cost() >= instance.leastCost(other) + instance.ticks(1))
                    .forEach(followers::add);
        }
    }

    void end(boolean keep) {
        if (keep) {
            letFollowersCloseUp();
            before.keySet().forEach(train -> note(schedule.path(train)));
        } else {
            before.keySet().forEach(schedule::release);
            before.values().forEach(schedule::add);
        }
    }

    private boolean placeWithin(int train, double mostExcess) {
        schedule.release(train);
        Optional<TrainPath> path =
                schedule.insert(train, instance.router(train).priceOf(instance.alone(train)) + mostExcess);
        path.ifPresent(found -> budget -= excessOf(found));
        return path.isPresent();
    }

    /** New times can conflict after all where a train's own uses of a block come apart or change places. */
    private boolean replace(List<TrainPath> moved) {
        moved.forEach(path -> remove(path.train()));
        for (TrainPath path : moved) {
            if (!schedule.occupied().admits(path)) {
                return false;
            }
            add(path);
        }
        return true;
    }

    private void add(TrainPath path) {
        schedule.add(path);
        budget -= excessOf(path);
    }

    private void note(TrainPath path) {
        totalExcess += excessOf(path) - excess[path.train()];
        excess[path.train()] = excessOf(path);
    }
}
