/**
 * Reads from a plan what it means in operation: the dispatching measures with their causes, the delays, and the load of
 * each block. A new kind of measure is a record in {@code Measure}, and a rule in {@code MeasureFinder}.
 */
package org.trasse.dispatch.measures;
