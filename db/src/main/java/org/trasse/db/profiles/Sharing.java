package org.trasse.db.profiles;

import static org.trasse.db.schema.Tables.BLOCK;
import static org.trasse.db.schema.Tables.OWN_CONFLICT_INTERVAL;
import static org.trasse.db.schema.Tables.PROFILE;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.TRAIN;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Rows;
import org.trasse.model.profile.ProfileSet;

/**
 * What a new profile set has in common with a stored one, its base, and therefore need not store or work out again. A
 * base shares nothing itself, so a set is always read from at most two.
 */
final class Sharing {
    /** A set that would share fewer of its profiles is stored whole, and becomes the base of later ones. */
    private static final double LEAST_SHARE = 0.5;

    private final @Nullable Integer baseId;
    private final Map<Integer, Integer> profiles;
    private final Map<String, Integer> blocks;
    private final Map<Integer, Integer> trains = new HashMap<>();

    private Sharing(@Nullable Integer baseId, Map<Integer, Integer> profiles, Map<String, Integer> blocks) {
        this.baseId = baseId;
        this.profiles = profiles;
        this.blocks = blocks;
    }

    static Sharing none() {
        return new Sharing(null, Map.of(), Map.of());
    }

    static Sharing with(DSLContext sql, int baseId, ProfileSet set, SetHashes hashes) {
        Map<UUID, Deque<Integer>> unmatched = new HashMap<>();
        var hashed = sql.select(PROFILE.PROFILE_NO, PROFILE.HASH)
                .from(PROFILE)
                .where(PROFILE.PROFILE_SET_ID.eq(baseId), PROFILE.HASH.isNotNull());
        Rows.forEach(hashed.orderBy(PROFILE.PROFILE_NO), row -> {
            UUID hash = row.getObject(2, UUID.class);
            unmatched.computeIfAbsent(hash, key -> new ArrayDeque<>(1)).add(row.getInt(1));
        });
        List<int[]> matches = new ArrayList<>();
        for (int profile = 0; profile < set.profiles().size(); profile++) {
            Deque<Integer> same = unmatched.get(hashes.profile(profile));
            if (same != null && !same.isEmpty()) {
                matches.add(new int[] {profile, same.remove()});
            }
        }
        Map<Integer, Integer> profiles = longestInOrder(matches);
        if (profiles.size() < LEAST_SHARE * set.profiles().size()) {
            return none();
        }
        var blocks = sql.select(BLOCK.NAME, BLOCK.BLOCK_NO).from(BLOCK).where(BLOCK.PROFILE_SET_ID.eq(baseId));
        var sharing = new Sharing(baseId, profiles, blocks.fetchMap(BLOCK.NAME, BLOCK.BLOCK_NO));
        Map<UUID, Integer> byLegs = new HashMap<>();
        sql.select(TRAIN.LEGS_HASH, TRAIN.TRAIN_NO)
                .from(TRAIN)
                .where(TRAIN.PROFILE_SET_ID.eq(baseId))
                .forEach(row -> byLegs.put(row.value1(), row.value2()));
        Copy.numbered(set.trains(), (train, number) -> {
            UUID legs = SetHashes.legs(train, profile -> profiles.getOrDefault(profile, -1));
            Optional.ofNullable(byLegs.get(legs)).ifPresent(same -> sharing.trains.put(number, same));
        });
        return sharing;
    }

    @Nullable
    Integer baseId() {
        return baseId;
    }

    /** A profile's number in the base set, or null if it is not shared. */
    @Nullable
    Integer profile(int number) {
        return profiles.get(number);
    }

    @Nullable
    Integer block(String name) {
        return blocks.get(name);
    }

    @Nullable
    Integer train(int number) {
        return trains.get(number);
    }

    BitSet sharedProfiles() {
        return profiles.keySet().stream().collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** How many of the base's conflict intervals lie between two shared profiles. */
    int sharedIntervals(DSLContext sql) {
        if (baseId == null) {
            return 0;
        }
        Set<Integer> shared = new HashSet<>(profiles.values());
        List<Integer> dropped = IntStream.range(0, sql.fetchCount(PROFILE, PROFILE.PROFILE_SET_ID.eq(baseId)))
                .boxed()
                .filter(profile -> !shared.contains(profile))
                .toList();
        var own = OWN_CONFLICT_INTERVAL;
        var lost = Rows.among(own.FIRST_PROFILE_NO, dropped).or(Rows.among(own.SECOND_PROFILE_NO, dropped));
        var base = sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(baseId));
        return base.getConflictIntervals()
                - (dropped.isEmpty() ? 0 : sql.fetchCount(own, own.PROFILE_SET_ID.eq(baseId), lost));
    }

    /**
     * A pair's intervals are stored lower number first, so shared profiles must be in the same order in both sets. This
     * keeps the most that are: the longest rising subsequence, by patience sorting.
     */
    private static Map<Integer, Integer> longestInOrder(List<int[]> matches) {
        NavigableMap<Integer, Integer> tops = new TreeMap<>();
        int[] before = new int[matches.size()];
        for (int i = 0; i < matches.size(); i++) {
            int inBase = matches.get(i)[1];
            before[i] = Optional.ofNullable(tops.lowerEntry(inBase))
                    .map(Map.Entry::getValue)
                    .orElse(-1);
            Optional.ofNullable(tops.higherKey(inBase)).ifPresent(tops::remove);
            tops.put(inBase, i);
        }
        Map<Integer, Integer> kept = new HashMap<>();
        for (int i = tops.isEmpty() ? -1 : tops.lastEntry().getValue(); i >= 0; i = before[i]) {
            kept.put(matches.get(i)[0], matches.get(i)[1]);
        }
        return kept;
    }
}
