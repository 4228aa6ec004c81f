package org.trasse.dispatch.conflicts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunInput;
import org.trasse.model.situation.Constraints;

/** Finds the conflicts among some paths. Overlaps of two trains on neighbouring blocks count as one conflict. */
public final class ConflictDetection {
    /** Two trains that have been clear of each other for this long have a new conflict when they next overlap. */
    private static final int APART_S = 120;

    private final List<Block> blocks;
    private final List<List<Occupation>> byTrain = new ArrayList<>();

    /** How two trains, or a train and the works, get in each other's way. */
    public enum Kind {
        /** They meet on one track of the open line. */
        OPPOSING,
        /** One runs up behind the other. */
        FOLLOWING,
        /** They want one station track. */
        TRACK,
        /** Their routes cross or merge. */
        CROSSING,
        CLOSURE,
        RESTRICTION,
        /** Nothing is known of the blocks. */
        BLOCK
    }

    /**
     * One conflict.
     *
     * @param first the train that is there first, or the name of the closure
     * @param overlapS the longest that both want any one block
     * @param blocks in the order in which they are contested
     */
    public record Conflict(int fromS, Kind kind, String first, String second, int overlapS, List<Block> blocks) {
        /** In a dispatcher's words, or by its blocks if there is no profile set with stations. */
        public String describe(@Nullable ProfileSet set) {
            Block block = blocks.stream()
                    .filter(each -> kind != Kind.TRACK || each.kind() == Block.Kind.STATION_TRACK)
                    .findFirst()
                    .orElseThrow();
            String place =
                    set == null || !set.points().containsKey(block.point()) ? block.name() : set.nameOf(block.point());
            return switch (kind) {
                case OPPOSING -> second + " meets " + first + " on one track near " + place;
                case FOLLOWING -> second + " runs up behind " + first + " near " + place;
                case TRACK -> second + " needs track " + block.track() + " at " + place + ", which " + first + " has";
                case CROSSING -> second + " crosses the route of " + first + " at " + place;
                case CLOSURE -> second + " runs into " + first;
                case RESTRICTION -> second + " is too fast for " + first;
                case BLOCK -> second + " needs block " + block.name() + ", which " + first + " has";
            };
        }
    }

    private record Party(String name, List<Occupation> occupations, boolean works) {}

    private record Claim(int party, Occupation occupation) {
        Overlap overlap(Claim later) {
            int toS = Math.min(occupation.toS(), later.occupation.toS());
            return new Overlap(party, later.party, occupation.block(), later.occupation.fromS(), toS);
        }
    }

    private record Overlap(int first, int second, int block, int fromS, int toS) {}

    private ConflictDetection(List<Block> blocks) {
        this.blocks = blocks;
    }

    /** In the order of time. */
    public static List<Conflict> of(RunInput input, Problem problem, List<List<Step>> paths) {
        List<Constraints.Closure> closures = input.railway()
                .map(scenario -> scenario.constraints().closures())
                .orElse(List.of());
        int trains = input.trainNumbers().size()
                - input.railway()
                        .map(scenario -> scenario.constraints().turnarounds().size())
                        .orElse(0);
        List<Party> parties = new ArrayList<>();
        for (Constraints.Closure closure : closures) {
            var closed = closure.blocks().stream().map(block -> new Occupation(block, closure.fromS(), closure.toS()));
            parties.add(new Party(closure.name(), closed.toList(), true));
        }
        for (int number = 0; number < trains; number++) {
            Train train = problem.trains().get(number);
            List<Step> path = paths.get(number);
            IntFunction<Profile> profile = step -> problem.profiles()
                    .get(train.legs().get(path.get(step).leg()).profile());
            parties.add(new Party(train.id(), Occupation.joined(Occupation.of(path, profile)), false));
        }
        List<Block> blocks = input.railway()
                .map(scenario -> scenario.set().blocks())
                .orElseGet(() -> problem.blocks().stream()
                        .map(name -> new Block(name, Block.Kind.UNKNOWN, "", 0, false))
                        .toList());
        return new ConflictDetection(blocks).find(parties);
    }

    private List<Conflict> find(List<Party> parties) {
        Map<Integer, List<Claim>> byBlock = new TreeMap<>();
        for (int party = 0; party < parties.size(); party++) {
            byTrain.add(parties.get(party).occupations());
            for (Occupation occupation : parties.get(party).occupations()) {
                // Virtual blocks only tie portions together.
                if (occupation.block() < blocks.size()) {
                    byBlock.computeIfAbsent(occupation.block(), block -> new ArrayList<>())
                            .add(new Claim(party, occupation));
                }
            }
        }
        Map<Set<Integer>, List<Overlap>> byPair = new HashMap<>();
        for (List<Claim> claims : byBlock.values()) {
            claims.sort(Comparator.comparingInt(claim -> claim.occupation().fromS()));
            for (int i = 0; i < claims.size(); i++) {
                Claim first = claims.get(i);
                for (int j = i + 1;
                        j < claims.size()
                                && claims.get(j).occupation().fromS()
                                        < first.occupation().toS();
                        j++) {
                    Claim second = claims.get(j);
                    if (first.party() != second.party()
                            && !(parties.get(first.party()).works()
                                    && parties.get(second.party()).works())) {
                        byPair.computeIfAbsent(Set.of(first.party(), second.party()), pair -> new ArrayList<>())
                                .add(first.overlap(second));
                    }
                }
            }
        }
        return byPair.values().stream()
                .flatMap(overlaps -> inOneGo(overlaps, parties).stream())
                .map(overlaps -> conflict(overlaps, parties))
                .sorted(Comparator.comparingInt(Conflict::fromS)
                        .thenComparing(Conflict::first)
                        .thenComparing(Conflict::second))
                .toList();
    }

    /** A train meets a closure once, even if it stops on open track in between. */
    private static List<List<Overlap>> inOneGo(List<Overlap> overlaps, List<Party> parties) {
        overlaps.sort(Comparator.comparingInt(Overlap::fromS));
        boolean works = parties.get(
                        Math.min(overlaps.get(0).first(), overlaps.get(0).second()))
                .works();
        List<List<Overlap>> runs = new ArrayList<>();
        int endS = Integer.MIN_VALUE;
        for (Overlap overlap : overlaps) {
            if (runs.isEmpty() || (!works && overlap.fromS() > endS + APART_S)) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(overlap);
            endS = Math.max(endS, overlap.toS());
        }
        return runs;
    }

    private Conflict conflict(List<Overlap> overlaps, List<Party> parties) {
        Overlap start = overlaps.get(0);
        List<Block> contested = overlaps.stream()
                .map(overlap -> blocks.get(overlap.block()))
                .distinct()
                .toList();
        Predicate<Block.Kind> any = kind -> contested.stream().anyMatch(block -> block.kind() == kind);
        boolean swap = parties.get(start.second()).works();
        Party first = parties.get(swap ? start.second() : start.first());
        Kind kind;
        if (first.works()) {
            kind = any.test(Block.Kind.RESTRICTION) ? Kind.RESTRICTION : Kind.CLOSURE;
        } else if (any.test(Block.Kind.OPEN_LINE)) {
            kind = areOpposed(start) ? Kind.OPPOSING : Kind.FOLLOWING;
        } else {
            kind = any.test(Block.Kind.STATION_TRACK)
                    ? Kind.TRACK
                    : any.test(Block.Kind.CROSSING) ? Kind.CROSSING : Kind.BLOCK;
        }
        Party second = parties.get(swap ? start.first() : start.second());
        IntStream lengthsS = overlaps.stream().mapToInt(overlap -> overlap.toS() - overlap.fromS());
        return new Conflict(
                start.fromS(), kind, first.name(), second.name(), lengthsS.max().orElseThrow(), contested);
    }

    /** Whether the two trains pass the blocks that they share around a place mostly in opposite orders. */
    private boolean areOpposed(Overlap at) {
        Function<Integer, Map<Integer, Integer>> releases = party -> byTrain.get(party).stream()
                .collect(Collectors.toMap(
                        Occupation::block,
                        Occupation::toS,
                        (a, b) -> Math.abs(a - at.fromS()) <= Math.abs(b - at.fromS()) ? a : b));
        Map<Integer, Integer> one = releases.apply(at.first());
        Map<Integer, Integer> other = releases.apply(at.second());
        int oneS = requireNonNull(one.get(at.block()));
        int otherS = requireNonNull(other.get(at.block()));
        return one.entrySet().stream()
                        .filter(each -> other.containsKey(each.getKey()))
                        .mapToInt(each -> Integer.signum(each.getValue() - oneS)
                                * Integer.signum(requireNonNull(other.get(each.getKey())) - otherS))
                        .sum()
                < 0;
    }
}
