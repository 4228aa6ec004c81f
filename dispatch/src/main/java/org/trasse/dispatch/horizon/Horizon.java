package org.trasse.dispatch.horizon;

/** Trains that are dispatched cycle after cycle, until all have run. */
public interface Horizon {
    /** Runs the cycle at a time that is later than the last. */
    PlannedCycle cycle(int timeS);

    /** Whether every train that runs has been planned, and none can be changed any more. */
    boolean isOver();

    RealisedRun realised();

    /** Makes a running cycle hand in its best plan. Any thread may call it. */
    void interrupt();
}
