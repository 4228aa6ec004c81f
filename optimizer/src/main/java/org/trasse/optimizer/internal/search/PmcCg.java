package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.alg.util.UnionFind;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * The default method. It starts with each train in a group of its own and repeats:
 *
 * <ol>
 *   <li>combine the groups' best paths into a plan;
 *   <li>merge the groups whose paths conflict;
 *   <li>in each unsolved group, generate paths and cliques, branch, and solve the integer master.
 * </ol>
 *
 * The groups' bounds add up to the lower bound. Once all are solved and none conflict, it equals the plan's cost.
 * Meanwhile simulated annealing improves the plan, and if the gap stays open, a {@link SecondBound} is proven.
 */
public final class PmcCg {
    private static final int FIRST_ANNEALING_STEPS_PER_TRAIN = 2;

    private final SearchContext context;
    private final Instance instance;
    private final Incumbent incumbent;
    private final Deadline deadline;
    private final SimulatedAnnealing annealing;
    private final SecondBound secondBound;
    private final TimeShares shares;
    private final NodeSolver nodeSolver;
    private final IntFunction<List<TrainPath>> knownPaths;
    private volatile List<Group> groups = List.of();

    /** @param knownPaths gives a train's paths from an earlier search, which become its first columns */
    public PmcCg(SearchContext context, IntFunction<List<TrainPath>> knownPaths) {
        this.context = context;
        this.knownPaths = knownPaths;
        instance = context.instance();
        incumbent = context.incumbent();
        deadline = context.deadline();
        annealing = new SimulatedAnnealing(context);
        var proposals = new Proposals(context);
        secondBound = new SecondBound(context, proposals);
        shares = new TimeShares(context, annealing, proposals, secondBound);
        nodeSolver = new NodeSolver(context, shares, this::raiseBound);
    }

    /**
     * Runs until the deadline, which the incumbent ends once the gap is small enough. The incumbent must have a plan.
     *
     * @param known groups with bounds from an earlier search
     */
    public void run(List<GroupState> known) {
        groups = firstGroups(known);
        startAnnealing();
        var schedule = new Schedule(instance);
        try {
            while (!deadline.passed()) {
                CombinedPlan combined = combineBestPaths(schedule);
                combined.plan().ifPresent(plan -> incumbent.crossWith(schedule));
                mergeConflicting(combined);
                raiseBound();
                List<Group> unsolved =
                        largestFirst().filter(group -> !group.isSolved()).toList();
                annealing.focusOn(unsolved.stream().map(Group::trains).toList());
                branchAndPriceInParallel(unsolved);
                shares.giveTurn(false);
            }
        } finally {
            groups.forEach(Group::close);
        }
    }

    /** A known group is kept if the first plan meets its bound. Every other train starts in a group of its own. */
    private List<Group> firstGroups(List<GroupState> known) {
        List<TrainPath> first = incumbent.paths();
        List<Group> solved = new ArrayList<>();
        Set<Integer> others =
                IntStream.range(0, instance.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (GroupState group : known) {
            List<TrainPath> part = group.trains().stream().map(first::get).toList();
            if (TrainPath.totalCost(part) == group.bound()) {
                solved.add(Group.carriedOver(nodeSolver, group.trains(), part));
                group.trains().forEach(others::remove);
            }
        }
        return Stream.concat(solved.stream(), singles(others)).toList();
    }

    private void startAnnealing() {
        context.workers().whenIdle(shares::idleStep);
        long delayedTrains = incumbent.paths().stream()
                .filter(path -> path.cost() > instance.leastCost(path.train()))
                .count();
        annealing.steps(FIRST_ANNEALING_STEPS_PER_TRAIN * delayedTrains);
    }

    private CombinedPlan combineBestPaths(Schedule schedule) {
        List<TrainPath> plan = incumbent.paths();
        groups.forEach(group -> group.adopt(plan));
        return new CombinedPlan(
                schedule, largestFirst().flatMap(group -> group.best().stream()).toList());
    }

    private Stream<Group> largestFirst() {
        return groups.stream()
                .sorted(Comparator.comparingInt(group -> -group.trains().size()));
    }

    /**
     * Schedules the threads. Each group advances once, and the smaller ones go on while the largest is still busy. The
     * largest group may also get all threads that no other group needs.
     */
    private void branchAndPriceInParallel(List<Group> unsolved) {
        int spareThreads = incumbent.settings().threads() - unsolved.size();
        var largestBusy = new AtomicBoolean(true);
        var waiting = new AtomicInteger(unsolved.size());
        context.workers().map(unsolved.size(), index -> {
            Group group = unsolved.get(index);
            waiting.decrementAndGet();
            do {
                group.advance(index == 0 && shares.treeGetsSpareThreads() ? Math.max(1, spareThreads + 1) : 1);
                if (index == 0) {
                    largestBusy.set(false);
                }
                raiseBound();
            } while (largestBusy.get() && waiting.get() == 0 && !group.isSolved() && !deadline.passed());
            return true;
        });
    }

    private void raiseBound() {
        List<GroupState> states = groups.stream().map(Group::state).toList();
        incumbent.raiseBound(states);
        secondBound.note(states);
    }

    private Stream<Group> singles(Collection<Integer> trains) {
        return trains.stream().map(train -> Group.of(nodeSolver, train, knownPaths.apply(train)));
    }

    private void mergeConflicting(CombinedPlan combined) {
        Group[] groupOf = new Group[instance.size()];
        groups.forEach(group -> group.trains().forEach(train -> groupOf[train] = group));
        // The conflicts that formed a carried-over group may be past, so it is dissolved instead of being merged.
        Set<Group> disturbed = combined.conflicts().stream()
                .flatMapToInt(IntStream::of)
                .mapToObj(train -> groupOf[train])
                .filter(Group::isCarriedOver)
                .collect(Collectors.toSet());
        if (!disturbed.isEmpty()) {
            groups = groups.stream()
                    .flatMap(group -> disturbed.contains(group) ? singles(group.trains()) : Stream.of(group))
                    .toList();
            return;
        }
        var conflicting = new UnionFind<>(new LinkedHashSet<>(groups));
        combined.conflicts().stream()
                .filter(pair -> groupOf[pair[0]].isReadyToMerge() && groupOf[pair[1]].isReadyToMerge())
                .forEach(pair -> conflicting.union(groupOf[pair[0]], groupOf[pair[1]]));
        Map<Group, List<Group>> parts = groups.stream()
                .collect(Collectors.groupingBy(conflicting::find, LinkedHashMap::new, Collectors.toList()));
        groups = parts.values().stream()
                .map(each -> each.size() == 1 ? each.get(0) : Group.merge(nodeSolver, each, incumbent.paths()))
                .toList();
        combined.plan().ifPresent(plan -> groups.forEach(group -> group.adopt(plan)));
    }
}
