package org.trasse.usecase.live;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.SituationFile;
import org.trasse.importer.feeds.Fetcher;
import org.trasse.importer.feeds.LiveFeed;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.importer.feeds.Polling;
import org.trasse.importer.feeds.RealtimeFeed;
import org.trasse.importer.feeds.TimetablesApi;
import org.trasse.model.InputException;
import org.trasse.model.RailwayClock;
import org.trasse.model.area.Area;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PlaceNames;

/** Feeds that are fetched over the network. */
final class FeedSource implements Source {
    /** After a longer pause, the trains of the last stored cycle have gone. */
    private static final Duration LONGEST_PAUSE = Duration.ofHours(8);

    private final RailwayClock clock;
    private final boolean clockIsSet;
    private final double speed;
    private final Inbox inbox;
    private final Optional<TimetablesApi> api;
    private final List<LiveFeed> feeds = new ArrayList<>();
    private @Nullable Polling polling;

    /** Takes the EVA numbers of the stations, which may be none. */
    FeedSource(LiveRequest.Feeds request, List<String> stations, ZoneId zone, Inbox inbox) {
        this.inbox = inbox;
        speed = request.speed();
        clockIsSet = request.from() != null;
        clock = request.from() == null
                ? RailwayClock.real()
                : RailwayClock.from(SituationFile.instant(request.from(), zone, "--from"), speed);
        var fetcher = new Fetcher(Fetcher.USUAL_PATIENCE);
        api = Optional.of(stations)
                .filter(some -> !some.isEmpty())
                .map(some -> new TimetablesApi(some, request.environment(), fetcher, clock));
        api.ifPresent(client -> feeds.addAll(client.changes()));
        for (int i = 0; i < request.addresses().size(); i++) {
            feeds.add(new RealtimeFeed(i + 1, request.addresses().get(i), request.environment(), fetcher, clock));
        }
        feeds.forEach(feed -> inbox.expect(feed.name()));
    }

    /** The EVA number of an area's centre. */
    static String centreOf(Area area, Infrastructure network) {
        String centre = area.centre();
        Set<String> codes = network.points().stream()
                .filter(point -> point.code().equals(centre)
                        || PlaceNames.key(point.name()).equals(PlaceNames.key(centre)))
                .map(OperatingPoint::code)
                .collect(Collectors.toSet());
        return network.stops().stream()
                .filter(stop -> !Collections.disjoint(stop.points(), codes)
                        || PlaceNames.key(stop.name()).equals(PlaceNames.key(centre))
                        || Integer.toString(stop.eva()).equals(centre))
                .map(stop -> Integer.toString(stop.eva()))
                .filter(eva -> eva.length() >= 6)
                .min(Comparator.naturalOrder())
                .orElseThrow(() -> new InputException("The infrastructure has no EVA number for " + centre
                        + ". Name the stations for the Timetables API with --station, or a feed with --gtfs-rt."));
    }

    @Override
    public String name() {
        return "feeds";
    }

    @Override
    public RailwayClock clock() {
        return clock;
    }

    @Override
    public Optional<PlanFiles> plans() {
        return api.map(client -> client);
    }

    /** A clock that was set shows the same time at each start, so it is put forward to the last cycle. */
    @Override
    public boolean resumesFrom(Optional<Instant> lastCycle) {
        Optional<Instant> near = lastCycle.filter(
                last -> Duration.between(last, clock.now()).abs().compareTo(LONGEST_PAUSE) < 0);
        near.filter(last -> clockIsSet && last.isAfter(clock.now())).ifPresent(last -> {
            clock.stopAt(last);
            clock.runUntil(Instant.MAX, speed);
        });
        return near.isPresent();
    }

    @Override
    public void start() {
        polling = new Polling(feeds, clock, inbox);
    }

    @Override
    public void close() {
        Optional.ofNullable(polling).ifPresent(Polling::close);
    }
}
