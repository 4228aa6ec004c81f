package org.trasse.model.orders;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The track to which a vehicle is shunted, to wait there. It may be another platform.
 *
 * @param route the blocks between the line and that track
 * @param standing those that the vehicle holds while it waits
 */
public record Siding(String track, List<Integer> route, List<Integer> standing) {
    /** Passengers have this long to alight before the vehicle moves off, and to board when it is back. An estimate. */
    public static final int PASSENGERS_S = 60;

    /** Pulling out onto the line, and setting back onto another track. An estimate. */
    public static final int MOVE_S = 150;

    /** From the arrival until the vehicle is in the siding, and from when it leaves there until the departure. */
    public static final int SHUNT_S = PASSENGERS_S + MOVE_S;

    public Siding {
        route = List.copyOf(route);
        standing = List.copyOf(standing);
    }

    static @Nullable Siding renumbered(@Nullable Siding siding, IntUnaryOperator blocks) {
        return siding == null
                ? null
                : new Siding(siding.track, renumbered(siding.route, blocks), renumbered(siding.standing, blocks));
    }

    static List<Integer> renumbered(List<Integer> blocks, IntUnaryOperator numbers) {
        return blocks.stream()
                .map(numbers::applyAsInt)
                .filter(block -> block >= 0)
                .toList();
    }
}
