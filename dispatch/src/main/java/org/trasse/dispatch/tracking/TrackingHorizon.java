package org.trasse.dispatch.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.dispatch.horizon.CyclePlanner;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/**
 * A rolling horizon in which reality wins. Reports put trains where they are, also against the last plan. Whatever then
 * leaves no possible plan is given up and named: first a position, and only then a decision of the dispatcher.
 */
public final class TrackingHorizon {
    /** A search that has no plan after its time may go on this much longer. */
    private static final double FIRST_PLAN_S = 2;

    private static final int MOST_ATTEMPTS = 4;

    private final TrainMovements movements;
    private final TrafficState traffic;
    private final ConflictTable conflicts;
    private final double limitS;
    private final int windowS;
    private final CyclePlanner planner;
    private final Tracker tracker;
    private final List<Contradiction> contradictions = new ArrayList<>();

    /** A cycle, and what did not fit in it. */
    public record Tracked(PlannedCycle cycle, List<Contradiction> contradictions) {}

    /** Takes every train of a profile set. The situation gives prices, weights and connections; its updates are not applied. */
    public TrackingHorizon(Scenario all, ConflictTable conflicts, Situation situation, Settings settings, int windowS) {
        this.conflicts = conflicts;
        this.windowS = windowS;
        movements = new TrainMovements(all, situation);
        traffic = movements.traffic();
        limitS = settings.timeLimitS();
        planner = new CyclePlanner(conflicts, settings.withTimeLimit(limitS + FIRST_PLAN_S));
        tracker = new Tracker(movements, contradictions::add);
    }

    public TrainMovements movements() {
        return movements;
    }

    /** Goes on from the movements in another profile set of the same area. */
    public void takeOver(Handover handover) {
        contradictions.addAll(handover.into(movements));
        IntStream.range(0, traffic.size())
                .filter(train -> !movements.path(train).isEmpty())
                .forEach(tracker.moved()::add);
    }

    /** Makes a running cycle hand in its best plan. Any thread may call it. */
    public void interrupt() {
        planner.interrupt();
    }

    /**
     * Runs the cycle at a time that is no earlier than the last.
     *
     * @throws NoPlanException if there is none even so. The updates are kept, and the next cycle goes on from here
     */
    public Tracked cycle(int timeS, List<Update> updates) {
        movements.advanceTo(timeS);
        List<String> notes = new ArrayList<>();
        tracker.correct(updates, notes);
        for (int attempt = 1; ; attempt++) {
            contradictions.addAll(new IgnoredOrders(movements, tracker).withdraw());
            contradictions.addAll(new Separation(movements, tracker).restore());
            try {
                PlannedCycle cycle = planner.plan(movements, movements.formulation(windowS), limitS, false);
                var tracked = new Tracked(
                        cycle.after(updates, List.of(), notes),
                        contradictions.stream().distinct().toList());
                contradictions.clear();
                tracker.moved().clear();
                return tracked;
            } catch (NoPlanException e) {
                if (attempt == MOST_ATTEMPTS) {
                    throw e;
                }
                contradictions.addAll(new Concessions(movements, tracker, conflicts, windowS).make());
            }
        }
    }
}
