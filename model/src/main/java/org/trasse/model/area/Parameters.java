package org.trasse.model.area;

import java.util.Map;

/** The values of the model's parameters: those an area file sets, and the defaults for the rest. */
public record Parameters(Map<Parameter, Double> set) {
    public static final Parameters DEFAULTS = new Parameters(Map.of());

    public Parameters {
        set = Map.copyOf(set);
    }

    public double get(Parameter parameter) {
        return set.getOrDefault(parameter, parameter.standard());
    }

    public int whole(Parameter parameter) {
        return (int) Math.round(get(parameter));
    }
}
