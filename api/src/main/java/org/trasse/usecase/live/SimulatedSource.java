package org.trasse.usecase.live;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.deviation.Observation;
import org.trasse.dispatch.deviation.SimulatedTraffic;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.feeds.FeedReports;
import org.trasse.importer.feeds.LiveFeed;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.model.RailwayClock;
import org.trasse.model.area.Area;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** Simulated trains, which get the plan's orders and are reported through GTFS Realtime as real ones would be. */
final class SimulatedSource implements Source {
    private static final int NOTICE_S = 600;

    /** It begins this long after the start of the area's window, when some trains are under way. */
    private static final Duration HEAD_START = Duration.ofMinutes(5);

    private final LiveRequest.Simulated request;
    private final int windowS;
    private final Instant begin;
    private final Instant end;
    private final Inbox inbox;
    private final RailwayClock clock;
    private long seed;
    private @Nullable SimulatedTraffic railway;
    private Instant nextReport;

    SimulatedSource(LiveRequest.Simulated request, Area area, ZoneId zone, int windowS, Inbox inbox) {
        this.request = request;
        this.windowS = windowS;
        this.inbox = inbox;
        begin = area.from().atZone(zone).toInstant().plus(HEAD_START);
        end = area.to().atZone(zone).toInstant().plus(HEAD_START);
        clock = RailwayClock.from(begin, request.speed());
        nextReport = begin;
        seed = request.delays().seed() - 1;
    }

    @Override
    public String name() {
        return "simulation";
    }

    @Override
    public RailwayClock clock() {
        return clock;
    }

    @Override
    public Optional<PlanFiles> plans() {
        return Optional.empty();
    }

    /** The simulated trains are not stored, so they begin anew. */
    @Override
    public boolean resumesFrom(Optional<Instant> lastCycle) {
        seed++;
        railway = null;
        nextReport = begin;
        clock.stopAt(begin);
        inbox.expect(Answer.feedName(Answer.Kind.REALTIME, FeedReports.SIMULATED));
        return false;
    }

    @Override
    public void deliver(Instant now, Dispatching dispatching) {
        Window window = dispatching.window();
        int nowS = window.clock().seconds(now);
        SimulatedTraffic trains = in(window, nowS);
        trains.movements().advanceTo(nowS);
        if (!now.isBefore(nextReport)) {
            nextReport = now.plus(LiveFeed.INTERVAL);
            inbox.answered(dispatching.reports().simulated(Observation.of(trains.movements(), NOTICE_S), nowS));
        }
    }

    @Override
    public void planned(PlannedCycle cycle) {
        requireNonNull(railway).obey(cycle.given());
    }

    @Override
    public Instant runUntil(Instant nextCycle, boolean atLeisure) {
        Instant next = nextReport.isBefore(nextCycle) ? nextReport : nextCycle;
        clock.runUntil(isOver() ? clock.now() : next, atLeisure ? Math.min(1, request.speed()) : request.speed());
        return next;
    }

    @Override
    public boolean isOver() {
        return nextReport.isAfter(end);
    }

    @Override
    public boolean repeats() {
        return request.again();
    }

    private SimulatedTraffic in(Window window, int nowS) {
        SimulatedTraffic before = railway;
        Scenario all = window.all();
        if (before != null && before.movements().all().profileSetId() == all.profileSetId()) {
            return before;
        }
        var deviations = new Deviations(seed, request.deviatingShare());
        List<Update> delays = IntStream.range(0, all.set().trains().size())
                .filter(train -> all.appearsS(train) > nowS)
                .<Update>mapToObj(train -> {
                    long own = deviations.of("delay of " + all.nameOfRun(train)).nextLong();
                    var draw = new Disturbance(
                            own,
                            request.delays().delayedShare(),
                            request.delays().meanDelayS());
                    return Update.Report.ofDelay(
                            Constraints.NO_TIME, train, draw.draw(1).get(0));
                })
                .toList();
        var trains = new SimulatedTraffic(all, window.conflicts(), Situation.NONE, deviations, windowS);
        if (before == null) {
            trains.begin(nowS, delays);
        } else {
            trains.takeOver(before, nowS, delays);
        }
        railway = trains;
        return trains;
    }
}
