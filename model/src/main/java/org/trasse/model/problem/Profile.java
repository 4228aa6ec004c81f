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
}
