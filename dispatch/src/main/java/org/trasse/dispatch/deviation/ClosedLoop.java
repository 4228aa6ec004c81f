package org.trasse.dispatch.deviation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.dispatch.horizon.Horizon;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RealisedRun;
import org.trasse.dispatch.tracking.TrackingHorizon;
import org.trasse.model.InputException;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** A dispatcher and a simulated railway. The one gets only reports, and the other only orders. */
public final class ClosedLoop implements Horizon {
    private final SimulatedTraffic railway;
    private final TrackingHorizon dispatcher;
    private final Situation situation;
    private final int noticeS;
    private final List<Update> pending;
    private final Map<Integer, Update.Report> told = new HashMap<>();
    private int contradictions;

    /**
     * Takes every train of a profile set.
     *
     * @param noticeS how long before a train is due in its delay becomes known
     */
    public ClosedLoop(
            Scenario all,
            ConflictTable conflicts,
            Situation situation,
            Deviations deviations,
            Settings settings,
            int windowS,
            int noticeS) {
        if (!situation.turnarounds().isEmpty()
                || !situation.allowance().measures().isEmpty()) {
            throw new InputException(
                    "Trains cannot deviate in a situation that has 'turnarounds' or 'allow'. Leave those out, or --deviate.");
        }
        this.situation = situation;
        this.noticeS = noticeS;
        railway = new SimulatedTraffic(all, conflicts, situation, deviations, windowS);
        dispatcher = new TrackingHorizon(all, conflicts, situation, settings, windowS);
        // The dispatcher learns of a delay from the railway.
        pending = situation.updates().stream()
                .filter(update -> !(update instanceof Update.Report report
                        && report.repeats(Update.Report.ofDelay(
                                0, report.train(), report.delayS().orElse(-1)))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Its updates are only those that are news to a person, and its notes include its contradictions. */
    @Override
    public PlannedCycle cycle(int timeS) {
        if (railway.movements().nowS() == Constraints.NO_TIME) {
            railway.begin(timeS, situation.updates());
        }
        railway.movements().advanceTo(timeS);
        List<Update> updates = new ArrayList<>(
                pending.stream().filter(update -> update.knownS() <= timeS).toList());
        pending.removeAll(updates);
        List<Update> news = new ArrayList<>(updates);
        for (Update update : Observation.of(railway.movements(), noticeS)) {
            if (update instanceof Update.Report report) {
                Update.Report before = told.put(report.train(), report);
                if (before != null && report.repeats(before)) {
                    continue;
                }
                if (before == null
                        ? report.delayS().orElse(0) > 0
                        : !report.departuresS().isEmpty()) {
                    news.add(report);
                }
            }
            updates.add(update);
        }
        TrackingHorizon.Tracked tracked = dispatcher.cycle(timeS, updates);
        railway.obey(tracked.cycle().given());
        contradictions += tracked.contradictions().size();
        return tracked.cycle()
                .after(
                        news,
                        List.of(),
                        tracked.contradictions().stream()
                                .map(Contradiction::description)
                                .toList());
    }

    @Override
    public boolean isOver() {
        return pending.stream().noneMatch(Update.ExtraTrain.class::isInstance)
                && railway.movements().isOver();
    }

    /** How the trains have really run. */
    @Override
    public RealisedRun realised() {
        return railway.movements().realised();
    }

    @Override
    public void interrupt() {
        dispatcher.interrupt();
    }

    public SimulatedTraffic railway() {
        return railway;
    }

    public TrackingHorizon dispatcher() {
        return dispatcher;
    }

    public Deviations.Counts counts() {
        return new Deviations.Counts(railway.overstays(), railway.ignoredOrders(), contradictions);
    }
}
