package org.trasse.optimizer.internal.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;

/**
 * Cuts a train's block uses so that no path can pay a toll twice. A train's own uses of a block may overlap, as they
 * do where two profiles meet, so each use loses the part that any use before it could cover.
 *
 * <p>Where all ways to a leg cover the same part, the cut uses charge exactly what a path owes. Otherwise they may
 * charge less, never more, and {@link Pricer} makes up the difference.
 */
final class ChargedUses {
    private ChargedUses() {}

    /** @param firstUse no use of any leg begins earlier than this, counted from that leg's departure */
    static BlockUse[][] of(int[] order, Leg[] legs, Profile[] profiles, int firstUse) {
        BlockUse[][] charged = new BlockUse[legs.length][0];
        // For each leg and block, the latest end of an earlier use, counted from the leg's departure.
        List<Map<Integer, Integer>> coveredUntil = Stream.<Map<Integer, Integer>>generate(HashMap::new)
                .limit(legs.length)
                .toList();
        for (int leg : order) {
            Profile profile = profiles[leg];
            Map<Integer, Integer> covered = coveredUntil.get(leg);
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
            charged[leg] = cut.toArray(new BlockUse[0]);
            covered.forEach((block, until) -> {
                if (until - profile.duration() > firstUse) {
                    for (int next : legs[leg].next()) {
                        coveredUntil.get(next).merge(block, until - profile.duration(), Math::max);
                    }
                }
            });
            covered.clear();
        }
        return charged;
    }
}
