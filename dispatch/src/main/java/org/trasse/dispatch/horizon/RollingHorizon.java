package org.trasse.dispatch.horizon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/**
 * A rolling horizon: dispatches again and again while time moves on. Between two cycles the trains follow the last plan,
 * and a leg whose route has been set by the next cycle stays as it is. A cycle takes the trains that are inside the
 * area, or due to enter it within its window.
 */
public final class RollingHorizon implements Horizon {
    /** A cycle without updates only continues the last search, so it gets just this share of the time limit. */
    private static final double QUIET_SHARE = 0.1;

    private final Settings settings;
    private final int windowS;
    private final CyclePlanner planner;
    private final List<Update> pending;
    private TrainMovements movements;
    private boolean begun;
    private boolean oneAtATime;

    /** Takes every train of a profile set, with its conflict intervals. */
    public RollingHorizon(Scenario all, ConflictTable conflicts, Situation situation, Settings settings, int windowS) {
        this.settings = settings;
        this.windowS = windowS;
        planner = new CyclePlanner(conflicts, settings);
        movements = new TrainMovements(all, situation);
        pending = new ArrayList<>(situation.updates());
    }

    /** Queues an update for the first cycle at or after the time at which it becomes known. */
    public void report(Update update) {
        pending.add(update);
    }

    @Override
    public boolean isOver() {
        return pending.stream().noneMatch(Update.ExtraTrain.class::isInstance) && movements.isOver();
    }

    @Override
    public void interrupt() {
        planner.interrupt();
    }

    /** Until the first cycle, trains have run as in the timetable. */
    @Override
    public PlannedCycle cycle(int timeS) {
        if (movements.nowS() == Constraints.NO_TIME) {
            movements.startFromTimetable(timeS);
        }
        movements.advanceTo(timeS);
        List<Update> known = pending.stream()
                .filter(update -> update.knownS() <= timeS)
                .sorted(Comparator.comparingInt(Update::knownS))
                .toList();
        List<Update> risky = known.stream()
                .filter(this::mayBeImpossible)
                .sorted(Comparator.comparingInt(pending::indexOf))
                .toList();
        List<Update> tried = oneAtATime ? risky.stream().limit(1).toList() : risky;
        Function<List<Update>, PlannedCycle> taking = some -> solve(
                known.stream()
                        .filter(update -> !risky.contains(update) || some.contains(update))
                        .toList(),
                risky.stream().filter(update -> !some.contains(update)).toList());
        try {
            PlannedCycle cycle = taking.apply(tried);
            oneAtATime = !cycle.postponed().isEmpty();
            return cycle;
        } catch (NoPlanException e) {
            if (tried.isEmpty()) {
                throw e;
            }
            // One of them is impossible. From now on they are tried singly, these last, so that none holds up the rest.
            oneAtATime = true;
            pending.removeAll(tried);
            pending.addAll(tried);
            return taking.apply(List.of());
        }
    }

    /**
     * Plans the last cycle again with a decision on one of its orders.
     *
     * @throws NoPlanException if no plan obeys it; the decision is then forgotten
     */
    public PlannedCycle decide(OrderBook.Decision decision) {
        return solve(List.of(new Update.Decision(movements.nowS(), decision)), List.of());
    }

    @Override
    public RealisedRun realised() {
        return movements.realised();
    }

    private boolean mayBeImpossible(Update update) {
        TrafficState traffic = movements.traffic();
        return update instanceof Update.Works
                || update instanceof Update.Decision
                || (update instanceof Update.Reinstatement back && traffic.isTied(back.train()))
                || (update instanceof Update.Report report
                        && (traffic.constraints(report.train()).state().isInside()
                                || !report.tracks().isEmpty()
                                || traffic.isTied(report.train())
                                || traffic.turnarounds().stream().anyMatch(turn -> turn.leaving() == report.train())));
    }

    private PlannedCycle solve(List<Update> updates, List<Update> postponed) {
        var next = new TrainMovements(movements);
        TrafficState traffic = next.traffic();
        List<String> notes = new ArrayList<>();
        // The last bounds hold only if no plan has become possible that was not, as after a mere increase of delay.
        // Under a limit on routes they never do, since a train that has moved on gets routes that it did not have.
        // Nor do they under prices and decisions, which fall away as orders are carried out.
        boolean boundsHold =
                settings.routeLimit() == Settings.UNLIMITED && traffic.orders().isNeutral();
        for (Update each : updates) {
            boundsHold &= each instanceof Update.Report report
                    && report.equals(Update.Report.ofDelay(
                            report.knownS(), report.train(), report.delayS().orElse(-1)))
                    && traffic.constraints(report.train()).departuresS().isEmpty()
                    && report.delayS().orElseThrow() >= traffic.entryDelayS(report.train());
            (each instanceof Update.Works works ? movements.afterTrappedTrains(works, notes) : Stream.of(each))
                    .forEach(traffic::apply);
        }
        ScenarioFormulation formulation = next.formulation(windowS);
        formulation.ties().requireAsBooked();
        double limitS = settings.timeLimitS() * (updates.isEmpty() && begun ? QUIET_SHARE : 1);
        PlannedCycle cycle = planner.plan(next, formulation, limitS, boundsHold).after(updates, postponed, notes);
        movements = next;
        pending.removeAll(updates);
        begun = true;
        return cycle;
    }
}
