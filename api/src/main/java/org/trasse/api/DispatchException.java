package org.trasse.api;

/** A request cannot be met. The message says why and what to do; what is stored is unchanged. */
public final class DispatchException extends RuntimeException {
    private static final long serialVersionUID = 1;

    DispatchException(String message) {
        super(message);
    }

    DispatchException(String message, Throwable cause) {
        super(message, cause);
    }
}
