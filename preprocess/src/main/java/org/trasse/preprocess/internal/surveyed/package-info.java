/**
 * The track model on surveyed track. It finds the ways of trains over the rails of a survey, and lays out the
 * interlocking routes along them.
 */
package org.trasse.preprocess.internal.surveyed;
