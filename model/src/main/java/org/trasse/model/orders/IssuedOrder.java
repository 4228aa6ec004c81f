package org.trasse.model.orders;

import org.jspecify.annotations.Nullable;

/**
 * An order of a plan, as it is stored and shown.
 *
 * @param byS the time by which it must be given
 * @param text what is to be done, as a sentence
 * @param reason why, as a sentence
 * @param worthS the delay that comes back if it alone is not given; null if trains would then be stuck for good
 * @param rank its place among the run's orders by worth, from 1 for the most valuable
 * @param delayUpToS the total delay if only the orders up to its rank are given; null if trains would be stuck
 */
public record IssuedOrder(
        Order order,
        int byS,
        String text,
        String reason,
        @Nullable Long worthS,
        int rank,
        @Nullable Long delayUpToS,
        boolean accepted) {}
