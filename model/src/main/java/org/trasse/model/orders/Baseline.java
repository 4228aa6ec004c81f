package org.trasse.model.orders;

/** A rule by which railways settle conflicts without a plan. Under each, trains keep their booked routes. */
public enum Baseline {
    /** Every train keeps its booked place in every sequence. */
    BOOKED("booked", "booked sequence"),
    /** Wherever two trains conflict, the one that comes first goes first. */
    FIRST_COME("firstCome", "first come at each conflict"),
    /** The same, but long-distance trains go before regional ones, those before suburban ones, and freight last. */
    PRIORITY("priority", "priority by kind of train");

    private final String key;
    private final String label;

    Baseline(String key, String label) {
        this.key = key;
        this.label = label;
    }

    /** Its name in JSON and in SQL. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }
}
