package org.trasse.usecase;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** How the owner of an executor ends its threads. */
public final class Threads {
    private Threads() {}

    /** Gives the tasks some seconds to end, then interrupts them. It returns only when none of them runs any more. */
    public static void stopAndJoin(ExecutorService executor, int graceS) {
        boolean interrupted = false;
        executor.shutdown();
        for (int waitS = graceS; !executor.isTerminated(); waitS = 1) {
            try {
                if (!executor.awaitTermination(waitS, TimeUnit.SECONDS)) {
                    executor.shutdownNow();
                }
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
