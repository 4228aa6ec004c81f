package org.trasse.importer.feeds;

import java.net.URI;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.importer.internal.realtime.RealtimeMessage;
import org.trasse.model.InputException;
import org.trasse.model.RailwayClock;

/** An address that gives feed messages of GTFS Realtime. */
public final class RealtimeFeed implements LiveFeed {
    private static final String HEADER = "TRASSE_GTFS_RT_HEADER";
    private static final Pattern NAME_AND_VALUE =
            Pattern.compile("(?i)(?!(?:host|connection|content-length|expect|upgrade) *:)([\\w-]+) *: *(.+)");

    private final String key;
    private final URI address;
    private final Map<String, String> credentials;
    private final Fetcher fetcher;
    private final RailwayClock clock;

    /** @param number from 1, among the feeds of one service */
    public RealtimeFeed(
            int number, String address, Map<String, String> environment, Fetcher fetcher, RailwayClock clock) {
        key = Integer.toString(number);
        this.address = Fetcher.address(address, "--gtfs-rt number " + number);
        this.fetcher = fetcher;
        this.clock = clock;
        String header = Fetcher.secret(environment, HEADER);
        Matcher parts = NAME_AND_VALUE.matcher(header);
        if (!header.isEmpty() && !parts.matches()) {
            throw new InputException(HEADER
                    + " must have the form 'Authorization: Bearer KEY', with the header that your feed asks for.");
        }
        credentials = header.isEmpty() ? Map.of() : Map.of(parts.group(1), parts.group(2));
    }

    @Override
    public String name() {
        return Answer.feedName(Answer.Kind.REALTIME, key);
    }

    @Override
    public Answer ask() throws InterruptedException {
        byte[] body = fetcher.get(
                address,
                credentials,
                "application/x-protobuf, application/octet-stream, */*",
                RealtimeMessage.MOST_BYTES);
        return new Answer(Answer.Kind.REALTIME, key, clock.now(), body).checked();
    }
}
