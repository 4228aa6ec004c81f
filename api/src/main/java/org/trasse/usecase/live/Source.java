package org.trasse.usecase.live;

import java.time.Instant;
import java.util.Optional;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.importer.feeds.PlanFiles;
import org.trasse.model.RailwayClock;

/** Where the reports of a live service come from, and the clock that goes with them. */
interface Source extends AutoCloseable {
    /** The name under which its cycles are stored. */
    String name();

    RailwayClock clock();

    /** Empty if the area's own timetable is to be used. */
    Optional<PlanFiles> plans();

    /** Sets the clock, and says whether the service is to go on from its last stored cycle. */
    boolean resumesFrom(Optional<Instant> lastCycle);

    /** Is called once the first window is there. */
    default void start() {}

    /** Puts the answers up to some time into the inbox, unless they come by themselves. */
    default void deliver(Instant now, Dispatching dispatching) {}

    /** Is told of each plan. */
    default void planned(PlannedCycle cycle) {}

    /**
     * Lets the clock run until the next cycle is due or the next answer is, and returns that time.
     *
     * @param atLeisure whether a clock that is faster than the real one is to slow down to it
     */
    default Instant runUntil(Instant nextCycle, boolean atLeisure) {
        return nextCycle;
    }

    default boolean isOver() {
        return false;
    }

    /** Whether it begins anew once it is over. */
    default boolean repeats() {
        return false;
    }

    @Override
    default void close() {}
}
