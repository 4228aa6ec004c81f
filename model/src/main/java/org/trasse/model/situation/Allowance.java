package org.trasse.model.situation;

import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.trasse.model.orders.ServiceMeasure;

/**
 * Which changes to the service a situation allows.
 *
 * @param turnS the least time from the arrival of a vehicle that turns short to its departure
 * @param pricesS the prices that the situation sets, for trains by their numbers in the profile set
 */
public record Allowance(Set<ServiceMeasure> measures, int turnS, Map<Integer, Map<ServiceMeasure, Integer>> pricesS) {
    /** Enough for the driver of a multiple unit to change ends. An estimate. */
    public static final int USUAL_TURN_S = 300;

    public static final Allowance NONE = new Allowance(Set.of(), USUAL_TURN_S, Map.of());

    public Allowance {
        measures = Set.copyOf(measures);
        pricesS = Map.copyOf(pricesS);
    }

    public OptionalInt priceS(int train, ServiceMeasure measure) {
        Integer priceS = pricesS.getOrDefault(train, Map.of()).get(measure);
        return priceS == null ? OptionalInt.empty() : OptionalInt.of(priceS);
    }
}
