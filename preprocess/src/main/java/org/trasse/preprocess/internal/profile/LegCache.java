package org.trasse.preprocess.internal.profile;

import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.model.profile.Block;
import org.trasse.preprocess.internal.track.TrackModel;

/** The packed legs of an earlier version of the area by the hash of their route, and the blocks that they name. */
record LegCache(Map<String, byte[]> packed, Map<String, Block> blocksByName) {
    static LegCache of(Map<String, byte[]> packed, TrackModel trackModel) {
        return new LegCache(
                packed, trackModel.blocks().collect(Collectors.toMap(Block::name, block -> block, (a, b) -> a)));
    }
}
