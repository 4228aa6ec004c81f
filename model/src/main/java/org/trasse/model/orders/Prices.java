package org.trasse.model.orders;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What orders cost, in seconds of delay. Whatever is not listed is free. */
public record Prices(Map<Price, Integer> seconds) {
    public static final Prices NONE = new Prices(Map.of());
    public static final Prices DEFAULT =
            new Prices(Stream.of(Price.values()).collect(Collectors.toMap(price -> price, Price::defaultS)));

    public Prices {
        seconds = Map.copyOf(seconds);
    }

    public int of(Price price) {
        return seconds.getOrDefault(price, 0);
    }

    public boolean isEmpty() {
        return seconds.isEmpty();
    }

    public Prices with(Price price, int priceS) {
        Map<Price, Integer> all = new HashMap<>(seconds);
        all.put(price, priceS);
        return new Prices(all);
    }
}
