/**
 * Ways to build and improve a plan that prove nothing: first come, first served, repair by ejection, and the moves of
 * local search.
 */
package org.trasse.optimizer.internal.heuristics;
