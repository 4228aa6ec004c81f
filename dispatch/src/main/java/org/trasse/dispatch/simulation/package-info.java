/**
 * Runs the trains of a scenario under some orders alone, or under a rule. It shares no code with the search, so it is a
 * second opinion on every plan, and it gives the worth of each order and the baselines.
 */
package org.trasse.dispatch.simulation;
