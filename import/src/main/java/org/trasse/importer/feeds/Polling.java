package org.trasse.importer.feeds;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.trasse.model.RailwayClock;

/** Asks each of some feeds on a thread of its own. After a failure it waits twice as long as before, up to five minutes. */
public final class Polling implements AutoCloseable {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

    private final RailwayClock clock;
    private final Listener listener;
    private final List<Thread> threads;

    /** Is called on the threads of the feeds. */
    public interface Listener {
        void answered(Answer answer);

        /** Takes a sentence about the feed that begins with "it" or "its". */
        void failed(String feed, String why, Instant nextTry);
    }

    public Polling(List<LiveFeed> feeds, RailwayClock clock, Listener listener) {
        this.clock = clock;
        this.listener = listener;
        threads = feeds.stream()
                .map(feed -> new Thread(() -> follow(feed), "trasse-" + feed.name()))
                .toList();
        threads.forEach(thread -> thread.setDaemon(true));
        threads.forEach(Thread::start);
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }

    private void follow(LiveFeed feed) {
        Duration backOff = LiveFeed.INTERVAL;
        try {
            while (true) {
                Instant next = clock.now().plus(LiveFeed.INTERVAL);
                try {
                    listener.answered(feed.ask());
                    backOff = LiveFeed.INTERVAL;
                } catch (RuntimeException e) {
                    next = clock.now()
                            .plus(Collections.max(List.of(
                                    backOff, e instanceof FeedFailure failure ? failure.retryAfter() : backOff)));
                    backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_WAIT));
                    listener.failed(
                            feed.name(),
                            e instanceof FeedFailure ? String.valueOf(e.getMessage()) : "its answer cannot be read.",
                            next);
                }
                clock.sleep(Duration.between(Collections.min(List.of(clock.now(), next)), next));
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
