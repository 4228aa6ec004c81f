package org.trasse.importer.feeds;

import java.time.Duration;

/** A feed gave no usable answer. The message holds nothing that the server said and no part of the address, since either may hold a key. */
public final class FeedFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final Duration retryAfter;

    FeedFailure(String message) {
        this(message, 0, Duration.ZERO);
    }

    FeedFailure(String message, int status, Duration retryAfter) {
        super(message);
        this.status = status;
        this.retryAfter = retryAfter;
    }

    /** Whether the server does not have what was asked for. */
    boolean isMissing() {
        return status == 404 || status == 410;
    }

    /** Whether the same request may succeed later without anybody doing anything. */
    boolean isPassing() {
        return status == 0 || status == 429 || status >= 500;
    }

    /** How long the server has asked to be left alone. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
