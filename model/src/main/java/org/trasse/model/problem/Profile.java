package org.trasse.model.problem;

import java.util.List;

/**
 * A movement between two dispatching points, with a length in time but no fixed time.
 *
 * @param duration running time in seconds, including the minimum dwell at its end
 * @param halt whether it ends at a standstill, so that the train may wait longer
 */
public record Profile(String id, int duration, boolean halt, List<BlockUse> uses) {
    public Profile {
        uses = List.copyOf(uses);
    }

    /** For a profile that begins a train's run at a platform, the blocks that the train stands on. Their uses come first, and begin together. */
    public List<Integer> standingBlocks() {
        return uses.stream()
                .takeWhile(use -> use.from() == uses.get(0).from())
                .map(BlockUse::block)
                .toList();
    }
}
