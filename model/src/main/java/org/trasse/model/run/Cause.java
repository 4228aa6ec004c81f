package org.trasse.model.run;

import java.util.OptionalInt;

/**
 * Why a train does not keep to its reference path.
 *
 * @param name the other train, or the works
 * @param block the block that it could not have had; none for a connection, a turnaround or another portion
 */
public record Cause(Kind kind, String name, OptionalInt block) {
    /** What is in its way. */
    public enum Kind {
        TRAIN,
        WORKS,
        CONNECTION,
        TURNAROUND
    }

    /** The other portion at a join or a split. */
    public static Cause ofPortion(String name) {
        return new Cause(Kind.TRAIN, name, OptionalInt.empty());
    }

    /** As the end of a sentence. */
    public String describe() {
        return switch (kind) {
            case TRAIN -> (block.isEmpty() ? "for its other portion, " : "for ") + name;
            case WORKS -> "because of " + name;
            case CONNECTION -> "for the connection from " + name;
            case TURNAROUND -> "for the vehicle of " + name;
        };
    }
}
