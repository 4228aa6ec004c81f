package org.trasse.usecase.live;

/** A decision on an order has not been taken over, or not been stored. */
public final class DecisionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean passing;

    DecisionException(String message, boolean passing) {
        super(message);
        this.passing = passing;
    }

    /** Whether the same request may succeed later. */
    public boolean isPassing() {
        return passing;
    }
}
