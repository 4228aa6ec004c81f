package org.trasse.model.orders;

/** What can have a price, with the seconds of delay that it is taken to be worth by default. The defaults are estimates. */
public enum Price {
    /** Putting a train behind one or more others at one place. */
    SEQUENCE("sequence", 45),
    /** A change of track that no passenger notices, and running through an operational halt. */
    OTHER_TRACK("otherTrack", 30),
    /** The track on the other side of the booked platform. */
    ACROSS_PLATFORM("acrossPlatform", 45),
    OTHER_PLATFORM("otherPlatform", 120),
    /** Added to {@link #OTHER_PLATFORM} if passengers have little time to get there. */
    SHORT_NOTICE("shortNotice", 180),
    /** A detour, or running on the wrong track, once between two stops. */
    OTHER_ROUTE("otherRoute", 90),
    EXTRA_HALT("extraHalt", 60),
    SPEED("speed", 45),
    HELD("held", 30),
    /** Withdrawing or changing an order whose deadline is near. */
    WITHDRAWAL("withdrawal", 180);

    private final String key;
    private final int defaultS;

    Price(String key, int defaultS) {
        this.key = key;
        this.defaultS = defaultS;
    }

    public int defaultS() {
        return defaultS;
    }

    /** Its key in a file. */
    @Override
    public String toString() {
        return key;
    }
}
