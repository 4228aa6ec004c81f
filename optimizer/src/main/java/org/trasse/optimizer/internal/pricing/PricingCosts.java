package org.trasse.optimizer.internal.pricing;

import java.util.List;
import org.trasse.optimizer.internal.path.LegWindow;
import org.trasse.optimizer.internal.path.Obstacles;

/** What a path pays in the pricing problem on top of its own cost, and where it may not go at all. */
public record PricingCosts(Obstacles obstacles, CliqueDuals duals, List<WindowDual> windows) {
    /** The dual of a window clique, paid for a departure within the window. An infinite one forbids that. */
    public record WindowDual(LegWindow window, double price) {}

    public static PricingCosts avoiding(Obstacles obstacles) {
        return new PricingCosts(obstacles, CliqueDuals.NONE, List.of());
    }
}
