package org.trasse.usecase.live;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trasse.model.situation.Additions;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.Workspace;

/** Has the next window of a live service made in the background, in good time, and further profiles as reports call for them. */
final class WindowSupply implements AutoCloseable {
    /** The next window is begun this long before a cycle would miss a train without it. */
    private static final Duration LEAD = Duration.ofMinutes(45);

    private static final Duration RETRY = Duration.ofMinutes(5);

    private final Windows windows;
    private final int horizonS;
    private final Feedback feedback;
    private final Runnable wakeUp;
    private final ExecutorService maker = Executors.newSingleThreadExecutor(task -> {
        var thread = new Thread(task, "trasse-profiles");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable CompletableFuture<Window> making;
    private Instant nextTry = Instant.MIN;
    private volatile Optional<String> problem = Optional.empty();

    WindowSupply(Windows windows, int horizonS, Feedback feedback, Runnable wakeUp) {
        this.windows = windows;
        this.horizonS = horizonS;
        this.feedback = feedback;
        this.wakeUp = wakeUp;
    }

    boolean isBusy() {
        return making != null;
    }

    Optional<String> problem() {
        return problem;
    }

    /** A window that has become ready. */
    Optional<Window> take(Instant now) {
        CompletableFuture<Window> made = making;
        if (made == null || !made.isDone()) {
            return Optional.empty();
        }
        making = null;
        try {
            Window window = made.join();
            problem = Optional.empty();
            return Optional.of(window);
        } catch (CompletionException e) {
            String why = "The profiles for coming trains could not be made, and are tried again in five minutes. "
                    + Workspace.describe(requireNonNull(e.getCause()));
            if (problem.isEmpty()) {
                feedback.warn(why);
            }
            problem = Optional.of(why);
            nextTry = now.plus(RETRY);
            return Optional.empty();
        }
    }

    /** Begins to make what the service is going to need, unless it is busy or has just failed. */
    void provideFor(Dispatching dispatching, Instant now) {
        if (making != null || now.isBefore(nextTry)) {
            return;
        }
        Window current = dispatching.window();
        WantedProfiles wanted = dispatching.wanted();
        Additions additions = wanted.in(current);
        if (now.plusSeconds(horizonS).plus(LEAD).isAfter(current.until())) {
            Instant unfinished = dispatching.unfinished(now);
            begin(() -> next(current, wanted, now, unfinished));
        } else if (!additions.equals(current.additions())) {
            begin(() -> windows.extended(current, additions));
        }
    }

    @Override
    public void close() {
        maker.shutdownNow();
    }

    /** An added train that is under way must be in the new window from the first. */
    private Window next(Window current, WantedProfiles wanted, Instant now, Instant unfinished) {
        try {
            Window made = windows.make(now, unfinished, Optional.of(current.base()), Feedback.NONE);
            Additions kept = wanted.in(made);
            return kept.isEmpty() ? made : windows.extended(made, kept);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        }
    }

    private void begin(Supplier<Window> work) {
        making = CompletableFuture.supplyAsync(work, maker);
        // The one thread takes this up when the window is done.
        maker.execute(wakeUp);
    }
}
