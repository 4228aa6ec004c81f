package org.trasse.testing;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another thread or process brings about. */
public final class Waiting {
    private static final Duration LONGEST = Duration.ofMinutes(3);

    private Waiting() {}

    public static void until(String what, BooleanSupplier condition) {
        of(what, () -> Optional.of(true).filter(unused -> condition.getAsBoolean()));
    }

    /** Fails if the value has not come after a time that no machine needs. */
    public static <T> T of(String what, Supplier<Optional<T>> value) {
        long begun = System.nanoTime();
        while (System.nanoTime() - begun < LONGEST.toNanos()) {
            Optional<T> found = value.get();
            if (found.isPresent()) {
                return found.get();
            }
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        throw new AssertionError("Waited in vain for " + what);
    }
}
