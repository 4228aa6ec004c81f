package org.trasse.preprocess.internal.track;

import java.util.List;
import org.trasse.model.profile.Block;

/**
 * A part of a track route that is set and released as one: a block of the open line, a station track, or the way
 * through a throat with all its crossings.
 *
 * @param signalM where the signal stands that leads into it; a throat and the block behind it share theirs
 * @param overlapM how far the tail must be beyond its end before it is released
 * @param approachM how far before that signal its distant signal stands
 */
public record BlockSection(List<Block> blocks, int signalM, int fromM, int toM, int overlapM, int approachM) {
    /** Where its distant signal stands is not known, so the area's parameter holds. */
    public static final int USUAL_APPROACH = -1;

    /** It is announced in the cab, as far ahead as the train needs to brake. */
    public static final int BRAKING_APPROACH = 0;

    public BlockSection(List<Block> blocks, int signalM, int fromM, int toM, int overlapM) {
        this(blocks, signalM, fromM, toM, overlapM, USUAL_APPROACH);
    }

    public BlockSection shifted(int byM) {
        return new BlockSection(blocks, signalM + byM, fromM + byM, toM + byM, overlapM, approachM);
    }
}
