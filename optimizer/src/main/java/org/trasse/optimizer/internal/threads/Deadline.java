package org.trasse.optimizer.internal.threads;

import java.util.concurrent.atomic.AtomicBoolean;

/** Says when a search has to end: at its time limit, or when it is told to. Thread-safe. */
public final class Deadline {
    private final long startNanos;
    private final double limitS;
    private final AtomicBoolean ended;

    public Deadline(double limitS) {
        this(System.nanoTime(), limitS, new AtomicBoolean());
    }

    private Deadline(long startNanos, double limitS, AtomicBoolean ended) {
        this.startNanos = startNanos;
        this.limitS = limitS;
        this.ended = ended;
    }

    /** An earlier deadline on the same clock. Ending either of the two ends both. */
    public Deadline earlierBy(double seconds) {
        return new Deadline(startNanos, limitS - seconds, ended);
    }

    public double elapsedS() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double remainingS() {
        return ended.get() ? 0 : Math.max(0, limitS - elapsedS());
    }

    public boolean passed() {
        return remainingS() == 0;
    }

    public void endNow() {
        ended.set(true);
    }
}
