package org.trasse.preprocess.internal.profile;

import java.util.HashMap;
import java.util.Map;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.track.TrackModel;

/** The packed legs of an earlier version of the area by the hash of their route, and the blocks that they name. */
record LegCache(Map<String, byte[]> packed, Map<String, Block> blocksByName) {
    static LegCache of(Map<String, byte[]> packed, TrackModel trackModel) {
        Map<String, Block> blocksByName = new HashMap<>();
        trackModel.trackBlocks().forEach(block -> blocksByName.put(block.name(), block));
        return new LegCache(packed, blocksByName);
    }
}
