package org.trasse.model.orders;

/** The kinds of {@link ServiceChange}, as a situation allows them. */
public enum ServiceMeasure {
    SKIP_STOPS("skipStops"),
    SHORT_TURN("shortTurn"),
    CANCEL("cancel");

    private final String key;

    ServiceMeasure(String key) {
        this.key = key;
    }

    /** Its key in a file. */
    @Override
    public String toString() {
        return key;
    }
}
