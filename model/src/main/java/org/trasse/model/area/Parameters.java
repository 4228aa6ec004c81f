package org.trasse.model.area;

import java.util.Map;
import org.trasse.model.Fingerprint;

/** The values of the model's parameters: those an area file sets, and the defaults for the rest. */
public record Parameters(Map<Parameter, Double> set) {

    private static final int SLOW_OVERLAP_KMH = 40;
    private static final int MEDIUM_OVERLAP_KMH = 60;

    public Parameters {
        set = Map.copyOf(set);
    }

    public double get(Parameter parameter) {
        return set.getOrDefault(parameter, parameter.standard());
    }

    public int whole(Parameter parameter) {
        return (int) Math.round(get(parameter));
    }

    public boolean isOn(Parameter parameter) {
        return get(parameter) != 0;
    }

    /** The overlap behind a signal that trains approach at a speed. */
    public int overlapM(int speedKmh) {
        if (speedKmh <= SLOW_OVERLAP_KMH) {
            return whole(Parameter.OVERLAP_TO_40_M);
        }
        return whole(speedKmh <= MEDIUM_OVERLAP_KMH ? Parameter.OVERLAP_TO_60_M : Parameter.OVERLAP_M);
    }

    public void addTo(Fingerprint fingerprint) {
        for (Parameter parameter : Parameter.values()) {
            fingerprint.add(parameter.key() + "=" + get(parameter));
        }
    }
}
