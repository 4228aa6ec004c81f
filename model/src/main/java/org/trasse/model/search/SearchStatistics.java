package org.trasse.model.search;

import java.util.HashMap;
import java.util.Map;

/**
 * What a search generated, and what its relaxation says of the blocks.
 *
 * @param meanCliqueSize in paths
 * @param integral whether the relaxation gave the plan without any branching
 * @param blockPrices by block, the sum of the duals of the cliques there
 */
public record SearchStatistics(
        int paths, int cliques, double meanCliqueSize, boolean integral, Map<Integer, Double> blockPrices) {
    public static final SearchStatistics NONE = new SearchStatistics(0, 0, 0, false, Map.of());

    public SearchStatistics {
        blockPrices = Map.copyOf(blockPrices);
    }

    /** That of two searches over different trains. */
    public SearchStatistics plus(SearchStatistics other) {
        Map<Integer, Double> prices = new HashMap<>(blockPrices);
        other.blockPrices.forEach((block, price) -> prices.merge(block, price, Double::sum));
        int all = cliques + other.cliques;
        double meanSize = (cliques * meanCliqueSize + other.cliques * other.meanCliqueSize) / Math.max(1, all);
        return new SearchStatistics(paths + other.paths, all, meanSize, integral && other.integral, prices);
    }
}
