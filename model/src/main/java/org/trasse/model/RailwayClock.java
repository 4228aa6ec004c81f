package org.trasse.model;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The time on the railway. It is the real one, or one that has been set and may run faster. Thread-safe. */
public final class RailwayClock {
    private double speed;
    private @Nullable Instant origin;
    private long originNanos = System.nanoTime();
    private Instant limit = Instant.MAX;

    private RailwayClock(@Nullable Instant origin, double speed) {
        this.origin = origin;
        this.speed = speed;
    }

    public static RailwayClock real() {
        return new RailwayClock(null, 1);
    }

    /** A clock that shows some time now, and runs so many times as fast as the real one. */
    public static RailwayClock from(Instant start, double speed) {
        return new RailwayClock(start, speed);
    }

    public synchronized double speed() {
        return speed;
    }

    /** For a clock that has been set: puts it to another time, and stops it there. */
    public synchronized void stopAt(Instant time) {
        origin = time;
        limit = time;
    }

    public synchronized Instant now() {
        if (origin == null) {
            return Instant.now();
        }
        Instant running = origin.plusMillis(Math.round((double) (System.nanoTime() - originNanos) * speed / 1e6));
        return running.isAfter(limit) ? limit : running;
    }

    /** A clock that has been set runs at some speed and stops at this time, until it is given a later one. So it never runs away from those who follow it. */
    public synchronized void runUntil(Instant time, double newSpeed) {
        if (origin != null) {
            origin = now();
            originNanos = System.nanoTime();
            speed = newSpeed;
            limit = time.isAfter(origin) ? time : origin;
        }
    }

    /** The real time until it shows a time, if it is not stopped before. */
    public synchronized Duration until(Instant time) {
        Duration left = Duration.between(now(), time);
        return left.isNegative() ? Duration.ZERO : Duration.ofNanos((long) Math.ceil((double) left.toNanos() / speed));
    }

    /** Waits for as long as the clock takes to advance by some time. */
    public void sleep(Duration time) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep((long) ((double) time.toNanos() / speed()));
    }
}
