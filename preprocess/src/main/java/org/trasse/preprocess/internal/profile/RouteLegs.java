package org.trasse.preprocess.internal.profile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The legs along one route of a section. They are driven on demand, unless an earlier version of the area has cached
 * them and nothing under the route has changed since.
 */
final class RouteLegs {
    private final String hash;
    private final Supplier<RouteDriver> newDriver;
    private final Map<ExactLeg.Position, List<ExactLeg>> legs;
    private byte @Nullable [] packed;
    private @Nullable RouteDriver driver;

    /** @param hash over all that the legs depend on */
    RouteLegs(String hash, LegCache cache, Supplier<RouteDriver> newDriver) {
        this.hash = hash;
        this.newDriver = newDriver;
        packed = cache.packed().get(hash);
        legs = packed == null ? new LinkedHashMap<>() : LegReader.read(packed, cache.blocksByName());
    }

    String hash() {
        return hash;
    }

    byte[] packed() {
        packed = packed != null ? packed : LegWriter.write(legs);
        return packed;
    }

    boolean wasDriven() {
        return driver != null;
    }

    List<ExactLeg> from(ExactLeg.Position position) {
        return legs.computeIfAbsent(position, start -> {
            packed = null;
            driver = driver != null ? driver : newDriver.get();
            return driver.from(start);
        });
    }
}
