package org.trasse.model.situation;

import java.util.OptionalInt;

/**
 * A section of open line or a piece of surveyed track that is closed, or restricted in speed. Profiles depend only on this, and not on the time for
 * which it applies.
 *
 * @param speedKmh 0 for a closure
 */
public record LineWork(LineSection section, int speedKmh) {
    /** Where on the open line the work lies. */
    public sealed interface LineSection {}

    /**
     * From one point to another, by their codes.
     *
     * @param line the line to keep to, if it is given
     * @param oneTrack whether only the track is meant that trains from the first point to the second use
     */
    public record Between(String from, String to, OptionalInt line, boolean oneTrack) implements LineSection {}

    /** Between two positions of a line, on all its tracks. */
    public record OnLine(int line, int fromM, int toM) implements LineSection {}

    /** One switch or crossing, or else one track, by its id in the imported track data. */
    public record Element(boolean isSwitch, String id) implements LineSection {}

    public boolean isClosure() {
        return speedKmh == 0;
    }

    /** Stored profile sets are found by a hash over this text, so it must not change. */
    @Override
    public String toString() {
        return "LineWork[stretch=" + section + ", speedKmh=" + speedKmh + "]";
    }
}
