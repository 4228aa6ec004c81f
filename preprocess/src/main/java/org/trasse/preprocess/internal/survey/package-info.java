/**
 * Makes a railway of a track graph: directed rails, stations with their platforms, the edges of the map, signals and
 * blocks. Where the map is silent it takes the tables of lines, or a rule, and marks what it has derived. {@link
 * org.trasse.preprocess.internal.survey.Survey} shows the steps.
 */
package org.trasse.preprocess.internal.survey;
