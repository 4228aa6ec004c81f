/**
 * A problem prepared for search. Each train gets its graph and pricers, fixed first legs become obstacles, connections
 * become trains, and costs are counted in ticks.
 */
package org.trasse.optimizer.internal.instance;
