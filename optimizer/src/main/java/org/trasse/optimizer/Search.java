package org.trasse.optimizer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.heuristics.Repair;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.CommitmentConflictException;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.instance.Passengers;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.paper.PaperMethod;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.search.FirstPlan;
import org.trasse.optimizer.internal.search.GroupState;
import org.trasse.optimizer.internal.search.Incumbent;
import org.trasse.optimizer.internal.search.PmcCg;
import org.trasse.optimizer.internal.search.SearchContext;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;

/** One search: it prepares the problem, finds a first plan, runs the chosen method and reads off the result. */
final class Search {
    private final Settings settings;
    private final SearchContext context;
    private final Incumbent incumbent;

    private final Deadline deadline;
    private final Problem problem;
    private final TickScale ticks;

    private final Instance plain;
    private final @Nullable Passengers passengers;
    private final Instance instance;
    private volatile @Nullable List<TrainPath> unchanged;

    /** @throws CommitmentConflictException if the trains' commitments alone rule out every plan */
    Search(
            Problem problem,
            ConflictTable conflicts,
            Backend backend,
            Incumbent incumbent,
            Workers workers,
            Deadline deadline) {
        settings = incumbent.settings();
        this.incumbent = incumbent;
        this.deadline = deadline;
        this.problem = problem;
        plain = new Instance(TickScale.linear(problem), Pricer.TIE_BREAK, workers);
        passengers = problem.connections().isEmpty() ? null : new Passengers(plain);
        instance = passengers == null ? plain : new Instance(passengers.problem(), Pricer.TIE_BREAK, workers);
        ticks = new TickScale(problem, instance);
        incumbent.countIn(ticks);
        ConflictTable extended = passengers == null
                ? conflicts
                : conflicts.extendedTo(instance.problem(), problem.profiles().size());
        context = new SearchContext(instance, ticks, extended, backend, incumbent, workers, deadline);
    }

    /** {@code impossible} is told of a proof that there is no plan. */
    void run(WarmStart start, Consumer<NoPlanException> impossible) {
        List<GroupState> known = start.bounds().stream()
                .filter(group -> group.bound()
                        > group.trains().stream().mapToLong(instance::leastCost).sum())
                .map(group -> new GroupState(group.trains(), group.bound()))
                .toList();
        Set<Integer> grouped =
                known.stream().flatMap(group -> group.trains().stream()).collect(Collectors.toSet());
        Stream<GroupState> singles = IntStream.range(0, instance.size())
                .filter(train -> !grouped.contains(train))
                .mapToObj(train -> new GroupState(List.of(train), instance.leastCost(train)));
        incumbent.raiseBound(Stream.concat(known.stream(), singles).toList());
        findFirstPlan(start, proof -> impossible.accept(ticks.inSeconds(proof)));
        if (incumbent.hasPlan() && !deadline.passed()) {
            switch (settings.method()) {
                case PMC_CG -> new PmcCg(context, train -> pathsOf(train, start)).run(known);
                case PAPER -> new PaperMethod(context).run();
                case FCFS -> deadline.endNow();
            }
        }
    }

    /** The best plan, with each train moved to its preferred path unless the warm start's plan was kept. */
    Plan bestPlan(BooleanSupplier mayGoOn) {
        List<TrainPath> paths = incumbent.paths();
        if (settings.method() == Method.PMC_CG && !paths.equals(unchanged)) {
            Schedule schedule = Schedule.of(instance, paths);
            schedule.improveEachTrain(mayGoOn);
            paths = schedule.paths();
        }
        List<TrainPath> ofTrains = paths.subList(0, plain.size());
        return Plan.of(problem, ofTrains.stream().map(this::steps).toList());
    }

    /** The statistics of the search, without the blocks that only model connections. */
    SearchStatistics statistics() {
        SearchStatistics all = incumbent
                .statistics()
                .orElseGet(() -> incumbent.groups().stream()
                        .map(GroupState::statistics)
                        .reduce(GroupState.unsearched(0), SearchStatistics::plus));
        Map<Integer, Double> prices = new HashMap<>(all.blockPrices());
        prices.replaceAll((block, price) -> price / ticks.perSecond());
        prices.keySet().removeIf(block -> block >= plain.blocks());
        boolean provenWhole = settings.method() == Method.PAPER || incumbent.cost() == incumbent.lowerBound();
        return new SearchStatistics(
                all.paths(), all.cliques(), all.meanCliqueSize(), all.integral() && provenWhole, prices);
    }

    /** What a later search can take over. Groups with passengers are left out, since their numbers will differ. */
    WarmStart remainder(Plan plan) {
        List<GroupState> groups = incumbent.groups().stream()
                .filter(group -> group.trains().size() > 1 && Collections.max(group.trains()) < plain.size())
                .toList();
        List<List<List<Step>>> paths = Stream.<List<List<Step>>>generate(ArrayList::new)
                .limit(plain.size())
                .toList();
        groups.forEach(
                group -> group.paths().forEach(path -> paths.get(path.train()).add(steps(path))));
        var bounds = groups.stream().map(group -> new WarmStart.GroupBound(group.trains(), group.bound()));
        return new WarmStart(plan.paths(), paths, bounds.toList());
    }

    private void findFirstPlan(WarmStart start, Consumer<NoPlanException> impossible) {
        Optional<List<TrainPath>> fcfs = FirstComeFirstServed.schedule(plain).map(Schedule::paths);
        fcfs.ifPresent(paths -> incumbent.noteFcfs(
                Plan.of(problem, paths.stream().map(TrainPath::steps).toList())));
        boolean warm = !start.plan().isEmpty();
        if (fcfs.isEmpty() && settings.method() == Method.FCFS && !warm) {
            throw new NoPlanException(
                    "First come, first served shuts out a train that is under way or has a latest time."
                            + " A plan may still exist; --method pmc-cg finds one or proves that there is none.");
        }
        List<TrainPath> wanted = IntStream.range(0, start.plan().size())
                .mapToObj(train -> plain.path(train, start.plan().get(train)))
                .flatMap(Optional::stream)
                .toList();
        Optional<List<TrainPath>> own = Optional.empty();
        if (fcfs.isEmpty()) {
            own = new FirstPlan(plain, context.conflicts(), context.backend(), deadline, impossible).find(wanted);
        } else if (warm && settings.method() != Method.FCFS) {
            var schedule = new Schedule(plain);
            schedule.changeTo(wanted);
            own = Optional.of(schedule)
                    .filter(all -> new Repair(plain, all).complete(deadline))
                    .map(Schedule::paths);
        }
        // An offer may end the search, so only the cheaper plan is offered. In a tie the warm start's plan wins.
        List<List<TrainPath>> plans = Stream.of(own, fcfs)
                .flatMap(Optional::stream)
                .map(this::withPassengers)
                .toList();
        long hinted = start.plan().stream().filter(path -> !path.isEmpty()).count();
        if (warm && own.isPresent() && wanted.size() == hinted && own.get().containsAll(wanted)) {
            unchanged = plans.get(0);
        }
        plans.stream().min(Comparator.comparingLong(TrainPath::totalCost)).ifPresent(incumbent::offer);
    }

    private List<TrainPath> withPassengers(List<TrainPath> paths) {
        if (passengers == null) {
            return paths;
        }
        var schedule = new Schedule(instance);
        for (TrainPath path : paths) {
            schedule.add(TrainPath.of(instance.graph(path.train()), passengers.expand(path.train(), path.steps())));
        }
        IntStream.range(plain.size(), instance.size())
                .forEach(train -> schedule.insert(train, Double.POSITIVE_INFINITY));
        return schedule.paths();
    }

    private List<TrainPath> pathsOf(int train, WarmStart start) {
        List<List<Step>> known = train < start.paths().size() ? start.paths().get(train) : List.of();
        return known.stream()
                .filter(steps -> plain.graph(train).allows(steps))
                .map(steps -> passengers == null ? steps : passengers.expand(train, steps))
                .flatMap(steps -> instance.path(train, steps).stream())
                .toList();
    }

    private List<Step> steps(TrainPath path) {
        return passengers == null ? path.steps() : passengers.reduce(path.train(), path.steps());
    }
}
