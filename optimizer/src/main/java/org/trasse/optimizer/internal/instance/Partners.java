package org.trasse.optimizer.internal.instance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Train;

/**
 * The trains that {@link Precedence precedences} bind to one another. Neither can be moved far without the other, so
 * the heuristics place them together. No bound depends on this.
 */
public final class Partners {
    private final List<BitSet> reachingBack = new ArrayList<>();
    private final List<BitSet> reachingOn = new ArrayList<>();
    private final BitSet virtual = new BitSet();
    private final List<List<Integer>> groups;

    Partners(Problem problem) {
        int count = problem.trains().size();
        var marked = new BitSet();
        for (int profile = 0; profile < problem.profiles().size(); profile++) {
            for (BlockUse use : problem.profiles().get(profile).uses()) {
                if (Precedence.reachesBack(use) || Precedence.reachesOn(use)) {
                    marked.set(profile);
                    virtual.set(use.block());
                }
            }
        }
        var bound = new UnionFind<>(IntStream.range(0, count).boxed().collect(Collectors.toSet()));
        Map<Integer, Integer> users = new HashMap<>();
        for (int train = 0; train < count; train++) {
            note(problem, problem.trains().get(train), marked);
            int own = train;
            IntStream.concat(reachingBack.get(train).stream(), reachingOn.get(train).stream())
                    .forEach(block -> bound.union(own, users.computeIfAbsent(block, key -> own)));
        }
        Map<Integer, List<Integer>> byRoot =
                IntStream.range(0, count).boxed().collect(Collectors.groupingBy(bound::find));
        groups = IntStream.range(0, count)
                .mapToObj(train -> requireNonNull(byRoot.get(bound.find(train))))
                .toList();
    }

    /** The train and its partners, in the order of their numbers. */
    public List<Integer> with(int train) {
        return groups.get(train);
    }

    public boolean hasAny(int train) {
        return groups.get(train).size() > 1;
    }

    public boolean isVirtual(int block) {
        return virtual.get(block);
    }

    /** Whether a partner has to wait until the train releases a block. */
    public boolean isAwaited(int train, int block) {
        return reachingBack.get(train).get(block) && !reachingOn.get(train).get(block);
    }

    /** Whether the train takes a block to rule out some legs of a partner altogether. */
    public boolean excludes(int train, int block) {
        return reachingBack.get(train).get(block) && reachingOn.get(train).get(block);
    }

    private void note(Problem problem, Train train, BitSet marked) {
        var back = new BitSet();
        var on = new BitSet();
        for (Leg leg : train.legs()) {
            for (BlockUse use : marked.get(leg.profile())
                    ? problem.profiles().get(leg.profile()).uses()
                    : List.<BlockUse>of()) {
                if (Precedence.reachesBack(use)) {
                    back.set(use.block());
                }
                if (Precedence.reachesOn(use)) {
                    on.set(use.block());
                }
            }
        }
        reachingBack.add(back);
        reachingOn.add(on);
    }
}
