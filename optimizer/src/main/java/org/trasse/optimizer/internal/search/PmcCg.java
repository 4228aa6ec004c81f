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
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.Deadline;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;

/**
 * The default method. It starts with each train in a group of its own and repeats:
 *
 * <ol>
 *   <li>put the groups' best paths together, which gives a plan;
 *   <li>merge the groups that clash;
 *   <li>in each unsolved group, generate paths and cliques, branch, and solve the integer master.
 * </ol>
 *
 * The groups' bounds add up to the lower bound. Once all are solved and none clash, it equals the plan's cost.
 * Meanwhile idle threads improve the plan by rerouting.
 */
final class PmcCg {
    private static final int FIRST_REROUTING_STEPS_PER_TRAIN = 2;
    private static final int REROUTING_STEPS_PER_ROUND = 1;

    private final Instance instance;
    private final Incumbent incumbent;
    private final Workers workers;
    private final Deadline deadline;
    private final Improver improver;
    private final Tools tools;
    private List<Group> groups = List.of();
    private IntFunction<List<TrainPath>> knownPaths = train -> List.of();

    PmcCg(
            Instance instance,
            Ticks ticks,
            ConflictTable conflicts,
            Backend backend,
            Incumbent incumbent,
            Workers workers,
            Deadline deadline) {
        this.instance = instance;
        this.incumbent = incumbent;
        this.workers = workers;
        this.deadline = deadline;
        improver = new Improver(instance, incumbent, deadline);
        var generation = new ColumnGeneration(instance, conflicts, workers, deadline, round -> {
            incumbent.record(round);
            if (incumbent.isOutOfIterations()) {
                deadline.endNow();
            }
            reroute(REROUTING_STEPS_PER_ROUND);
            improver.catchUp();
        });
        tools = new Tools(instance, ticks, conflicts, backend, generation, workers, deadline);
    }

    /**
     * Runs until the deadline, which the incumbent ends once the gap is small enough. It must have a plan.
     *
     * @param known groups with bounds from an earlier search
     * @param paths for a train, paths from an earlier search
     */
    void run(List<GroupState> known, IntFunction<List<TrainPath>> paths) {
        knownPaths = paths;
        List<TrainPath> first = incumbent.paths();
        List<Group> solved = new ArrayList<>();
        Set<Integer> others =
                IntStream.range(0, instance.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (GroupState group : known) {
            List<TrainPath> part = group.trains().stream().map(first::get).toList();
            if (Schedule.cost(part) == group.bound()) {
                solved.add(Group.remembered(tools, group.trains(), part));
                group.trains().forEach(others::remove);
            }
        }
        groups = Stream.concat(solved.stream(), singles(others)).toList();
        workers.whenIdle(() -> reroute(1));
        reroute(FIRST_REROUTING_STEPS_PER_TRAIN
                * incumbent.paths().stream()
                        .filter(path -> path.cost() > instance.leastCost(path.train()))
                        .count());
        var assembled = new Schedule(instance);
        try {
            while (!deadline.passed()) {
                List<TrainPath> plan = incumbent.paths();
                groups.forEach(group -> group.adopt(plan));
                var assembly = new Assembly(
                        assembled,
                        groups.stream()
                                .sorted(Comparator.comparingInt(
                                        group -> -group.trains().size()))
                                .flatMap(group -> group.best().stream())
                                .toList());
                assembly.plan().ifPresent(incumbent::offer);
                mergeClashing(assembly);
                raiseBound();
                List<Group> unsolved = groups.stream()
                        .filter(group -> !group.isSolved())
                        .sorted(Comparator.comparingInt(group -> -group.trains().size()))
                        .toList();
                improver.focusOn(unsolved.stream().map(Group::trains).toList());
                advance(unsolved);
                improver.catchUp();
            }
        } finally {
            groups.forEach(Group::close);
        }
    }

    /** Advances each group once, and the smaller ones further for as long as the largest keeps another thread busy. */
    private void advance(List<Group> unsolved) {
        int spareThreads = incumbent.settings().threads() - unsolved.size();
        var largestBusy = new AtomicBoolean(true);
        var waiting = new AtomicInteger(unsolved.size());
        workers.map(unsolved.size(), index -> {
            Group group = unsolved.get(index);
            waiting.decrementAndGet();
            do {
                group.advance(index == 0 && incumbent.isClosing() ? Math.max(1, spareThreads + 1) : 1);
                if (index == 0) {
                    largestBusy.set(false);
                }
                raiseBound();
            } while (largestBusy.get() && waiting.get() == 0 && !group.isSolved() && !deadline.passed());
            return true;
        });
    }

    private void raiseBound() {
        incumbent.raiseBound(groups.stream().map(Group::state).toList());
    }

    private Stream<Group> singles(Collection<Integer> trains) {
        return trains.stream().map(train -> Group.of(tools, train, knownPaths.apply(train)));
    }

    private void mergeClashing(Assembly assembly) {
        Group[] groupOf = new Group[instance.size()];
        groups.forEach(group -> group.trains().forEach(train -> groupOf[train] = group));
        // What tied a remembered group together may be long past, and a group that is larger than it must be is slow.
        Set<Group> disturbed = assembly.clashes().stream()
                .flatMapToInt(IntStream::of)
                .mapToObj(train -> groupOf[train])
                .filter(Group::isRemembered)
                .collect(Collectors.toSet());
        if (!disturbed.isEmpty()) {
            groups = groups.stream()
                    .flatMap(group -> disturbed.contains(group) ? singles(group.trains()) : Stream.of(group))
                    .toList();
            return;
        }
        var clashing = new UnionFind<>(new LinkedHashSet<>(groups));
        assembly.clashes().stream()
                .filter(pair -> groupOf[pair[0]].isRipe() && groupOf[pair[1]].isRipe())
                .forEach(pair -> clashing.union(groupOf[pair[0]], groupOf[pair[1]]));
        Map<Group, List<Group>> parts =
                groups.stream().collect(Collectors.groupingBy(clashing::find, LinkedHashMap::new, Collectors.toList()));
        groups = parts.values().stream()
                .map(each -> each.size() == 1 ? each.get(0) : Group.merge(tools, each, incumbent.paths()))
                .toList();
        assembly.plan().ifPresent(plan -> groups.forEach(group -> group.adopt(plan)));
    }

    /** Returns whether the search goes on. */
    private boolean reroute(long steps) {
        for (long step = 0; step < steps && !deadline.passed(); step++) {
            improver.step();
        }
        return !deadline.passed();
    }
}
