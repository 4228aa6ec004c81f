package org.trasse.preprocess.internal.profile;

import java.util.List;

/**
 * One of a train's ways from a stop to a later one.
 *
 * @param parts the sections that it runs one after the other, with a reversal between each two
 * @param usual whether it is the section that the train has without a situation, perhaps with further routes
 */
record Stage(int from, int to, List<Section> parts, boolean usual) {}
