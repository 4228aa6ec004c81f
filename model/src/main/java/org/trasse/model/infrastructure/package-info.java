/**
 * A railway network as its sources describe it: operating points, lines, passenger stops, and the signals, station
 * tracks and routes that a planner gives.
 */
package org.trasse.model.infrastructure;
