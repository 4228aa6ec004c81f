package org.trasse.importer.feeds;

import java.time.Duration;

/** A feed that is asked again and again. */
public interface LiveFeed {
    /** The Timetables API renews its changes so often, and GTFS Realtime recommends the same. */
    Duration INTERVAL = Duration.ofSeconds(30);

    /** It holds nothing of the address, which may have a key in it. */
    String name();

    /**
     * The next answer, which has been checked.
     *
     * @throws FeedFailure if there is none that can be used
     */
    Answer ask() throws InterruptedException;
}
