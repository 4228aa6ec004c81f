package org.trasse.preprocess.internal.conflicts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.ProfilePair;

/** Finds the conflict intervals of pairs of profiles. An index by block keeps it to the pairs that share one. */
public final class ConflictFinder {
    private final List<Profile> profiles;
    private final BitSet known;
    private final Map<Integer, List<User>> usersByBlock = new HashMap<>();
    private final Map<Integer, List<User>> newUsersByBlock = new HashMap<>();

    private record User(int profile, BlockUse use) {}

    /** @param known profiles whose intervals with one another are not wanted */
    public ConflictFinder(List<Profile> profiles, BitSet known) {
        this.profiles = profiles;
        this.known = known;
        for (int profile = profiles.size() - 1; profile >= 0; profile--) {
            for (BlockUse use : profiles.get(profile).uses()) {
                var user = new User(profile, use);
                usersByBlock
                        .computeIfAbsent(use.block(), block -> new ArrayList<>())
                        .add(user);
                if (!known.get(profile)) {
                    newUsersByBlock
                            .computeIfAbsent(use.block(), block -> new ArrayList<>())
                            .add(user);
                }
            }
        }
    }

    /** The number of pairs of uses of one block, which bounds the work and the result. */
    public static long meetings(List<Profile> profiles) {
        Map<Integer, Long> uses = new HashMap<>();
        profiles.forEach(profile -> profile.uses().forEach(use -> uses.merge(use.block(), 1L, Long::sum)));
        return uses.values().stream()
                .mapToLong(count -> count * (count + 1) / 2)
                .sum();
    }

    /** The pairs of a profile with itself and with each higher-numbered one, in ascending order. */
    public List<ProfilePair> pairsOf(int first) {
        Map<Integer, List<User>> partners = known.get(first) ? newUsersByBlock : usersByBlock;
        Map<Integer, List<ConflictInterval>> perBlock = new HashMap<>();
        for (BlockUse use : profiles.get(first).uses()) {
            for (User other : partners.getOrDefault(use.block(), List.of())) {
                if (other.profile() < first) {
                    break;
                }
                perBlock.computeIfAbsent(other.profile(), second -> new ArrayList<>())
                        .add(ConflictInterval.of(use, other.use()));
            }
        }
        List<ProfilePair> pairs = new ArrayList<>();
        perBlock.forEach(
                (second, intervals) -> pairs.add(new ProfilePair(first, second, ConflictInterval.union(intervals))));
        pairs.sort(Comparator.comparingInt(ProfilePair::second));
        return pairs;
    }
}
