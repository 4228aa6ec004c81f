package org.trasse.usecase.dispatch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.deviation.ClosedLoop;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.horizon.Horizon;
import org.trasse.dispatch.horizon.OrderChanges;
import org.trasse.dispatch.horizon.PlannedCycle;
import org.trasse.dispatch.horizon.RealisedRun;
import org.trasse.dispatch.horizon.RollingHorizon;
import org.trasse.dispatch.orders.Comparisons;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.OrderCounts;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.Leg;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Disturbance;
import org.trasse.model.situation.Update;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.AreaRef;
import org.trasse.usecase.area.Preparation;

/** Moves a rolling horizon through a timetable, and compares it with first come, first served. It serves one replay. */
public final class Replay {
    private final Workspace workspace;
    private final Request request;
    private final OrderChanges changes = new OrderChanges();
    private final Set<String> noted = new HashSet<>();
    private volatile boolean interrupted;

    /**
     * What to replay.
     *
     * @param deviations null if the trains follow each plan to the second
     * @param noticeS how long before a train is due in its drawn delay becomes known
     * @param from the time of the first cycle; null for the situation's current time, or else just before the first train
     * @param to the latest time for a cycle; null to go on until the last train has left
     */
    public record Request(
            AreaRef area,
            @Nullable Path situation,
            @Nullable Disturbance disturbance,
            @Nullable Deviations deviations,
            int noticeS,
            int windowS,
            int cycleS,
            @Nullable String from,
            @Nullable String to,
            Prices prices,
            Settings settings) {}

    /** Is told of each cycle as soon as it is stored. The updates refer to the trains of {@code set}. */
    public interface Listener {
        void cycle(ProfileSet set, Cycle cycle);
    }

    /**
     * The figures of one cycle.
     *
     * @param number counted from 0
     * @param replanned how many trains got another path than they had
     * @param postponed the updates that are known, but cannot take effect yet
     */
    public record Cycle(
            int number,
            int run,
            int timeS,
            int trains,
            int replanned,
            int orders,
            long cost,
            long lowerBound,
            boolean optimal,
            double seconds,
            List<Update> updates,
            List<Update> postponed) {}

    /**
     * The movements of all cycles, joined and stored as one run.
     *
     * @param delayS its cost without the price of changing the service
     */
    public record Realised(int run, int trains, long cost, long delayS) {
        public long servicePriceS() {
            return cost - delayS;
        }
    }

    /**
     * What came of it.
     *
     * @param fcfs missing if first come, first served got stuck or was interrupted
     * @param baselinesS the delay of the same trains under each rule that does not deadlock, with all news known from the start
     */
    public record Result(
            String area,
            List<Cycle> cycles,
            Realised realised,
            Optional<Realised> fcfs,
            Map<Baseline, Long> baselinesS,
            OrderCounts orders,
            Optional<Deviations.Counts> deviations) {}

    public Replay(Workspace workspace, Request request) {
        this.workspace = workspace;
        this.request = request;
    }

    public Result run(Listener listener) {
        Settings settings = request.settings();
        LiveArea area = load();
        Scenario all = area.all();
        int nowS = area.situation().nowS();
        int usualStartS = nowS != Constraints.NO_TIME ? nowS : Math.floorDiv(all.firstS() - 1, 60) * 60;
        int fromS = request.from() == null ? usualStartS : SituationFile.time(all, request.from(), "--from");
        int toS = request.to() == null ? Leg.NEVER : SituationFile.time(all, request.to(), "--to");
        if (toS < fromS) {
            throw new InputException("--to is " + request.to() + ", but must be no earlier than "
                    + all.set().clock().text(fromS) + ".");
        }
        area.requireNoPositions();
        var stored = new StoredCycles(workspace.database().runs(), settings, request.disturbance());
        Optional<ClosedLoop> loop = Optional.ofNullable(request.deviations())
                .map(deviations -> new ClosedLoop(
                        all,
                        area.conflicts(),
                        area.situation(),
                        deviations,
                        settings,
                        request.windowS(),
                        request.noticeS()));
        Horizon horizon = loop.isPresent()
                ? loop.get()
                : new RollingHorizon(all, area.conflicts(), area.situation(), settings, request.windowS());
        workspace.feedback().onInterrupt(() -> {
            interrupted = true;
            horizon.interrupt();
        });
        List<Cycle> cycles = new ArrayList<>();
        int timeS = fromS;
        do {
            Cycle cycle = cycle(horizon, stored, cycles.size(), timeS);
            cycles.add(cycle);
            listener.cycle(all.set(), cycle);
            timeS += request.cycleS();
        } while (timeS <= toS && !interrupted && !horizon.isOver());
        double seconds = cycles.stream().mapToDouble(Cycle::seconds).sum();
        RealisedRun joined = horizon.realised();
        Realised realised = stored.store(joined, settings, seconds);
        Optional<Realised> fcfs = settings.method() == Method.FCFS
                ? Optional.of(realised)
                : loop.isPresent()
                        ? firstComeFirstServed(stored, area, joined.formulation())
                        : firstComeFirstServed(stored, area, fromS, timeS, horizon.isOver());
        return new Result(
                all.set().area(),
                cycles,
                realised,
                fcfs,
                Comparisons.baselinesS(joined.formulation()),
                changes.counts(),
                loop.map(ClosedLoop::counts));
    }

    private LiveArea load() {
        SituationFile file = request.situation() == null ? null : SituationFile.read(request.situation());
        int id = new Preparation(workspace)
                .profileSet(request.area(), request.settings().threads());
        LiveArea area = LiveArea.load(workspace, id, file).pricedAt(request.prices());
        area.warnings().forEach(workspace.feedback()::warn);
        return request.disturbance() == null
                ? area
                : area.disturbed(
                        request.disturbance(),
                        area.all().trainNumbers().subList(0, area.all().trainCount()),
                        OptionalInt.of(request.noticeS()));
    }

    private Cycle cycle(Horizon horizon, StoredCycles stored, int number, int timeS) {
        long begun = System.nanoTime();
        PlannedCycle cycle = horizon.cycle(timeS);
        int run = stored.store(cycle);
        changes.note(cycle);
        cycle.notes().stream().filter(noted::add).forEach(workspace.feedback()::warn);
        Solution solution = cycle.solution();
        return new Cycle(
                number,
                run,
                timeS,
                cycle.input().trainCount(),
                cycle.replanned(),
                cycle.given().size(),
                solution.plan().cost(),
                solution.lowerBound(),
                solution.optimal(),
                (System.nanoTime() - begun) / 1e9,
                cycle.updates(),
                cycle.postponed());
    }

    /** That rule gives no orders for trains to ignore, so it places them all at once, with every delay known. */
    private Optional<Realised> firstComeFirstServed(StoredCycles stored, LiveArea area, ScenarioFormulation whole) {
        try {
            Solution found = whole.stored(new Optimizer(fcfsSettings())
                    .solve(
                            RouteLimit.of(
                                            whole.input(),
                                            whole.problem(),
                                            request.settings().routeLimit(),
                                            List.of())
                                    .apply(whole.problem()),
                            whole.conflicts(area.conflicts()),
                            SearchListener.NONE));
            return Optional.of(stored.store(new RealisedRun(whole, found.plan()), fcfsSettings(), found.seconds()));
        } catch (NoPlanException e) {
            workspace.feedback().note("First come, first served got stuck: " + e.getMessage());
            return Optional.empty();
        }
    }

    private Settings fcfsSettings() {
        Settings settings = request.settings();
        return Settings.of(Method.FCFS, settings.timeLimitS(), settings.threads())
                .withRouteLimit(settings.routeLimit());
    }

    /** Runs the same cycles under the same disturbances. Only their joined movements are stored. */
    private Optional<Realised> firstComeFirstServed(
            StoredCycles stored, LiveArea area, int fromS, int endS, boolean toTheEnd) {
        Settings fcfs = fcfsSettings();
        var horizon = new RollingHorizon(
                area.all(), area.conflicts(), area.situation().withoutOrders(), fcfs, request.windowS());

        int cycleS = request.cycleS();
        long begun = System.nanoTime();
        try (Progress.Task task =
                workspace.feedback().begin("The same under first come, first served", (endS - fromS) / cycleS)) {
            for (int timeS = fromS; timeS < endS || (toTheEnd && !horizon.isOver()); timeS += cycleS) {
                if (interrupted) {
                    return Optional.empty();
                }
                horizon.cycle(timeS);
                task.advance();
            }
        } catch (NoPlanException e) {
            workspace.feedback().note("First come, first served got stuck: " + e.getMessage());
            return Optional.empty();
        }
        return Optional.of(stored.store(horizon.realised(), fcfs, (System.nanoTime() - begun) / 1e9));
    }
}
