/**
 * Paths as variables of a compact integer program, and the program that decides whether some trains can run together at
 * all.
 */
package org.trasse.optimizer.internal.mip;
