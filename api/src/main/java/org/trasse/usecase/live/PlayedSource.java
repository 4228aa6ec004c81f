package org.trasse.usecase.live;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.importer.feeds.Recording;
import org.trasse.model.RailwayClock;

/** A recording that is played. Its clock waits for the cycles, so no answer is skipped however fast it is set. */
final class PlayedSource implements Source {
    private final Recording recording;
    private final double speed;
    private final Inbox inbox;
    private final RailwayClock clock;

    PlayedSource(Recording recording, double speed, Inbox inbox) {
        this.recording = recording;
        this.speed = speed;
        this.inbox = inbox;
        clock = RailwayClock.from(recording.begin(), speed);
        clock.stopAt(recording.begin());
        recording.feeds().forEach(inbox::expect);
    }

    @Override
    public String name() {
        return "recording from " + recording.begin();
    }

    @Override
    public RailwayClock clock() {
        return clock;
    }

    @Override
    public Optional<PlanFiles> plans() {
        return recording.hasPlans() ? Optional.of(recording) : Optional.empty();
    }

    /** One that was played to its end is played again. */
    @Override
    public boolean resumesFrom(Optional<Instant> lastCycle) {
        Optional<Instant> within =
                lastCycle.filter(last -> last.isBefore(recording.end().truncatedTo(ChronoUnit.SECONDS)));
        within.ifPresent(clock::stopAt);
        return within.isPresent();
    }

    @Override
    public void deliver(Instant now, Dispatching dispatching) {
        recording.playUntil(now, inbox);
    }

    @Override
    public Instant runUntil(Instant nextCycle, boolean atLeisure) {
        Instant next = recording.nextTime().filter(nextCycle::isAfter).orElse(nextCycle);
        clock.runUntil(isOver() ? clock.now() : next, atLeisure ? Math.min(1, speed) : speed);
        return next;
    }

    @Override
    public boolean isOver() {
        return recording.nextTime().isEmpty();
    }
}
