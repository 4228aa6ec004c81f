package org.trasse.importer.feeds;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.GermanConventions;
import org.trasse.model.InputException;
import org.trasse.model.RailwayClock;

/**
 * A client of the DB Timetables API for some stations. Plan files never change, so each is fetched once. Recent changes reach
 * back two minutes and may be 30 seconds old, so after a longer gap only the full changes are sure to miss nothing.
 */
public final class TimetablesApi implements PlanFiles {
    public static final ZoneId ZONE = GermanConventions.GERMANY;

    /** Each takes two of the 60 requests a minute that the API allows, and plan files need the rest. */
    public static final int MOST_STATIONS = 20;

    private static final String CLIENT_ID = "TRASSE_TIMETABLES_CLIENT_ID";
    private static final String API_KEY = "TRASSE_TIMETABLES_API_KEY";
    private static final String URL = "TRASSE_TIMETABLES_URL";
    private static final String USUAL_URL = "https://apis.deutschebahn.com/db-api-marketplace/apis/timetables/v1";
    private static final Duration BETWEEN_REQUESTS = Duration.ofMillis(1050);
    private static final Duration LONGEST_GAP = Duration.ofSeconds(85);
    private static final int MOST_BYTES = 16 << 20;
    private static final int TRIES_FOR_A_PLAN = 3;

    private final List<String> stations;
    private final String base;
    private final Map<String, String> credentials;
    private final Fetcher fetcher;
    private final RailwayClock clock;
    private final Map<String, Answer> plans = new HashMap<>();
    private Instant nextRequest = Instant.MIN;

    /** Takes the stations by their EVA numbers. */
    public TimetablesApi(List<String> stations, Map<String, String> environment, Fetcher fetcher, RailwayClock clock) {
        this.stations = stations.stream().distinct().toList();
        this.fetcher = fetcher;
        this.clock = clock;
        stations.stream()
                .filter(station -> !station.matches("\\d{6,9}"))
                .findFirst()
                .ifPresent(station -> {
                    throw new InputException(
                            "--station is '" + station + "'. Give an EVA number, such as 8000284 for Nürnberg Hbf.");
                });
        if (this.stations.size() > MOST_STATIONS) {
            throw new InputException(
                    "The API's rate allows at most " + MOST_STATIONS + " stations. Give fewer with --station.");
        }
        credentials = Map.of(
                "DB-Client-Id",
                Fetcher.secret(environment, CLIENT_ID),
                "DB-Api-Key",
                Fetcher.secret(environment, API_KEY));
        if (credentials.containsValue("")) {
            throw new InputException("The DB Timetables API needs credentials. Set " + CLIENT_ID + " and " + API_KEY
                    + " to those of your application at developers.deutschebahn.com.");
        }
        base = Fetcher.address(environment.getOrDefault(URL, USUAL_URL), URL)
                .toString()
                .replaceFirst("/+$", "");
    }

    /** For each station, the feed of its changes. */
    public List<LiveFeed> changes() {
        return stations.stream().<LiveFeed>map(Changes::new).toList();
    }

    /** One thread may call it at a time. */
    @Override
    public List<Answer> between(Instant from, Instant to, Consumer<String> missing) throws InterruptedException {
        List<String> keys = stations.stream()
                .flatMap(station -> PlanFiles.hours(from, to).stream().map(hour -> station + "-" + hour))
                .toList();
        plans.keySet().retainAll(keys);
        for (String key : keys) {
            if (!plans.containsKey(key)) {
                plan(key)
                        .ifPresentOrElse(
                                answer -> plans.put(key, answer),
                                () -> missing.accept("The Timetables API has no plan file " + key.replace('-', '/')
                                        + ", so the trains of that hour are missing"));
            }
        }
        return keys.stream().flatMap(key -> Stream.ofNullable(plans.get(key))).toList();
    }

    private Optional<Answer> plan(String key) throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return Optional.of(ask(Answer.Kind.PLAN, key));
            } catch (FeedFailure e) {
                if (e.isMissing()) {
                    return Optional.empty();
                }
                if (tries == TRIES_FOR_A_PLAN || !e.isPassing()) {
                    throw new InputException(
                            "The Timetables API gives no plan file " + key.replace('-', '/') + ": " + e.getMessage(),
                            e);
                }
                clock.sleep(Duration.ofSeconds(2L << tries));
            }
        }
    }

    private Answer ask(Answer.Kind kind, String key) throws InterruptedException {
        clock.sleep(nextTurn());
        try {
            byte[] body = fetcher.get(
                    URI.create(base + "/" + kind + "/" + key.replace('-', '/')),
                    credentials,
                    "application/xml",
                    MOST_BYTES);
            String text = new String(body, StandardCharsets.ISO_8859_1);
            if (credentials.values().stream().anyMatch(secret -> secret.length() >= 8 && text.contains(secret))) {
                throw new FeedFailure("its answer repeats the credentials, and is not kept.");
            }
            return new Answer(kind, key, clock.now(), body).checked();
        } catch (FeedFailure e) {
            pause(e.retryAfter());
            throw e;
        }
    }

    /** Takes the next free place in the rate, and returns the time until then. */
    private synchronized Duration nextTurn() {
        Instant now = clock.now();
        Instant turn = nextRequest.isAfter(now) ? nextRequest : now;
        nextRequest = turn.plus(BETWEEN_REQUESTS);
        return Duration.between(now, turn);
    }

    /** The rate belongs to the key, so all stations wait. */
    private synchronized void pause(Duration time) {
        nextRequest = Collections.max(List.of(nextRequest, clock.now().plus(time)));
    }

    private final class Changes implements LiveFeed {
        private final String station;
        private Instant knownUntil = Instant.MIN;

        Changes(String station) {
            this.station = station;
        }

        @Override
        public String name() {
            return Answer.feedName(Answer.Kind.FCHG, station);
        }

        /** Recent changes that took so long to come that they leave a gap are not used. */
        @Override
        public Answer ask() throws InterruptedException {
            Instant asked = clock.now();
            Answer answer = TimetablesApi.this.ask(leavesAGap(asked) ? Answer.Kind.FCHG : Answer.Kind.RCHG, station);
            if (answer.kind() == Answer.Kind.RCHG && leavesAGap(answer.time())) {
                answer = TimetablesApi.this.ask(Answer.Kind.FCHG, station);
            }
            knownUntil = asked;
            return answer;
        }

        private boolean leavesAGap(Instant time) {
            return time.minus(LONGEST_GAP).isAfter(knownUntil);
        }
    }
}
