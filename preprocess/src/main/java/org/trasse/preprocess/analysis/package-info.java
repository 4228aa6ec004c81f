/**
 * Figures that planners read from a profile set: running times, minimum headways, and what differs between two
 * versions.
 */
package org.trasse.preprocess.analysis;
