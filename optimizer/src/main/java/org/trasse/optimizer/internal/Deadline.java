package org.trasse.optimizer.internal;

/** Says when a search has to end: at its time limit, after its last iteration, or when it is told to. Thread-safe. */
public final class Deadline {
    private final long startNanos = System.nanoTime();
    private final double limitS;
    private volatile boolean ended;

    public Deadline(double limitS) {
        this.limitS = limitS;
    }

    public double elapsedS() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    public double remainingS() {
        return ended ? 0 : Math.max(0, limitS - elapsedS());
    }

    public boolean passed() {
        return remainingS() == 0;
    }

    public void endNow() {
        ended = true;
    }
}
