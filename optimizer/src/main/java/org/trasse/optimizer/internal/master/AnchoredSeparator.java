package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.path.Occupations;

/** Finds the instants at which a relaxed solution loads a block with more than one train, by a sweep over each block. */
public final class AnchoredSeparator {
    static final double VIOLATION = 1e-4;

    /** A clique, its load, and the positions of the shares that make it up. */
    public record Overlap(Clique.Anchored clique, double load, BitSet shares) {}

    private record Span(int from, int to, int share) {}

    private AnchoredSeparator() {}

    /** Violated cliques, the worst first. Of those with the same paths, only the one that lasts longest is given. */
    public static List<Overlap> violated(List<Share> shares) {
        return overlaps(shares, 1 + VIOLATION);
    }

    /** The positions of each two shares of different trains whose paths conflict. */
    static List<int[]> conflictingPairs(List<Share> shares) {
        BitSet[] others = Stream.generate(BitSet::new).limit(shares.size()).toArray(BitSet[]::new);
        overlaps(shares, 0)
                .forEach(overlap -> overlap.shares().stream().forEach(share -> others[share].or(overlap.shares())));
        List<int[]> pairs = new ArrayList<>();
        for (int a = 0; a < others.length; a++) {
            for (int b = others[a].nextSetBit(a + 1); b >= 0; b = others[a].nextSetBit(b + 1)) {
                if (shares.get(a).path().train() != shares.get(b).path().train()) {
                    pairs.add(new int[] {a, b});
                }
            }
        }
        return pairs;
    }

    /** Places where paths of different trains overlap with more than a given load, the heaviest first. */
    public static List<Overlap> overlaps(List<Share> shares, double leastLoad) {
        Map<Integer, List<Span>> byBlock = new HashMap<>();
        for (int share = 0; share < shares.size(); share++) {
            Occupations occupations = shares.get(share).path().occupations();
            for (int i = 0; i < occupations.size(); i++) {
                byBlock.computeIfAbsent(occupations.block(i), block -> new ArrayList<>())
                        .add(new Span(occupations.from(i), occupations.to(i), share));
            }
        }
        Map<BitSet, Overlap> found = new LinkedHashMap<>();
        Map<BitSet, Integer> lasting = new HashMap<>();
        List<Span> active = new ArrayList<>();
        byBlock.forEach((block, spans) -> {
            spans.sort(Comparator.comparingInt(Span::from));
            active.clear();
            for (int i = 0; i < spans.size(); i++) {
                int from = spans.get(i).from();
                active.removeIf(span -> span.to() <= from);
                active.add(spans.get(i));
                int until = Integer.MAX_VALUE;
                double load = 0;
                boolean severalTrains = false;
                for (Span span : active) {
                    until = Math.min(until, span.to());
                    load += shares.get(span.share()).weight();
                    severalTrains |= shares.get(span.share()).path().train()
                            != shares.get(active.get(0).share()).path().train();
                }
                if (severalTrains
                        && load > leastLoad
                        && (i + 1 == spans.size() || spans.get(i + 1).from() >= until)) {
                    var members = new BitSet();
                    active.forEach(span -> members.set(span.share()));
                    if (until - from > lasting.getOrDefault(members, 0)) {
                        lasting.put(members, until - from);
                        // Trains escape by running later, so the last instant of the overlap is the hardest to escape.
                        found.put(members, new Overlap(new Clique.Anchored(block, until - 1), load, members));
                    }
                }
            }
        });
        return found.values().stream()
                .sorted(Comparator.comparingDouble(overlap -> -overlap.load()))
                .toList();
    }
}
