/**
 * The default method: branch-and-price over groups of trains, with simulated annealing beside it. Start with {@code
 * PmcCg}. The incumbent and the first plan, which all methods share, are here too.
 */
package org.trasse.optimizer.internal.search;
