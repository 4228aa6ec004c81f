package org.trasse.usecase;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** How the owner of an executor ends its threads. */
public final class Threads {
    /** A load that nobody waits for any more is left to finish, since an interrupt would break its connection. */
    private static final int LONGEST_LOAD_S = 10;

    private Threads() {}

    /** Does some work while a second thread loads what it needs later. The work is given the means to wait for that. */
    public static <L, T> T whileLoading(Supplier<L> load, Function<Supplier<L>, T> work) {
        ExecutorService loader = Executors.newSingleThreadExecutor(task -> new Thread(task, "trasse-load"));
        try {
            CompletableFuture<L> loaded = CompletableFuture.supplyAsync(load, loader);
            return work.apply(() -> awaited(loaded));
        } finally {
            stopAndJoin(loader, LONGEST_LOAD_S);
        }
    }

    private static <L> L awaited(CompletableFuture<L> loaded) {
        try {
            return loaded.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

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
