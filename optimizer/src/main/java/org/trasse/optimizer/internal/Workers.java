package org.trasse.optimizer.internal;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of threads, the caller's among them. Helpers share in whatever is {@link #map mapped}, and fill the
 * time between with small steps of background work, so no core idles while a solver runs on another.
 */
public final class Workers implements AutoCloseable {
    private final int helpers;
    private final BlockingQueue<Runnable> calls = new LinkedBlockingQueue<>();
    private final AtomicReference<@Nullable Throwable> idleFailure = new AtomicReference<>();
    private volatile BooleanSupplier idleStep = () -> false;
    private volatile boolean closed;

    public Workers(int threads) {
        helpers = threads - 1;
        for (int helper = 0; helper < helpers; helper++) {
            daemon("trasse-worker", this::help);
        }
    }

    /** Runs work on a thread of its own, which does not keep the program alive. */
    public static <T> CompletableFuture<T> inBackground(String name, Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> daemon(name, task));
    }

    /** Passes a failure of another thread on as it was thrown. */
    public static RuntimeException rethrown(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
    }

    /** Gives idle helpers a short step to repeat. It returns false when it has nothing to do. */
    public void whenIdle(BooleanSupplier step) {
        idleStep = step;
        wakeAll();
    }

    /** The results for 0 to {@code count - 1}, in that order whichever thread made them. */
    public <T> List<T> map(int count, IntFunction<T> work) {
        var results = new AtomicReferenceArray<T>(count);
        var next = new AtomicInteger();
        var unfinished = new AtomicInteger(count);
        var done = new CompletableFuture<Boolean>();
        Runnable drain = () -> {
            for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
                try {
                    results.set(item, work.apply(item));
                } catch (RuntimeException | Error e) {
                    done.completeExceptionally(e);
                }
                if (unfinished.decrementAndGet() == 0) {
                    done.complete(true);
                }
            }
        };
        for (int helper = 0; helper < Math.min(helpers, count - 1); helper++) {
            calls.add(drain);
        }
        drain.run();
        // What is left runs on helpers, and may be long enough to call for help itself.
        while (count > 0 && !done.isDone()) {
            Runnable call = calls.poll();
            if (call != null) {
                call.run();
            } else if (!idleStep.getAsBoolean()) {
                break;
            }
        }
        try {
            if (count > 0) {
                done.join();
            }
        } catch (CompletionException e) {
            throw rethrown(e);
        }
        Throwable failure = idleFailure.get();
        if (failure != null) {
            throw rethrown(failure);
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    @Override
    public void close() {
        closed = true;
        wakeAll();
    }

    private void wakeAll() {
        for (int helper = 0; helper < helpers; helper++) {
            calls.add(() -> {});
        }
    }

    private void help() {
        try {
            while (!closed) {
                Runnable call = calls.poll();
                if (call == null && !idleStep.getAsBoolean()) {
                    call = calls.poll(1, TimeUnit.SECONDS);
                }
                if (call != null) {
                    call.run();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error e) {
            idleFailure.set(e);
        }
    }

    private static void daemon(String name, Runnable task) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }
}
