package org.trasse.model.run;

/** The optimizer has no plan to give. The message says whether none exists or none was found in time. */
public final class NoPlanException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoPlanException(String message) {
        super(message);
    }
}
