package org.trasse.usecase.live;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands the plans of a live service to those who show them. Thread-safe. */
public final class Boards {
    private final List<Consumer<Board>> listeners = new CopyOnWriteArrayList<>();
    private @Nullable Board current;

    /** Empty until there is a first plan. */
    public synchronized Optional<Board> current() {
        return Optional.ofNullable(current);
    }

    /** The current plan, as soon as that is another than the one with some number, or else after some time. */
    public synchronized Optional<Board> other(long number, Duration patience) throws InterruptedException {
        long endNanos = System.nanoTime() + patience.toNanos();
        while ((current == null || current.number() == number) && endNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, endNanos - System.nanoTime());
        }
        return current();
    }

    /** The listener is called on the service's thread. */
    public void onEach(Consumer<Board> listener) {
        listeners.add(listener);
    }

    synchronized long nextNumber() {
        return current == null ? 1 : current.number() + 1;
    }

    void publish(Board board) {
        synchronized (this) {
            current = board;
            notifyAll();
        }
        listeners.forEach(listener -> listener.accept(board));
    }
}
