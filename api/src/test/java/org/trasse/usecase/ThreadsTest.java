package org.trasse.usecase;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

class ThreadsTest {
    @Test
    void aTaskThatOutlastsItsGraceIsInterruptedAndWaitedFor() throws InterruptedException {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        var started = new CountDownLatch(1);
        var ended = new CountDownLatch(1);
        executor.execute(() -> {
            started.countDown();
            try {
                Thread.sleep(60_000);
            } catch (InterruptedException e) {
                ended.countDown();
            }
        });
        started.await();

        Thread.currentThread().interrupt();
        Threads.stopAndJoin(executor, 0);

        assertThat(Thread.interrupted()).as("the owner keeps its interrupt").isTrue();
        assertThat(ended.getCount()).isZero();
    }
}
