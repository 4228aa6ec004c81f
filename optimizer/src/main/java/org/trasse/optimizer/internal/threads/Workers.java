package org.trasse.optimizer.internal.threads;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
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
 * Owns all threads of one search. Helper threads share the items of {@link #map}, and repeat a short background step
 * while there are none. The first failure on any thread stops the others.
 *
 * <p>Two guarantees make it safe to free a native solver in a {@code finally} block: {@link #map} neither returns nor
 * throws while one of its items is running, and {@link #close} returns only when every thread has ended.
 */
public final class Workers implements AutoCloseable {
    private final int helpers;
    private final List<Worker> threads = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile BooleanSupplier idleStep = () -> false;
    private volatile boolean stopped;

    /** The thread that calls {@link #map} counts as one of the {@code threadCount}. */
    public Workers(int threadCount) {
        helpers = threadCount - 1;
        for (int helper = 0; helper < helpers; helper++) {
            start("trasse-worker", this::help);
        }
    }

    /** Throws {@link CancellationException} on a thread whose owner has stopped. Long computations call it often. */
    public static void checkStopped() {
        if (Thread.currentThread() instanceof Worker worker && worker.isStopped()) {
            throw new CancellationException();
        }
    }

    /**
     * Makes a native call that {@link #close} can cut short by running {@code interrupt} on another thread. That never
     * happens after this method has ended, so the caller may then free the solver.
     */
    public static <T> T interruptibly(Supplier<T> nativeCall, Runnable interrupt) {
        if (!(Thread.currentThread() instanceof Worker worker)) {
            return nativeCall.get();
        }
        checkStopped();
        worker.setInterrupt(interrupt);
        try {
            T result = nativeCall.get();
            checkStopped();
            return result;
        } finally {
            worker.setInterrupt(() -> {});
        }
    }

    /** Runs a task on a further thread, and returns a test of whether it is still running and nothing has failed. */
    public BooleanSupplier start(String name, Runnable task) {
        var worker = new Worker(name, () -> attempt(task));
        threads.add(worker);
        worker.start();
        return () -> worker.isAlive() && !stopped;
    }

    /** Gives idle threads a short step to repeat. The step returns false when it has nothing to do. */
    public void whenIdle(BooleanSupplier step) {
        idleStep = step;
        wakeHelpers();
    }

    /** Computes the results for 0 to {@code count - 1} in parallel, and returns them in that order. */
    public <T> List<T> map(int count, IntFunction<T> work) {
        var results = new AtomicReferenceArray<T>(count);
        var next = new AtomicInteger();
        var unfinished = new AtomicInteger(count);
        var done = new CompletableFuture<Boolean>();
        Runnable takeItems = () -> {
            for (int item = next.getAndIncrement(); item < count; item = next.getAndIncrement()) {
                int own = item;
                attempt(() -> results.set(own, work.apply(own)));
                if (unfinished.decrementAndGet() == 0) {
                    done.complete(true);
                }
            }
        };
        for (int helper = 0; helper < Math.min(helpers, count - 1); helper++) {
            tasks.add(takeItems);
        }
        takeItems.run();
        if (count > 0) {
            attempt(() -> helpUntil(done));
            done.join();
        }
        rethrowFailure();
        if (stopped) {
            throw new CancellationException();
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Throws the first failure of any thread, if there was one. */
    public void rethrowFailure() {
        Throwable first = failure.get();
        if (first instanceof Error error) {
            throw error;
        } else if (first instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Stops all threads, interrupts their native calls and joins them, even if the caller is interrupted itself. */
    @Override
    public void close() {
        stopped = true;
        wakeHelpers();
        boolean interrupted = false;
        for (Worker thread : threads) {
            while (thread.isAlive()) {
                // A solver forgets an interrupt that arrives just before it starts, so the interrupt is repeated.
                threads.forEach(Worker::interruptNativeCall);
                try {
                    thread.join(1);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs a task unless the threads are stopped. If it fails, they are stopped. */
    private void attempt(Runnable task) {
        try {
            if (!stopped) {
                task.run();
            }
        } catch (RuntimeException | Error e) {
            if (!(stopped && e instanceof CancellationException)) {
                failure.compareAndSet(null, e);
            }
            stopped = true;
        }
    }

    /** Items that are still running elsewhere may call {@link #map} themselves, so a waiting thread helps them. */
    private void helpUntil(CompletableFuture<Boolean> done) {
        boolean busy = true;
        while (busy && !stopped && !done.isDone()) {
            busy = run(tasks.poll()) || idleStep.getAsBoolean();
        }
    }

    private void help() {
        try {
            while (!stopped) {
                if (!run(tasks.poll()) && !idleStep.getAsBoolean() && !stopped) {
                    run(tasks.poll(50, TimeUnit.MILLISECONDS));
                }
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException("A thread of the search was interrupted from outside.", e);
        }
    }

    private static boolean run(@Nullable Runnable task) {
        if (task != null) {
            task.run();
        }
        return task != null;
    }

    private void wakeHelpers() {
        tasks.addAll(Collections.<Runnable>nCopies(helpers, () -> {}));
    }

    private final class Worker extends Thread {
        private final Object lock = new Object();
        private Runnable nativeInterrupt = () -> {};

        Worker(String name, Runnable task) {
            super(task, name);
            setDaemon(true);
        }

        boolean isStopped() {
            return stopped;
        }

        void setInterrupt(Runnable interrupt) {
            synchronized (lock) {
                nativeInterrupt = interrupt;
            }
        }

        void interruptNativeCall() {
            synchronized (lock) {
                nativeInterrupt.run();
            }
        }
    }
}
