package org.trasse.preprocess.internal.itinerary;

/** One train cannot be modelled. It is reported and left out, and the others go on. */
public final class UnusableTrain extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnusableTrain(String reason) {
        super(reason);
    }
}
