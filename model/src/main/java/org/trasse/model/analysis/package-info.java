/**
 * Figures that are read off a profile set or a plan and that users are shown: running times, minimum headways, the
 * differences between two versions, and the times of a train at its stops.
 */
package org.trasse.model.analysis;
