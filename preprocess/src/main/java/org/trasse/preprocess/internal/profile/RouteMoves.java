package org.trasse.preprocess.internal.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The moves along one route of a section. Versions of an area in which nothing under the route has changed share them:
 * only those are driven that an earlier version has not kept.
 */
final class RouteMoves {
    private final String hash;
    private final Supplier<RouteDriver> newDriver;
    private final Map<Move.Position, List<Move>> moves;
    private byte @Nullable [] packed;
    private @Nullable RouteDriver driver;

    /** @param hash over all that the moves depend on */
    RouteMoves(String hash, Map<String, byte[]> kept, Supplier<RouteDriver> newDriver) {
        this.hash = hash;
        this.newDriver = newDriver;
        packed = kept.get(hash);
        moves = packed == null ? new LinkedHashMap<>() : MoveReader.read(packed);
    }

    String hash() {
        return hash;
    }

    byte[] packed() {
        packed = packed != null ? packed : MoveWriter.write(moves);
        return packed;
    }

    boolean wasDriven() {
        return driver != null;
    }

    List<Move> from(Move.Position position) {
        return moves.computeIfAbsent(position, start -> {
            packed = null;
            driver = driver != null ? driver : newDriver.get();
            return driver.from(start);
        });
    }
}
