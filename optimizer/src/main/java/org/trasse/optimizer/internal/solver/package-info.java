/**
 * A small interface to linear and integer programming, and its implementations for OR-Tools and Gurobi. No other
 * package touches a native solver.
 */
package org.trasse.optimizer.internal.solver;
