/** The second lower bound: a constraint program of which train goes first, grown where trains clash. */
package org.trasse.optimizer.internal.precedence;
