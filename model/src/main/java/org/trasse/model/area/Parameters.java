package org.trasse.model.area;

import java.util.Map;
import org.trasse.model.Fingerprint;

/** The values of the model's parameters: those an area file sets, and the defaults for the rest. */
public record Parameters(Map<Parameter, Double> set) {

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

    public void addTo(Fingerprint fingerprint) {
        for (Parameter parameter : Parameter.values()) {
            fingerprint.add(parameter.key() + "=" + get(parameter));
        }
    }
}
