/**
 * The restricted master problem, the column generation that solves its linear relaxation and gives the Lagrangian
 * bound, and the integer master.
 */
package org.trasse.optimizer.internal.master;
