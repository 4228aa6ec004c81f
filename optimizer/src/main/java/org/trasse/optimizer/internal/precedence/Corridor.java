package org.trasse.optimizer.internal.precedence;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.model.problem.BlockUse;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.Occupations;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;

/** The blocks on which relaxed outlines keep trains apart. Any choice gives a valid bound; a wide one is slow to solve. */
record Corridor(BitSet blocks) {
    /** A train that loses less than this stands in no queue. */
    private static final int QUEUEING_S = 60;

    static final Corridor NONE = new Corridor(new BitSet());

    /** Adds the blocks for which a plan's queueing trains wait, and those on which they would have had to wait longest. */
    Corridor withQueuesOf(Instance instance, List<TrainPath> plan) {
        BitSet wider = (BitSet) blocks.clone();
        Obstacles occupied = Schedule.of(instance, plan).occupied();
        for (TrainPath path : plan) {
            if (isQueueing(instance, path)) {
                occupied.awaitedBy(path).forEach(stay -> wider.set(stay.block()));
                occupied.awaiting(path).forEach(stay -> wider.set(stay.block()));
            }
        }
        return new Corridor(wider);
    }

    /** Adds the other blocks of the legs on which queueing trains can touch it, such as the tracks of its stations. */
    Corridor widened(Instance instance, List<TrainPath> plan) {
        BitSet wider = (BitSet) blocks.clone();
        for (TrainPath path : plan) {
            TrainGraph graph = instance.graph(path.train());
            for (int leg : isQueueing(instance, path) ? graph.order() : new int[0]) {
                if (Arrays.stream(graph.uses(leg)).anyMatch(use -> blocks.get(use.block()))) {
                    Arrays.stream(graph.uses(leg)).mapToInt(BlockUse::block).forEach(wider::set);
                }
            }
        }
        return new Corridor(wider);
    }

    boolean isUsedBy(TrainPath path) {
        Occupations own = path.occupations();
        return IntStream.range(0, own.size()).anyMatch(index -> blocks.get(own.block(index)));
    }

    private static boolean isQueueing(Instance instance, TrainPath path) {
        return path.cost() - instance.leastCost(path.train()) >= instance.ticks(QUEUEING_S);
    }
}
