package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.trasse.optimizer.internal.master.AnchoredSeparator;
import org.trasse.optimizer.internal.master.Clique;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.master.Share;

/** Chooses where to branch: at a clique that a relaxed solution shares among several trains. */
final class Branching {
    /**
     * A clique and the train to set against the others.
     *
     * @param share the fraction of that train in the clique
     * @param othersShare the fractions of the other trains in it, summed
     */
    record Candidate(Clique clique, int train, double share, double othersShare, double price) {
        double promise() {
            return (price + 1)
                    * Math.pow(Math.min(share, othersShare), Double.parseDouble(System.getProperty("pow", "1")));
        }
    }

    private Branching() {}

    /** The most promising first; none if no two paths of the solution conflict. */
    static List<Candidate> candidates(Master.Relaxed relaxed) {
        List<Candidate> candidates = new ArrayList<>();
        relaxed.cliquePrices()
                .forEach((clique, price) ->
                        candidate(clique, price, relaxed.shares()).ifPresent(candidates::add));
        if (candidates.isEmpty()) {
            AnchoredSeparator.overlaps(relaxed.shares())
                    .forEach(overlap ->
                            candidate(overlap.clique(), 0, relaxed.shares()).ifPresent(candidates::add));
        }
        candidates.sort(Comparator.comparingDouble(candidate -> -candidate.promise()));
        return candidates;
    }

    private static Optional<Candidate> candidate(Clique clique, double price, List<Share> shares) {
        Map<Integer, Double> byTrain = new TreeMap<>();
        shares.stream()
                .filter(share -> clique.contains(share.path()))
                .forEach(share -> byTrain.merge(share.path().train(), share.weight(), Double::sum));
        if (byTrain.size() < 2) {
            return Optional.empty();
        }
        Map.Entry<Integer, Double> largest = Collections.max(byTrain.entrySet(), Map.Entry.comparingByValue());
        double others =
                byTrain.values().stream().mapToDouble(Double::doubleValue).sum() - largest.getValue();
        return Optional.of(new Candidate(clique, largest.getKey(), largest.getValue(), others, price));
    }
}
