/**
 * PMC-CG as it was published, with rows for the maximal cliques of the generated paths. It is kept as a baseline, and
 * gives an estimate instead of a bound.
 */
package org.trasse.optimizer.internal.paper;
