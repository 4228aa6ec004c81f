package org.trasse.optimizer.internal.path;

import java.util.List;

/** What a path pays on top of its own cost, and where it may not go at all. */
public record Charges(Obstacles obstacles, Tolls tolls, List<WindowToll> windows) {
    /** A price for a departure within a window. An infinite one forbids it. */
    public record WindowToll(LegWindow window, double price) {}

    public static Charges avoiding(Obstacles obstacles) {
        return new Charges(obstacles, Tolls.NONE, List.of());
    }
}
