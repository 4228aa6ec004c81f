package org.trasse.model.search;

import java.util.OptionalLong;

/**
 * One round of column generation.
 *
 * @param relaxation the value of the restricted master problem, which is not a bound
 * @param cost of the best plan known by then, if any
 */
public record Iteration(
        double elapsedS,
        double relaxation,
        long lowerBound,
        OptionalLong cost,
        int paths,
        int cliques,
        double lpS,
        double pricingS,
        double cliquesS) {}
