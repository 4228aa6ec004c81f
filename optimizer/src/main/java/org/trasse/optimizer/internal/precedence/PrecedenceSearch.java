package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.heuristics.Sketch;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Proves bounds for growing clusters of trains. It starts with each train in a cluster of its own, solves the clusters, and merges
 * those that clash. If the outlines are relaxed and nothing clashes any more, it widens their corridor. It works in single
 * steps, so that it can share threads with the tree search. Thread-safe.
 */
public final class PrecedenceSearch {
    /** Once the unsolved clusters have had this long, the others merge without waiting for them. */
    private static final double FIRST_PATIENCE_S = 0.5;

    /** Once they have had this long, the search starts again with other clusters, and with more patience each time. */
    private static final double LAST_PATIENCE_S = 2;

    private static final double PATIENCE_GROWTH = 1.5;

    /** A relaxed solution is sketched with each of these buffers, if it costs so much less than the plan. */
    private static final List<Integer> BUFFERS_S = List.of(50, 30, 80);

    private static final int PROMISING_S = 120;

    private final Instance instance;
    private final TickScale ticks;
    private final Findings findings;
    private final boolean exact;
    private final ReentrantLock lock = new ReentrantLock();
    private final List<Cluster> idle = new ArrayList<>();
    private Corridor corridor = Corridor.NONE;
    private Optional<Clustering> clustering = Optional.empty();
    private double patienceS = FIRST_PATIENCE_S;
    private int busy;
    private int restarts;
    private volatile boolean finished;

    /** Is told what the search finds, on the thread that found it. */
    public interface Findings {
        /** These trains cost at least so many seconds in any plan. */
        void bound(List<Integer> trains, long seconds);

        /** Paths for some trains that fit one another, and cost less than in the plan. */
        void paths(List<TrainPath> paths);

        /** Paths for all trains that are not wholly committed. No plan is cheaper. */
        void optimum(List<TrainPath> paths);

        /** A relaxed solution for some trains that costs much less than their paths in the plan. */
        void sketch(Sketch sketch);
    }

    /** @param exact whether to model every leg. Otherwise times must be in seconds */
    public PrecedenceSearch(Instance instance, TickScale ticks, boolean exact, Findings findings) {
        this.instance = instance;
        this.ticks = ticks;
        this.exact = exact;
        this.findings = findings;
    }

    /** Whether every leg can be modelled. Where trains have a choice of speeds, the search would be lost among those. */
    public static boolean canBeExact(Instance instance) {
        return instance.problem().ticksPerSecond() > 1
                || IntStream.range(0, instance.size()).noneMatch(train -> hasSpeeds(instance.graph(train)));
    }

    /** Whether it has nothing more to prove. */
    public boolean isFinished() {
        return finished;
    }

    /**
     * Returns false if there was nothing to do, for now or for good.
     *
     * @param plan the best so far. It must not get worse from one step to the next
     */
    public boolean step(List<TrainPath> plan, Deadline deadline) {
        Optional<Cluster> taken = take(plan);
        taken.ifPresent(cluster -> {
            try {
                advance(cluster, plan, deadline);
            } finally {
                giveBack(cluster);
            }
        });
        return taken.isPresent();
    }

    private void advance(Cluster cluster, List<TrainPath> plan, Deadline deadline) {
        cluster.adopt(plan);
        if (!cluster.isSolved()) {
            cluster.step(cluster.costIn(plan), deadline.remainingS());
            findings.bound(cluster.trains(), cluster.proven().bound());
            if (exact
                    && cluster.isSolved()
                    && cluster.costIn(plan) > cluster.proven().bound()) {
                findings.paths(cluster.paths());
            }
        }
    }

    /** The unsolved cluster that has had the least time. */
    private Optional<Cluster> take(List<TrainPath> plan) {
        // Beginning a round takes long, and another thread has better things to do than to wait for that.
        if (!lock.tryLock()) {
            return Optional.empty();
        }
        try {
            return next(plan);
        } finally {
            lock.unlock();
        }
    }

    private Optional<Cluster> next(List<TrainPath> plan) {
        while (!finished) {
            Workers.checkStopped();
            Optional<Cluster> next = idle.stream().filter(this::isDue).min(Comparator.comparingDouble(Cluster::spentS));
            if (next.isPresent()) {
                idle.remove(next.get());
                busy++;
                return next;
            } else if (!moveOn(plan)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** No idle cluster is due for a step. Returns false if the busy ones must be awaited. */
    private boolean moveOn(List<TrainPath> plan) {
        if (busy > 0 && idle.stream().allMatch(Cluster::isSolved)) {
            return false;
        } else if (merge(plan)) {
            return true;
        }
        if (busy == 0 && idle.stream().allMatch(Cluster::isSolved)) {
            endRound(plan);
        } else if (patienceS < LAST_PATIENCE_S * Math.pow(PATIENCE_GROWTH, restarts)) {
            patienceS *= 2;
        } else if (busy == 0) {
            restart(plan);
        }
        return busy == 0 || idle.stream().anyMatch(this::isDue);
    }

    private boolean isDue(Cluster cluster) {
        return !cluster.isSolved() && !cluster.isTooLarge() && cluster.spentS() <= patienceS;
    }

    private void giveBack(Cluster cluster) {
        lock.lock();
        try {
            idle.add(cluster);
            busy--;
        } finally {
            lock.unlock();
        }
    }

    private boolean merge(List<TrainPath> plan) {
        idle.forEach(cluster -> cluster.adopt(plan));
        List<Cluster> solved = idle.stream().filter(Cluster::isSolved).toList();
        List<Cluster> merged = clustering.map(each -> each.merged(solved)).orElse(solved);
        idle.removeIf(Cluster::isSolved);
        idle.addAll(merged);
        return merged.size() < solved.size();
    }

    /** All clusters are solved and fit together, or there are none yet. */
    private void endRound(List<TrainPath> plan) {
        Corridor wider = exact ? corridor : corridor.withQueuesOf(instance, plan);
        wider = exact || !wider.equals(corridor) ? wider : corridor.widened(instance, plan);
        if (clustering.isPresent()) {
            report(plan);
            finished = wider.equals(corridor);
        }
        if (!finished) {
            corridor = wider;
            beginRound(plan);
        }
    }

    /** Other clusters cut the queues in other places, and their bounds can be combined with those found so far. */
    private void restart(List<TrainPath> plan) {
        restarts++;
        patienceS = FIRST_PATIENCE_S;
        idle.clear();
        corridor = exact ? corridor : Corridor.NONE.withQueuesOf(instance, plan);
        beginRound(plan);
    }

    /** The clusters of the round before keep their bounds, since a wider corridor can only raise them. */
    private void beginRound(List<TrainPath> plan) {
        var outlines =
                new Outlines(instance, ticks, ticks.cost(plan), exact ? Optional.empty() : Optional.of(corridor));
        clustering = Optional.of(new Clustering(outlines, restarts));
        List<NestedBound> known =
                new ArrayList<>(idle.stream().map(Cluster::proven).toList());
        Set<Integer> clustered = new HashSet<>();
        known.forEach(set -> clustered.addAll(set.trains()));
        idle.clear();
        for (NestedBound set : known) {
            if (set.trains().size() > 1) {
                idle.add(new Cluster(
                        outlines, set, set.trains().stream().map(plan::get).toList()));
            } else {
                clustered.removeAll(set.trains());
            }
        }
        for (int train = 0; train < instance.size(); train++) {
            if (!clustered.contains(train) && takesPart(plan.get(train))) {
                NestedBound alone = outlines.alone(train);
                boolean onTime = ticks.cost(List.of(plan.get(train))) <= alone.bound();
                idle.add(new Cluster(outlines, alone, List.of(onTime ? plan.get(train) : instance.alone(train))));
            }
        }
    }

    private void report(List<TrainPath> plan) {
        if (exact) {
            findings.optimum(
                    idle.stream().flatMap(each -> each.paths().stream()).toList());
            return;
        }
        for (int buffer : BUFFERS_S) {
            idle.stream()
                    .filter(cluster -> cluster.costIn(plan) > cluster.proven().bound() + PROMISING_S)
                    .forEach(cluster -> findings.sketch(cluster.sketch(buffer)));
        }
    }

    /** A train that is wholly committed, such as a closure, is in every outline already. */
    private boolean takesPart(TrainPath path) {
        TrainGraph graph = instance.graph(path.train());
        boolean fixed =
                graph.legCount() == 1 && graph.leg(0).earliest() == graph.leg(0).latest();
        return !fixed && (exact || corridor.isUsedBy(path) || corridor.isUsedBy(instance.alone(path.train())));
    }

    /** Whether two legs that can follow the same one use the same blocks for different times. */
    private static boolean hasSpeeds(TrainGraph graph) {
        return IntStream.range(0, graph.choiceCount()).mapToObj(graph::choice).anyMatch(choice -> {
            Set<List<Integer>> routes = new HashSet<>();
            return !IntStream.of(choice)
                    .mapToObj(leg -> graph.profile(leg).uses().stream()
                            .map(use -> use.block())
                            .toList())
                    .allMatch(routes::add);
        });
    }
}
