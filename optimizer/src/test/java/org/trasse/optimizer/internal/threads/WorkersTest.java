package org.trasse.optimizer.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkersTest {
    @Test
    void mapThrowsOnlyAfterItsOtherItemsHaveEnded() {
        Thread caller = Thread.currentThread();
        var siblingBegun = new CompletableFuture<Boolean>();
        var failing = new AtomicBoolean();
        var mapEnded = new AtomicBoolean();
        var siblingEndedFirst = new AtomicBoolean();
        try (var workers = new Workers(2)) {
            assertThatThrownBy(() -> workers.map(2, item -> {
                        if (Thread.currentThread().equals(caller)) {
                            failing.set(siblingBegun.join());
                            throw new IllegalStateException("fault");
                        }
                        siblingBegun.complete(true);
                        // The sibling stays until the caller either waits for it or has left without it.
                        while (!mapEnded.get() && !(failing.get() && caller.getState() == Thread.State.WAITING)) {
                            LockSupport.parkNanos(100_000);
                        }
                        siblingEndedFirst.set(!mapEnded.get());
                        return item;
                    }))
                    .hasMessage("fault");
            boolean endedFirst = siblingEndedFirst.get();
            mapEnded.set(true);

            assertThat(endedFirst).isTrue();
        }
    }

    @Test
    void closingStopsAndJoinsAComputation() {
        var running = new CompletableFuture<Thread>();
        var workers = new Workers(2);
        workers.whenIdle(() -> {
            running.complete(Thread.currentThread());
            while (true) {
                Workers.checkStopped();
            }
        });
        Thread helper = running.join();

        workers.close();

        assertThat(helper.isAlive()).isFalse();
        workers.rethrowFailure();
        assertThatThrownBy(() -> workers.map(1, item -> item)).isInstanceOf(CancellationException.class);
    }
}
