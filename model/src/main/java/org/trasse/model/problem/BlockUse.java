package org.trasse.model.problem;

/**
 * A profile's occupation of one block over {@code [departure + from, departure + to)}, in seconds.
 *
 * @param held whether the occupation also lasts through the wait that follows the profile
 */
public record BlockUse(int block, int from, int to, boolean held) {
    public BlockUse {
        if (from >= to) {
            throw new IllegalArgumentException("An occupation from " + from + " to " + to + " is empty");
        }
    }
}
