/**
 * The seam between the track and all that is computed on it. {@link org.trasse.preprocess.internal.track.TrackModel}
 * gives the signals, blocks, speed limits and gradients along a route. It does not assume that a station has two
 * throats, that a line has a number, or that parallel tracks are equally long.
 */
package org.trasse.preprocess.internal.track;
