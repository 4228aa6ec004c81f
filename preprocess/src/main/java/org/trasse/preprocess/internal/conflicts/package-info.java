/**
 * Finds the conflict intervals of pairs of profiles: the differences between their departures at which both would
 * occupy one block.
 */
package org.trasse.preprocess.internal.conflicts;
