/**
 * The pricing problem: one train's cheapest path under duals and obstacles, solved exactly by labelling. Start with
 * {@code Pricer}.
 */
package org.trasse.optimizer.internal.pricing;
