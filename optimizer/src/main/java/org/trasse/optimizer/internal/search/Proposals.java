package org.trasse.optimizer.internal.search;

import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.trasse.optimizer.internal.heuristics.LargeNeighbourhoodSearch;
import org.trasse.optimizer.internal.heuristics.Repair;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/** Paths for some trains that the precedence model has found, and that may lead to a better plan. Thread-safe. */
final class Proposals {
    /** The newest proposals come from the largest clusters, so older ones are dropped. */
    private static final int MOST_WAITING = 6;

    /** After so many failures in a row, one more proposal is passed over for each that is tried. */
    private static final int FAILURES_PER_PASS = 2;

    /** The search around a proposal ends after so many fruitless steps for each train that it has moved. */
    private static final int PATIENCE_PER_TRAIN = 10;

    private final Instance instance;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final Deque<Supplier<List<TrainPath>>> waiting = new ConcurrentLinkedDeque<>();
    private final AtomicLong seeds = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();
    private final AtomicLong passedOver = new AtomicLong();

    Proposals(SearchContext context) {
        instance = context.instance();
        incumbent = context.incumbent();
        deadline = context.deadline();
    }

    /** The paths are only worked out if their turn comes. */
    void add(Supplier<List<TrainPath>> proposal) {
        waiting.addFirst(proposal);
        if (waiting.size() > MOST_WAITING) {
            waiting.pollLast();
        }
    }

    /** Returns false if none was waiting. */
    boolean tryNext() {
        Supplier<List<TrainPath>> proposal = waiting.poll();
        if (proposal != null && passedOver.getAndIncrement() >= failures.get() / FAILURES_PER_PASS) {
            passedOver.set(0);
            boolean better = tryOut(proposal.get(), incumbent.paths());
            failures.updateAndGet(failed -> better ? 0 : failed + 1);
        }
        return proposal != null;
    }

    /**
     * Puts paths into a plan, finds new ones for the trains in their way, and searches around both.
     *
     * @return whether the incumbent gained from it
     */
    boolean tryOut(List<TrainPath> proposed, List<TrainPath> plan) {
        var schedule = new Schedule(instance);
        schedule.changeTo(proposed);
        schedule.changeTo(
                plan.stream().filter(path -> !schedule.has(path.train())).toList());
        if (!new Repair(instance, schedule).complete(deadline)) {
            return false;
        }
        boolean betterAtOnce = incumbent.crossWith(schedule);
        var moved = new BitSet();
        plan.forEach(path -> moved.set(path.train(), schedule.path(path.train()).cost() != path.cost()));
        descend(schedule, moved);
        return incumbent.crossWith(schedule) || betterAtOnce;
    }

    private void descend(Schedule schedule, BitSet moved) {
        var neighbourhood = new LargeNeighbourhoodSearch(instance, schedule, moved::get, seeds.getAndIncrement());
        int fruitless = 0;
        while (fruitless < PATIENCE_PER_TRAIN * moved.cardinality() && !deadline.passed()) {
            long before = schedule.cost();
            if (fruitless % 3 == 0) {
                neighbourhood.step(0);
            } else {
                neighbourhood.reorder(0);
            }
            fruitless = schedule.cost() + instance.ticks(1) <= before ? 1 : fruitless + 1;
        }
    }
}
