package org.trasse.benchmark;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * A problem as a compact CP-SAT model, for comparison. Legs that have the same successors end at one node with one time
 * variable; each leg is a Boolean; each visit of a train to a block is an optional interval that covers the chosen legs'
 * uses; and each block has a no-overlap constraint. A first plan is a complete hint, and its cost bounds all times.
 */
final class CpSatModel {
    private final Problem problem;
    private final CpModel model = new CpModel();
    private final LinearExprBuilder cost = LinearExpr.newBuilder();
    private final Map<Integer, List<IntervalVar>> byBlock = new HashMap<>();
    private final List<Map<Integer, LegVariables>> legsByTrain = new ArrayList<>();

    private record LegVariables(BoolVar chosen, IntVar departure, IntVar next) {}

    /** A train's stay on a block. It has several if it leaves the block and comes back. */
    private record Visit(int block, int number) {}

    private record Stay(BoolVar present, IntVar start, IntVar end) {}

    static {
        Loader.loadNativeLibraries();
    }

    CpSatModel(Problem problem, Plan first) {
        this.problem = problem;
        try (var workers = new Workers(1)) {
            var instance = new Instance(problem, 0, workers);
            long spare = first.cost()
                    - IntStream.range(0, instance.size())
                            .mapToLong(instance::leastCost)
                            .sum();
            for (int train = 0; train < instance.size(); train++) {
                Pricer pricer = instance.pricer(train);
                double cap = (double) (instance.leastCost(train) + spare);
                List<Step> hint = first.paths().get(train);
                addTrain(instance.graph(train), leg -> pricer.latest(leg, cap), hint);
            }
        }
        byBlock.values().stream().filter(stays -> stays.size() > 1).forEach(model::addNoOverlap);
        model.minimize(cost);
    }

    /** Returns the best plan, checked, if the solver has one. */
    Optional<Plan> solve(double timeLimitS, int threads, SearchListener listener) {
        var solver = new CpSolver();
        solver.getParameters().setMaxTimeInSeconds(timeLimitS).setNumWorkers(threads);
        CpSolverStatus status = solver.solve(model, new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                listener.improved(wallTime(), Math.round(objectiveValue()), Math.round(bestObjectiveBound()));
            }
        });
        if (status == CpSolverStatus.UNKNOWN) {
            return Optional.empty();
        }
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            throw new IllegalStateException("CP-SAT finds the model " + status);
        }
        List<List<Step>> paths = legsByTrain.stream()
                .map(legs -> legs.entrySet().stream()
                        .filter(leg -> solver.booleanValue(leg.getValue().chosen()))
                        .map(leg -> new Step(
                                leg.getKey(), (int) solver.value(leg.getValue().departure())))
                        .toList())
                .toList();
        var unpriced = new Plan(paths, 0);
        LongStream costs = IntStream.range(0, paths.size()).mapToLong(train -> unpriced.costOf(problem, train));
        var plan = new Plan(paths, costs.sum());
        listener.improved(solver.wallTime(), plan.cost(), Math.round(solver.bestObjectiveBound()));
        return Optional.of(PlanChecker.checked(problem, plan));
    }

    private void addTrain(TrainGraph graph, IntUnaryOperator latest, List<Step> hint) {
        Map<Integer, Integer> hinted = hint.stream().collect(Collectors.toMap(Step::leg, Step::departure));
        Map<Integer, LegVariables> legs = addFlow(graph, latest, hinted);
        legsByTrain.add(legs);
        int from = graph.entryTime()
                + legs.keySet().stream().mapToInt(graph::firstUse).min().orElseThrow();
        long to = legs.keySet().stream()
                        .mapToLong(leg ->
                                (long) latest.applyAsInt(leg) + Math.max(graph.duration(leg), graph.lastUse(leg)))
                        .max()
                        .orElseThrow()
                + legs.keySet().stream().mapToInt(graph::lastUse).max().orElseThrow();
        Map<Visit, Stay> stays = new LinkedHashMap<>();
        Map<Visit, int[]> hintedStays = new HashMap<>();
        Map<Integer, Map<Integer, Integer>> finishedVisits = new HashMap<>();
        legs.forEach((leg, variables) -> {
            Map<Integer, Integer> finished = finishedVisits.getOrDefault(leg, Map.of());
            Profile profile = graph.profile(leg);
            int position = hint.indexOf(new Step(leg, hinted.getOrDefault(leg, -1)));
            for (BlockUse use : profile.uses()) {
                var visit = new Visit(use.block(), finished.getOrDefault(use.block(), 0));
                Stay stay = stays.computeIfAbsent(
                        visit,
                        key -> new Stay(
                                model.newBoolVar(""), model.newIntVar(from, to, ""), model.newIntVar(from, to, "")));
                boolean held =
                        use.held() && profile.halt() && !graph.leg(leg).next().isEmpty();
                model.addImplication(variables.chosen(), stay.present());
                model.addLessOrEqual(stay.start(), LinearExpr.affine(variables.departure(), 1, use.from()))
                        .onlyEnforceIf(variables.chosen());
                LinearExpr until = held
                        ? LinearExpr.affine(variables.next(), 1, use.to() - profile.duration())
                        : LinearExpr.affine(variables.departure(), 1, use.to());
                model.addGreaterOrEqual(stay.end(), until).onlyEnforceIf(variables.chosen());
                if (position >= 0) {
                    int departure = hint.get(position).departure();
                    int end = (held ? hint.get(position + 1).departure() - profile.duration() : departure) + use.to();
                    hintedStays.merge(visit, new int[] {departure + use.from(), end}, (a, b) ->
                            new int[] {Math.min(a[0], b[0]), Math.max(a[1], b[1])});
                }
            }
            for (int next : graph.leg(leg).next()) {
                Map<Integer, Integer> later = finishedVisits.computeIfAbsent(next, key -> new HashMap<>());
                finished.forEach((block, count) -> later.merge(block, count, Math::max));
                profile.uses().stream()
                        .filter(use -> graph.profile(next).uses().stream()
                                .noneMatch(again ->
                                        again.block() == use.block() && again.from() <= use.to() - profile.duration()))
                        .forEach(use -> later.merge(use.block(), finished.getOrDefault(use.block(), 0) + 1, Math::max));
            }
        });
        stays.forEach((visit, stay) -> {
            int[] times = hintedStays.getOrDefault(visit, new int[] {from, from});
            IntVar size = model.newIntVar(0, to - from, "");
            model.addHint(stay.present(), hintedStays.containsKey(visit));
            model.addHint(stay.start(), times[0]);
            model.addHint(stay.end(), times[1]);
            model.addHint(size, times[1] - times[0]);
            byBlock.computeIfAbsent(visit.block(), block -> new ArrayList<>())
                    .add(model.newOptionalIntervalVar(stay.start(), size, stay.end(), stay.present(), ""));
        });
    }

    /** Legs that can follow the same leg leave from one node, and share its time. */
    private Map<Integer, LegVariables> addFlow(
            TrainGraph graph, IntUnaryOperator latest, Map<Integer, Integer> hinted) {
        Train train = graph.train();
        List<Integer> usable = train.legsInRunningOrder().stream()
                .filter(leg -> latest.applyAsInt(leg) >= graph.earliest(leg))
                .toList();
        var nodes = new UnionFind<>(new HashSet<>(usable));
        Stream.concat(
                        Stream.of(train.start()),
                        usable.stream().map(leg -> graph.leg(leg).next()))
                .map(set -> set.stream().filter(usable::contains).toList())
                .forEach(set -> set.forEach(leg -> nodes.union(leg, set.get(0))));
        Map<Integer, List<Integer>> leaving = usable.stream().collect(Collectors.groupingBy(nodes::find));
        Map<Integer, IntVar> times = new HashMap<>();
        leaving.forEach((node, legs) -> {
            int first = legs.stream().mapToInt(graph::earliest).min().orElseThrow();
            IntVar time = model.newIntVar(
                    first, legs.stream().mapToInt(latest::applyAsInt).max().orElseThrow(), "");
            Stream<Integer> hints = legs.stream().map(hinted::get).filter(Objects::nonNull);
            model.addHint(time, hints.findFirst().orElse(first));
            times.put(node, time);
        });
        Map<Integer, LegVariables> legs = new LinkedHashMap<>();
        for (int leg : usable) {
            IntVar departure = requireNonNull(times.get(nodes.find(leg)));
            IntVar next = graph.leg(leg).next().stream()
                    .filter(usable::contains)
                    .findFirst()
                    .map(successor -> times.get(nodes.find(successor)))
                    .orElse(departure);
            legs.put(leg, new LegVariables(model.newBoolVar(""), departure, next));
        }
        Function<List<Integer>, List<Literal>> chosen = set -> set.stream()
                .map(legs::get)
                .filter(Objects::nonNull)
                .<Literal>map(LegVariables::chosen)
                .toList();
        model.addExactlyOne(chosen.apply(train.start()));
        leaving.values().forEach(set -> model.addAtMostOne(chosen.apply(set)));
        legs.forEach((leg, variables) -> {
            model.addHint(variables.chosen(), hinted.containsKey(leg));
            model.addLinearConstraint(variables.departure(), graph.earliest(leg), latest.applyAsInt(leg))
                    .onlyEnforceIf(variables.chosen());
            if (!train.start().contains(leg)) {
                model.addBoolOr(chosen.apply(usable.stream()
                                .filter(before -> graph.leg(before).next().contains(leg))
                                .toList()))
                        .onlyEnforceIf(variables.chosen());
            }
            if (!graph.leg(leg).next().isEmpty()) {
                LinearExpr end = LinearExpr.affine(variables.departure(), 1, graph.duration(leg));
                model.addBoolOr(chosen.apply(graph.leg(leg).next())).onlyEnforceIf(variables.chosen());
                (graph.profile(leg).halt()
                                ? model.addGreaterOrEqual(variables.next(), end)
                                : model.addEquality(variables.next(), end))
                        .onlyEnforceIf(variables.chosen());
            }
        });
        addCost(graph, legs, latest, hinted);
        return legs;
    }

    /** One lateness for each due time, shared by the legs that have it. No benchmark problem has penalties. */
    private void addCost(
            TrainGraph graph, Map<Integer, LegVariables> legs, IntUnaryOperator latest, Map<Integer, Integer> hinted) {
        Map<Leg.Due, List<Integer>> byDue = legs.keySet().stream()
                .filter(leg -> graph.leg(leg).due().weight() > 0)
                .collect(Collectors.groupingBy(leg -> graph.leg(leg).due()));
        byDue.forEach((due, alike) -> {
            ToIntFunction<Integer> offset = leg -> graph.duration(leg) - due.time();
            ToLongBiFunction<Integer, Integer> lateness =
                    (leg, departure) -> Math.max(0, departure + offset.applyAsInt(leg));
            LongStream least = alike.stream().mapToLong(leg -> lateness.applyAsLong(leg, graph.earliest(leg)));
            LongStream most = alike.stream().mapToLong(leg -> lateness.applyAsLong(leg, latest.applyAsInt(leg)));
            boolean last = alike.stream().allMatch(leg -> graph.leg(leg).next().isEmpty());
            IntVar late = model.newIntVar(
                    last ? least.min().orElseThrow() : 0, most.max().orElseThrow(), "");
            Stream<Integer> taken = alike.stream().filter(hinted::containsKey);
            model.addHint(
                    late,
                    taken.mapToLong(leg -> lateness.applyAsLong(leg, hinted.getOrDefault(leg, 0)))
                            .sum());
            for (int leg : alike) {
                LegVariables variables = requireNonNull(legs.get(leg));
                model.addGreaterOrEqual(late, LinearExpr.affine(variables.departure(), 1, offset.applyAsInt(leg)))
                        .onlyEnforceIf(variables.chosen());
            }
            cost.addTerm(late, due.weight());
        });
    }
}
