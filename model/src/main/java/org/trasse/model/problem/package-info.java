/**
 * The optimizer's input and output: a problem of trains, legs and profiles, and a plan of steps. It speaks of blocks
 * and seconds, never of stations.
 *
 * <p>The independent {@link org.trasse.model.problem.PlanChecker} is here too.
 */
package org.trasse.model.problem;
