package org.trasse.usecase.dispatch;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.Forecast;
import org.trasse.dispatch.formulation.Formulation;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.state.Snapshot;
import org.trasse.importer.DecisionRequest;
import org.trasse.importer.DispatchRequest;
import org.trasse.importer.SituationFile;
import org.trasse.model.InputException;
import org.trasse.model.history.StoredRun;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Disturbance;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.WarmStart;
import org.trasse.usecase.Feedback;
import org.trasse.usecase.ProfileSets;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.area.Preparation;

/** Dispatches the trains of a profile set once, or only detects the conflicts that dispatching would have to resolve. */
public final class Dispatch {
    private static final int WARNINGS_SHOWN = 10;

    private final Workspace workspace;

    /** The trains that were asked for, and the conflicts among them if nobody acts. */
    public record Conflicts(RunInput input, List<Conflict> conflicts) {}

    /** A request that has been checked, and can be run later and on another thread. */
    public interface Accepted {
        StoredRun run(Feedback feedback);
    }

    /** A request whose profile set is known and whose situation file has been parsed. */
    private record Resolved(
            int profileSetId,
            OptionalInt trains,
            @Nullable Disturbance disturbance,
            @Nullable SituationFile situation) {}

    public Dispatch(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Finds a plan, checks it and stores the run. */
    public StoredRun run(ScenarioRequest request, OrderRequest orders, Settings settings) {
        // The optimizer is made first, because it loads its native solver while the profiles are read.
        var optimizer = new Optimizer(settings);
        return run(resolve(request, settings.threads()), orders, settings, optimizer);
    }

    /** Checks a request in the JSON form of the web API, whose time limit may be at most {@code longestS}. */
    public Accepted accept(String json, double longestS, int threads) {
        DispatchRequest request = DispatchRequest.read(json, longestS, threads);
        int id = workspace.profileSets().latestOf(request.area());
        var resolved = new Resolved(id, request.trains(), request.disturbance(), request.situation());
        return feedback -> new Dispatch(workspace.with(feedback))
                .run(
                        resolved,
                        new OrderRequest(request.prices(), request.noise()),
                        request.settings(),
                        new Optimizer(request.settings()));
    }

    /** Checks a request to accept or refuse an order of a run. The run is then made again, with this decision added to its own. */
    public Accepted decide(StoredRun run, String json, double longestS, int threads) {
        Advice advice = run.advice();
        if (advice == null || advice.orders().isEmpty()) {
            throw new InputException("Run " + run.id() + " has no orders, so there is nothing to accept or refuse.");
        }
        DecisionRequest request = DecisionRequest.read(json, advice.orders().size());
        var decision =
                new OrderBook.Decision(advice.orders().get(request.order() - 1).order(), request.accepted());
        Scenario before = run.input().railway().orElseThrow();
        Constraints constraints = before.constraints()
                .unsettled()
                .with(before.constraints().orders().with(decision));
        Settings settings = Settings.of(Method.PMC_CG, Math.min(DispatchRequest.USUAL_LIMIT_S, longestS), threads)
                .withRouteLimit(run.routeLimit());
        return feedback -> {
            ProfileSets.Loaded loaded = workspace.profileSets().load(before.profileSetId(), before.trainNumbers());
            var formulation = new ScenarioFormulation(
                    loaded.scenario().delayedBy(before.entryDelaysS()).under(constraints));
            return new Solving(workspace.with(feedback), settings, new Optimizer(settings), false)
                    .run(
                            formulation,
                            loaded.conflicts(),
                            WarmStart.of(formulation.ofProblem(run.solution().plan())),
                            null,
                            before.profileSetId());
        };
    }

    /** Starts to load the native solver, so that no request need wait for it. The result waits until it is loaded. */
    public static Runnable preloadSolver() {
        return new Optimizer(Settings.of(Method.PMC_CG, 1, 1))::loaded;
    }

    /** Every train keeps its reference path, as late as it is. Nothing is optimized, and no run is stored. */
    public Conflicts conflicts(ScenarioRequest request) {
        RunInput input = load(resolve(request, 1)).input();
        Problem problem = Formulation.of(input).plainProblem();
        return new Conflicts(input, Conflict.among(input, problem, Forecast.paths(problem)));
    }

    private Resolved resolve(ScenarioRequest request, int threads) {
        SituationFile file = request.situation() == null ? null : SituationFile.read(request.situation());
        int id = new Preparation(workspace).profileSet(request.area(), threads);
        return new Resolved(id, request.trains(), request.disturbance(), file);
    }

    private StoredRun run(Resolved request, OrderRequest orders, Settings settings, Optimizer optimizer) {
        ProfileSets sets = workspace.profileSets();
        int id = request.profileSetId();
        if (!orders.equals(OrderRequest.PLAIN)) {
            sets.requireRailway(id);
        }
        ProfileSets.Loaded loaded = load(request);
        RunInput input =
                orders.prices().isEmpty() ? loaded.input() : loaded.scenario().pricedAt(orders.prices());
        boolean someTrains = request.trains().isPresent()
                && sets.trains(id, request.trains()).size() < sets.trains(id).size();
        if (someTrains || request.disturbance() != null || settings.routeLimit() != Settings.UNLIMITED) {
            sets.requireAlterable(input.profileSetId());
        }
        Formulation formulation = Formulation.of(input);
        return new Solving(workspace, settings, optimizer, orders.noise())
                .run(
                        formulation,
                        loaded.conflicts(),
                        formulation.warmStart(settings.method()),
                        request.disturbance(),
                        id);
    }

    /** Loads the trains that are asked for, and puts them into their situation. */
    private ProfileSets.Loaded load(Resolved request) {
        int id = request.profileSetId();
        List<Integer> trains = workspace.profileSets().trains(id, request.trains(), workspace.feedback());
        Disturbance disturbance = request.disturbance();
        if (request.situation() == null) {
            ProfileSets.Loaded onTime = workspace.profileSets().load(id, trains);
            return disturbance == null
                    ? onTime
                    : new ProfileSets.Loaded(
                            onTime.input().delayedBy(disturbance.draw(trains.size())), onTime.conflicts());
        }
        LiveArea area = LiveArea.load(workspace, id, request.situation());
        Snapshot snapshot = (disturbance == null ? area : area.disturbed(disturbance, trains, OptionalInt.empty()))
                .snapshot(trains);
        if (snapshot.scenario().trainNumbers().isEmpty()) {
            throw new InputException("In this situation no train is left to dispatch. The timetable ends at "
                    + area.all().set().clock().text(area.all().lastS()) + "; check 'now' and the cancellations.");
        }
        List<String> warnings = Stream.concat(area.warnings().stream(), snapshot.notes().stream())
                .toList();
        workspace.feedback().warn(warnings, WARNINGS_SHOWN, "give the positions of late trains to avoid most");
        return new ProfileSets.Loaded(snapshot.scenario(), area.conflicts());
    }
}
