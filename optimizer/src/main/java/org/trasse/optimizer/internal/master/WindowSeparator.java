package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.trasse.model.Numbering;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Finds violated cliques of departure windows. It builds the conflict graph of the departures in a relaxed solution
 * from the headway intervals, grows a heavy clique greedily from each of them, and lifts those that weigh more than 1.
 */
public final class WindowSeparator {
    private static final double VIOLATION = 0.05;
    private static final int MOST_CLIQUES = 20;

    private final Instance instance;
    private final ConflictTable conflicts;

    /** A departure on a leg, with the summed weight of the paths that have it. */
    private static final class Departure {
        final TrainPath path;
        final int step;
        final BitSet conflicting = new BitSet();
        final BitSet shares = new BitSet();
        double weight;

        Departure(TrainPath path, int step) {
            this.path = path;
            this.step = step;
        }
    }

    private record Key(int train, int leg, int time) {}

    private record Heavy(List<Departure> members, double weight, BitSet shares) {}

    public WindowSeparator(Instance instance, ConflictTable conflicts) {
        this.instance = instance;
        this.conflicts = conflicts;
    }

    /** @param latest for a train and leg, the last departure that can still be of use */
    List<Clique> violated(List<Share> shares, List<AnchoredSeparator.Overlap> overlaps, IntBinaryOperator latest) {
        List<Departure> departures = conflictGraph(shares, overlaps);
        Map<BitSet, Heavy> heavy = new LinkedHashMap<>();
        for (Departure seed : departures) {
            if (!seed.conflicting.isEmpty()) {
                Heavy clique = grow(seed, departures);
                if (clique.weight() > 1 + VIOLATION) {
                    heavy.putIfAbsent(clique.shares(), clique);
                }
            }
        }
        List<Clique> found = new ArrayList<>();
        for (Heavy clique : heavy.values().stream()
                .sorted(Comparator.comparingDouble(each -> -each.weight()))
                .limit(MOST_CLIQUES)
                .toList()) {
            var lifting = new WindowLifting(instance, conflicts);
            double weight = 0;
            for (Departure member : clique.members()) {
                weight += lifting.add(
                                member.path.train(), member.path.leg(member.step), member.path.departure(member.step))
                        ? member.weight
                        : 0;
            }
            if (weight > 1 + VIOLATION) {
                found.add(lifting.lift(latest));
            }
        }
        return found;
    }

    private List<Departure> conflictGraph(List<Share> shares, List<AnchoredSeparator.Overlap> overlaps) {
        Map<Key, Departure> byKey = new LinkedHashMap<>();
        List<List<Departure>> byShare = new ArrayList<>();
        for (Share share : shares) {
            TrainPath path = share.path();
            List<Departure> own = new ArrayList<>();
            for (int i = 0; i < path.length(); i++) {
                int step = i;
                Departure departure = byKey.computeIfAbsent(
                        new Key(path.train(), path.leg(step), path.departure(step)), key -> new Departure(path, step));
                departure.weight += share.weight();
                departure.shares.set(byShare.size());
                own.add(departure);
            }
            byShare.add(own);
        }
        Set<List<Departure>> edges = new LinkedHashSet<>();
        for (int[] pair : AnchoredSeparator.conflictingPairs(shares, overlaps)) {
            List<Departure> first = byShare.get(pair[0]);
            List<Departure> second = byShare.get(pair[1]);
            PathConflicts.forEachConflict(
                    conflicts, shares.get(pair[0]).path(), shares.get(pair[1]).path(), (a, b, interval) -> {
                        if (!interval.halting()) {
                            edges.add(List.of(first.get(a), second.get(b)));
                        }
                    });
        }
        var numbers = new Numbering<Departure>();
        edges.stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingDouble(departure -> -departure.weight))
                .forEach(numbers::numberOf);
        for (List<Departure> edge : edges) {
            edge.get(0).conflicting.set(numbers.numberOf(edge.get(1)));
            edge.get(1).conflicting.set(numbers.numberOf(edge.get(0)));
        }
        return numbers.values();
    }

    /** Departures are numbered by falling weight, so taking the first that fits is greedy. */
    private Heavy grow(Departure seed, List<Departure> departures) {
        List<Departure> members = new ArrayList<>(List.of(seed));
        Departure partner = departures.get(seed.conflicting.nextSetBit(0));
        members.add(partner);
        BitSet candidates = (BitSet) seed.conflicting.clone();
        candidates.or(partner.conflicting);
        for (int next = candidates.nextSetBit(0); next >= 0; next = candidates.nextSetBit(next + 1)) {
            Departure candidate = departures.get(next);
            int number = next;
            if (members.stream()
                    .allMatch(member -> member != candidate
                            && (member.conflicting.get(number) || areAlternatives(member, candidate)))) {
                members.add(candidate);
            }
        }
        var shares = new BitSet();
        members.forEach(member -> shares.or(member.shares));
        return new Heavy(
                members, members.stream().mapToDouble(member -> member.weight).sum(), shares);
    }

    private boolean areAlternatives(Departure a, Departure b) {
        int legA = a.path.leg(a.step);
        int legB = b.path.leg(b.step);
        return a.path.train() == b.path.train()
                && (legA == legB || instance.graph(a.path.train()).areAlternatives(legA, legB));
    }
}
