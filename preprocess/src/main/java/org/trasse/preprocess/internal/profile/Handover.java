package org.trasse.preprocess.internal.profile;

import java.util.List;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;
import org.trasse.preprocess.internal.track.BlockSection;

/**
 * The state in which one profile hands a train over to the next, so that speed and occupation are continuous. Positions
 * count from the train's head.
 *
 * @param claimed the block sections that the train has claimed and not yet cleared, behind it and ahead, in running order
 * @param limits the speed limits that its tail has not yet left
 */
record Handover(double speedMps, List<BlockSection> claimed, List<SpeedLimit> limits) {
    static Handover standingOn(List<BlockSection> sections) {
        return new Handover(0, sections, List.of());
    }
}
