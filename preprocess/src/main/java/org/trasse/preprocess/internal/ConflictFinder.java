package org.trasse.preprocess.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.ProfilePair;

/** Finds the conflict intervals of all pairs of profiles. An index by block keeps it to the pairs that share one. */
public final class ConflictFinder {
    private final List<Profile> profiles;
    private final Map<Integer, List<User>> usersByBlock = new HashMap<>();

    private record User(int profile, BlockUse use) {}

    public ConflictFinder(List<Profile> profiles) {
        this.profiles = profiles;
        for (int profile = profiles.size() - 1; profile >= 0; profile--) {
            for (BlockUse use : profiles.get(profile).uses()) {
                usersByBlock
                        .computeIfAbsent(use.block(), block -> new ArrayList<>())
                        .add(new User(profile, use));
            }
        }
    }

    /** The pairs of a profile with itself and with each higher-numbered one, in ascending order. */
    public List<ProfilePair> pairsOf(int first) {
        Map<Integer, List<ConflictInterval>> perBlock = new HashMap<>();
        for (BlockUse use : profiles.get(first).uses()) {
            for (User other : usersByBlock.getOrDefault(use.block(), List.of())) {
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
