package org.trasse.optimizer.internal.precedence;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jgrapht.alg.util.UnionFind;

/**
 * Merges solved clusters whose solutions clash, the worst clashes first. A cap on the size grows with each round, so a queue
 * is split where it is thinnest, and each cluster starts from the bounds of parts that are nearly as large.
 */
final class Clustering {
    private static final double FIRST_CAP = 4;
    private static final double CAP_GROWTH = 1.5;

    /** A varied order multiplies each weight by e to a random power up to this. */
    private static final double NOISE = 2;

    private final Outlines outlines;
    private final SplittableRandom random;
    private final double noise;
    private double cap = FIRST_CAP / CAP_GROWTH;

    private record Pair(Cluster one, Cluster other) {}

    /** @param seed 0 for the plain order of merging; any other varies it */
    Clustering(Outlines outlines, int seed) {
        random = new SplittableRandom(seed);
        noise = seed == 0 ? 0 : NOISE;
        this.outlines = outlines;
    }

    /** The same trains in fewer clusters, or in the same ones if none clash. */
    List<Cluster> merged(List<Cluster> solved) {
        Map<Pair, Double> clashes = clashes(solved);
        // Large clusters clash for longer merely because they have more trains.
        clashes.replaceAll((pair, weight) -> weight
                * Math.exp(noise * random.nextDouble())
                / Math.sqrt((double) pair.one().trains().size()
                        * pair.other().trains().size()));
        List<Pair> worstFirst = clashes.keySet().stream()
                .sorted(Comparator.comparingDouble(pair -> -clashes.getOrDefault(pair, 0.0)))
                .toList();
        var sets = new UnionFind<>(new LinkedHashSet<>(solved));
        Map<Cluster, Integer> sizes = new HashMap<>();
        while (!clashes.isEmpty() && sets.numberOfSets() == solved.size()) {
            cap *= CAP_GROWTH;
            for (Pair pair : worstFirst) {
                Cluster one = sets.find(pair.one());
                Cluster other = sets.find(pair.other());
                int size = sizes.getOrDefault(one, one.trains().size())
                        + sizes.getOrDefault(other, other.trains().size());
                if (!one.equals(other) && size <= cap) {
                    sets.union(one, other);
                    sizes.put(sets.find(one), size);
                }
            }
        }
        return solved.stream()
                .collect(Collectors.groupingBy(sets::find, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(parts -> parts.size() == 1 ? parts.get(0) : new Cluster(parts))
                .toList();
    }

    /** For how long two clusters overlap, for each pair of their trains. */
    private Map<Pair, Double> clashes(List<Cluster> clusters) {
        Map<Integer, Outline.Timing> timings = new LinkedHashMap<>();
        Map<Integer, Cluster> clusterOf = new HashMap<>();
        for (Cluster cluster : clusters) {
            timings.putAll(cluster.timings());
            cluster.trains().forEach(train -> clusterOf.put(train, cluster));
        }
        Map<Pair, Double> clashes = new LinkedHashMap<>();
        for (Clash clash : Clash.among(timings, outlines, 0)) {
            Cluster one = requireNonNull(clusterOf.get(clash.first().train()));
            Cluster other = requireNonNull(clusterOf.get(clash.second().train()));
            if (!one.equals(other)) {
                Pair pair = one.trains().get(0) < other.trains().get(0) ? new Pair(one, other) : new Pair(other, one);
                clashes.merge(pair, (double) clash.overlap(), Double::sum);
            }
        }
        return clashes;
    }
}
