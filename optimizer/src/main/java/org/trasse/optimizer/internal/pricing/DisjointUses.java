package org.trasse.optimizer.internal.pricing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Profile;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * A train's block uses, trimmed so that no path pays a clique's dual twice. A train's own uses of a block may overlap,
 * as they do where two profiles meet, so each use loses the part that any use before it could cover.
 *
 * <p>Where all paths to a leg cover the same part, the trimmed uses charge exactly what a path owes. Otherwise they may
 * charge less, never more, and {@link Pricer} makes up the difference by branching.
 */
final class DisjointUses {
    private final TrainGraph graph;
    private final BlockUse[][] byLeg;
    private final Map<Integer, List<TrainGraph.Hold>> holdsByExit = new HashMap<>();

    DisjointUses(TrainGraph graph) {
        this.graph = graph;
        byLeg = new BlockUse[graph.legCount()][0];
        int firstUse = IntStream.of(graph.order()).map(graph::firstUse).min().orElse(0);
        // For each leg and block, the latest end of an earlier use, counted from the leg's departure.
        List<Map<Integer, Integer>> coveredUntil = Stream.<Map<Integer, Integer>>generate(HashMap::new)
                .limit(graph.legCount())
                .toList();
        for (int leg : graph.order()) {
            Map<Integer, Integer> covered = coveredUntil.get(leg);
            byLeg[leg] = cut(graph.profile(leg), covered);
            List<TrainGraph.Hold> holds = graph.holds(byLeg[leg], leg);
            holdsByExit
                    .computeIfAbsent(graph.exitOf(leg), exit -> new ArrayList<>(holds))
                    .retainAll(holds);
            covered.forEach((block, until) -> {
                if (until - graph.duration(leg) > firstUse) {
                    graph.leg(leg)
                            .next()
                            .forEach(next ->
                                    coveredUntil.get(next).merge(block, until - graph.duration(leg), Math::max));
                }
            });
        }
    }

    /** The uses for which a leg pays duals, its wait aside. The caller must not change the array. */
    BlockUse[] of(int leg) {
        return byLeg[leg];
    }

    /** The blocks on which a wait at an exit pays duals. */
    List<TrainGraph.Hold> holdsAt(int exit) {
        return holdsByExit.getOrDefault(exit, List.of());
    }

    /** Whether the labels charge a path for a dual. */
    boolean charge(TrainPath path, CliqueDuals.Dual dual) {
        for (int step = 0; step < path.length(); step++) {
            int leg = path.leg(step);
            int offset = dual.instant() - path.departure(step);
            for (BlockUse use : byLeg[leg]) {
                if (use.block() == dual.block() && offset >= use.from() && offset < use.to()) {
                    return true;
                }
            }
            for (TrainGraph.Hold hold : holdsAt(graph.exitOf(leg))) {
                int waited = offset - graph.duration(leg) - hold.afterEnd();
                if (hold.block() == dual.block() && waited >= 0 && waited < path.waitAfter(step)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Trims a profile's uses by what is {@code covered} already, and then adds them to that. */
    private static BlockUse[] cut(Profile profile, Map<Integer, Integer> covered) {
        Set<Integer> held = new HashSet<>();
        List<BlockUse> cut = new ArrayList<>();
        List<BlockUse> uses = new ArrayList<>(profile.uses());
        uses.sort(Comparator.comparingInt(BlockUse::from));
        for (BlockUse use : uses) {
            int from = Math.max(use.from(), covered.getOrDefault(use.block(), Integer.MIN_VALUE));
            if (from < use.to() && !held.contains(use.block())) {
                cut.add(from == use.from() ? use : new BlockUse(use.block(), from, use.to(), use.held()));
            }
            covered.merge(use.block(), use.to(), Math::max);
            if (use.held() && profile.halt()) {
                held.add(use.block());
            }
        }
        return cut.toArray(new BlockUse[0]);
    }
}
