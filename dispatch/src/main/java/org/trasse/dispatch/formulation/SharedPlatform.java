package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;

/**
 * Changes the profiles of a leader and its portion so that they share one platform, on any track that both can reach.
 * The train that moves while the other stands there gives up its claim on the platform, and virtual blocks keep its
 * movement within the other's stay.
 *
 * <pre>
 *   join    portion  ===== arrives ....... stay leg|
 *           leader            - - - - - - - arrives|===== coupling ===== leaves =====
 *
 *   split   leader   ===== arrives == uncoupling ==|leaves - - - -
 *           portion                        stay leg|.................... leaves =====
 * </pre>
 *
 * Where the portion is outermost, as above, the platform passes from one to the other at an instant that the portion's
 * stay leg marks. Where the leader is outermost, it holds the platform throughout.
 */
final class SharedPlatform {
    /** Some play in the handover lets the heuristics move one train at a time. */
    private static final int MOST_PLAY_S = 30;

    private final ProfileSet set;
    private final JointStay stay;
    private final PortionTie tie;
    private final Map<String, Set<Integer>> platforms = new TreeMap<>();
    private final Map<String, Integer> trackChoices = new TreeMap<>();

    /** The virtual blocks. The first puts the two movements in order, and the last two bound the handover. */
    private final int order;

    private final int work;
    private final int noGap;
    private final int noOverlap;

    /** The handover may leave the platform free for this long, since nothing else fits into so short a time. */
    private final int playS;

    /** @param blocks those of the problem, to which it adds its own */
    SharedPlatform(ProfileSet set, JointStay stay, List<Constraints.Closure> closures, List<String> blocks) {
        this.set = set;
        this.stay = stay;
        tie = stay.tie();
        findPlatforms(tie.leader());
        findPlatforms(tie.portion());
        ToIntFunction<String> virtual = what -> {
            blocks.add(what + " in " + tie.describe(set));
            return blocks.size() - 1;
        };
        order = virtual.applyAsInt("the order of the portions");
        work = virtual.applyAsInt(tie.isJoin() ? "coupling" : "uncoupling");
        noGap = virtual.applyAsInt("the latest handover of the platform");
        noOverlap = virtual.applyAsInt("the earliest handover of the platform");
        platforms
                .keySet()
                .forEach(track -> trackChoices.put(track, virtual.applyAsInt("the choice of track " + track)));
        playS = shortestUseS(closures) - 1;
    }

    JointStay stay() {
        return stay;
    }

    /** The blocks on which the two stand at a track. */
    Set<Integer> blocksOf(String track) {
        return requireNonNull(platforms.get(track));
    }

    /** The profile of the leg that ends the portion's run at a join, or begins it at a split. */
    Profile stayLeg(String id, String track) {
        if (tie.isJoin()) {
            return new Profile(
                    id, 0, false, List.of(Precedence.fromThenOn(noGap, 0), Precedence.everSince(noOverlap, 0)));
        }
        List<BlockUse> uses = new ArrayList<>();
        blocksOf(track).forEach(block -> uses.add(new BlockUse(block, 0, 1, true)));
        uses.addAll(List.of(Precedence.everSince(noGap, -playS), Precedence.fromThenOn(noOverlap, 0)));
        return new Profile(id, 1, true, uses);
    }

    /** For the legs of one of the two trains that change, how they do. */
    Map<Integer, UnaryOperator<Profile>> changes(int train) {
        Map<Integer, UnaryOperator<Profile>> changes = new TreeMap<>();
        boolean leader = train == tie.leader();
        boolean inner = leader ? stay.portionOutermost() && stay.leaderRunsThrough() : !stay.portionOutermost();
        Map<Integer, Set<String>> passages = inner ? passages(train) : Map.of();
        legs(train).forEach(leg -> {
            Set<String> tracks = passages.getOrDefault(leg.number(), Set.of());
            Optional<String> track = stay.trackOf(leg);
            Set<Integer> passed =
                    tracks.size() == 1 ? blocksOf(tracks.iterator().next()) : Set.of();
            if (track.isPresent() || passed.stream().anyMatch(leg::uses)) {
                changes.put(leg.number(), profile -> {
                    var draft = new Draft(profile, leg.course().runningS());
                    draft.passUnderCover(passed);
                    track.ifPresent(own -> atStop(draft, leader, stay.arrives(leg), own));
                    return draft.profile();
                });
            }
        });
        return changes;
    }

    /**
     * Changes after which a train can do all that it could with the tie, and all that it could without: at the stop, it stands on a
     * block of its own.
     */
    Map<Integer, UnaryOperator<Profile>> relaxations(int train, List<String> blocks) {
        blocks.add("any platform for " + set.trains().get(train).name() + " in " + tie.describe(set));
        int own = blocks.size() - 1;
        Set<Integer> anyPlatform =
                platforms.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<Integer> passages = passages(train).keySet();
        Map<Integer, UnaryOperator<Profile>> changes = new TreeMap<>();
        legs(train)
                .filter(leg -> stay.trackOf(leg).isPresent() || passages.contains(leg.number()))
                .forEach(leg -> changes.put(leg.number(), profile -> {
                    Predicate<BlockUse> atStop = use -> anyPlatform.contains(use.block())
                            || (stay.arrives(leg)
                                    && stands(profile, use)
                                    && use.block() < set.blocks().size())
                            || (stay.leaves(leg) && profile.standingBlocks().contains(use.block()));
                    Stream<BlockUse> uses = profile.uses().stream()
                            .map(use -> atStop.test(use) ? new BlockUse(own, use.from(), use.to(), use.held()) : use);
                    return new Profile(profile.id(), profile.duration(), profile.halt(), uses.toList());
                }));
        return changes;
    }

    private void atStop(Draft draft, boolean leader, boolean arrives, String track) {
        trackChoices.forEach((each, block) -> {
            if (each.equals(track) == leader) {
                draft.add(Precedence.always(block));
            }
        });
        int eventS = arrives ? draft.runningS : 0;
        if (leader && stay.portionOutermost() && arrives == stay.handsOverOnArrival()) {
            draft.add(
                    tie.isJoin() ? Precedence.everSince(noGap, eventS - playS) : Precedence.fromThenOn(noGap, eventS));
            draft.add(
                    tie.isJoin() ? Precedence.fromThenOn(noOverlap, eventS) : Precedence.everSince(noOverlap, eventS));
        }
        // The coupled train and the portion are apart by the time for the work, and the two portions are in order.
        if (arrives == (leader != tie.isJoin())) {
            draft.add(
                    arrives ? Precedence.everSince(work, eventS + tie.kind().workS()) : Precedence.fromThenOn(work, 0));
        }
        if (arrives == tie.isJoin() && stay.leaderRunsThrough()) {
            boolean first = tie.isJoin() == (leader != stay.portionOutermost());
            draft.add(first ? Precedence.everSince(order, eventS) : Precedence.fromThenOn(order, eventS));
        }
        stand(draft, leader, arrives, blocksOf(track));
    }

    private void stand(Draft draft, boolean leader, boolean arrives, Set<Integer> platform) {
        if (!arrives) {
            if (!leader || !stay.leaderRunsThrough()) {
                draft.beginAtDeparture(platform);
            }
        } else if (!leader) {
            if (stay.portionOutermost()) {
                draft.standFor(1, platform);
            }
        } else if (tie.isJoin() || stay.leaderRunsThrough()) {
            draft.standFor(Math.max(draft.durationS - draft.runningS, tie.kind().workS()), platform);
        } else {
            draft.endAtArrival(platform);
        }
    }

    /** For the legs on the way to a join, or from a split, the tracks that they may belong to. */
    private Map<Integer, Set<String>> passages(int train) {
        int section = tie.stopOf(train) - (tie.isJoin() ? 1 : 0);
        List<StoredLeg> legs = new ArrayList<>(
                legs(train).filter(leg -> leg.section() == section).toList());
        if (tie.isJoin()) {
            Collections.reverse(legs);
        }
        // Legs are stored each before its successors.
        Map<Integer, Set<String>> tracks = new HashMap<>();
        Function<Integer, Set<String>> of = leg -> tracks.computeIfAbsent(leg, key -> new TreeSet<>());
        for (StoredLeg leg : legs) {
            Set<String> own = of.apply(leg.number());
            stay.trackOf(leg).ifPresent(own::add);
            for (int next : leg.option().reachesStop()
                    ? List.<Integer>of()
                    : leg.option().next()) {
                if (tie.isJoin()) {
                    own.addAll(of.apply(next));
                } else {
                    of.apply(next).addAll(own);
                }
            }
        }
        return tracks;
    }

    /** A platform is its station track, and whatever else one of the trains stands on however it came there. */
    private void findPlatforms(int train) {
        Map<String, Set<Integer>> stoodOn = new TreeMap<>();
        legs(train)
                .filter(leg -> tie.stopOf(train) == 0 ? stay.leaves(leg) : stay.arrives(leg))
                .forEach(leg -> {
                    Profile profile = leg.profile();
                    List<Integer> blocks = stay.leaves(leg)
                            ? profile.standingBlocks()
                            : profile.uses().stream()
                                    .filter(use -> stands(profile, use))
                                    .map(BlockUse::block)
                                    .toList();
                    stoodOn.computeIfAbsent(stay.trackOf(leg).orElseThrow(), track -> new TreeSet<>(blocks))
                            .retainAll(blocks);
                });
        Map<String, List<Integer>> tracks = set.tracksAt(tie.point(set));
        legs(train).flatMap(leg -> stay.trackOf(leg).stream()).distinct().forEach(track -> {
            Set<Integer> platform = platforms.computeIfAbsent(track, key -> new TreeSet<>());
            platform.addAll(tracks.getOrDefault(track, List.of()));
            platform.addAll(stoodOn.getOrDefault(track, Set.of()));
            platform.removeIf(block -> set.blocks().get(block).kind() == Block.Kind.RESTRICTION);
        });
    }

    private int shortestUseS(List<Constraints.Closure> closures) {
        var all = new BitSet();
        platforms.values().forEach(platform -> platform.forEach(all::set));
        int shortestS = MOST_PLAY_S;
        for (Profile profile : set.profiles()) {
            for (BlockUse use : profile.uses()) {
                shortestS = all.get(use.block()) ? Math.min(shortestS, use.to() - use.from()) : shortestS;
            }
        }
        for (Constraints.Closure closure : closures) {
            shortestS = Math.min(shortestS, Math.max(1, closure.toS() - closure.fromS()));
        }
        return shortestS;
    }

    private Stream<StoredLeg> legs(int train) {
        return IntStream.range(0, set.trains().get(train).legs().size()).mapToObj(leg -> StoredLeg.of(set, train, leg));
    }

    private static boolean stands(Profile profile, BlockUse use) {
        return profile.halt() ? use.held() : use.to() >= profile.duration();
    }

    /** A profile while it is being changed. */
    private final class Draft {
        private final Profile original;
        private final int runningS;
        private final List<BlockUse> real;
        private final List<BlockUse> virtual = new ArrayList<>();
        private int durationS;

        Draft(Profile original, int runningS) {
            this.original = original;
            this.runningS = runningS;
            real = new ArrayList<>(original.uses());
            durationS = original.duration();
        }

        void add(BlockUse use) {
            virtual.add(use);
        }

        /** The other train must stand on the platform for as long as this one would have claimed it. */
        void passUnderCover(Set<Integer> platform) {
            for (BlockUse use : real) {
                if (platform.contains(use.block())) {
                    add(
                            tie.isJoin()
                                    ? Precedence.fromThenOn(order, use.from())
                                    : new BlockUse(order, -Precedence.REACH_S, use.to(), use.held()));
                }
            }
            real.removeIf(use -> platform.contains(use.block()));
        }

        /** Sets the dwell, and holds the whole platform from the arrival on. */
        void standFor(int dwellS, Set<Integer> platform) {
            durationS = runningS + dwellS;
            real.replaceAll(use -> isReal(use) && stands(original, use) && use.from() < durationS
                    ? new BlockUse(use.block(), use.from(), durationS, use.held())
                    : use);
            for (int block : platform) {
                if (real.stream()
                        .noneMatch(use -> use.block() == block
                                && use.from() <= runningS
                                && use.to() == durationS
                                && use.held() == original.halt())) {
                    real.add(new BlockUse(block, runningS, durationS, original.halt()));
                }
            }
        }

        void beginAtDeparture(Set<Integer> platform) {
            List<Integer> standing = original.standingBlocks();
            real.replaceAll(use ->
                    isReal(use) && (platform.contains(use.block()) || standing.contains(use.block())) && use.to() > 0
                            ? new BlockUse(use.block(), Math.max(0, use.from()), use.to(), use.held())
                            : use);
            real.removeIf(use -> platform.contains(use.block()) && use.to() <= 0);
        }

        void endAtArrival(Set<Integer> platform) {
            real.removeIf(use -> platform.contains(use.block()) && use.from() >= runningS);
            real.replaceAll(use ->
                    isReal(use) && (platform.contains(use.block()) || stands(original, use)) && use.from() < runningS
                            ? new BlockUse(use.block(), use.from(), Math.min(use.to(), runningS), false)
                            : use);
        }

        /** A leg between two ties has the virtual blocks of the other already. */
        private boolean isReal(BlockUse use) {
            return use.block() < set.blocks().size();
        }

        Profile profile() {
            return new Profile(
                    original.id(),
                    durationS,
                    original.halt(),
                    Stream.concat(real.stream(), virtual.stream()).toList());
        }
    }
}
