package org.trasse.usecase.live;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a live service is doing.
 *
 * @param speed how many times as fast as the real one its clock runs
 * @param problems what is wrong beside the feeds, in sentences
 * @param storedRun the run as which its last stored cycle is kept
 * @param unstored how many cycles wait for the database
 */
public record LiveStatus(
        String area,
        Phase phase,
        Instant now,
        ZoneId zone,
        double speed,
        List<Feed> feeds,
        List<String> problems,
        OptionalInt storedRun,
        int unstored) {
    /** A feed that has told nothing newer for this long is stale. */
    private static final Duration STALE = Duration.ofMinutes(2);

    /** It is starting until it has its first plan, and finished once a recording or a simulation is over. */
    public enum Phase {
        STARTING,
        RUNNING,
        FINISHED
    }

    /**
     * One feed.
     *
     * @param knownAt the time that its newest answer describes
     * @param failure why the last request failed, if it did
     * @param failures how many have failed since the start
     */
    public record Feed(
            String name,
            Optional<Instant> knownAt,
            Optional<String> failure,
            Optional<Instant> nextTry,
            long failures) {}

    /** How old what is known from a feed is. Empty until it has answered. */
    public Optional<Duration> age(Feed feed) {
        return feed.knownAt().map(known -> known.isAfter(now) ? Duration.ZERO : Duration.between(known, now));
    }

    /** How old a plan is. */
    public long ageS(Board board) {
        return Math.max(0, Duration.between(board.time(), now).toSeconds());
    }

    public boolean isWell(Feed feed) {
        return feed.failure().isEmpty()
                && age(feed).filter(age -> age.compareTo(STALE) <= 0).isPresent();
    }

    public boolean isWell() {
        return phase != Phase.STARTING && problems.isEmpty() && feeds.stream().allMatch(this::isWell);
    }
}
