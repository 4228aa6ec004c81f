package org.trasse.optimizer.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.trasse.model.search.SearchStatistics;
import org.trasse.optimizer.internal.cuts.FractionalColumn;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.IntegerMaster;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Branch-and-price for some trains as if the others did not exist. Leaving trains out can only lower the cost, so the
 * bounds of disjoint groups add up to a bound for the whole problem.
 */
final class Group implements AutoCloseable {
    private static final int FIRST_INTEGER_MASTER_NODE = 10;
    private static final OptionalDouble INTEGER_MASTER_WORK = OptionalDouble.of(0.1);

    /** At a root, a train's dual may at first exceed its cost in the best paths by this share of what conflicts cost. */
    private static final double ROOT_BOX = 0.3;

    private static final int NODES_BEFORE_MERGING = 20;
    private static final double TREE_OUTGROWN = 1.2;

    private final SearchContext context;
    private final NodeSolver nodeSolver;
    private final Instance instance;
    private final SearchTree tree;
    private final Master master;
    /** A master serves one thread, so each further thread that works on the tree has one of its own. */
    private final List<Master> helperMasters = new ArrayList<>();

    private volatile List<TrainPath> best;
    private volatile long bound;
    private volatile List<TrainPath> lastColumns = List.of();
    private volatile SearchStatistics statistics;
    private boolean carriedOver;
    private long nextIntegerMaster = FIRST_INTEGER_MASTER_NODE;

    private Group(NodeSolver nodeSolver, List<Integer> trains, List<TrainPath> best, long bound, SearchTree tree) {
        context = nodeSolver.context();
        this.nodeSolver = nodeSolver;
        this.best = best;
        this.bound = bound;
        this.tree = tree;
        instance = context.instance();
        statistics = GroupState.unsearched(trains.size());
        master = newMaster(trains);
    }

    /** A group that an earlier search has solved. It is never searched, and is dissolved if it meets a conflict. */
    static Group carriedOver(NodeSolver nodeSolver, List<Integer> trains, List<TrainPath> best) {
        var group = new Group(nodeSolver, trains, best, TrainPath.totalCost(best), new SearchTree(0));
        group.carriedOver = true;
        return group;
    }

    static Group of(NodeSolver nodeSolver, int train, List<TrainPath> knownPaths) {
        Instance instance = nodeSolver.context().instance();
        long least = instance.leastCost(train);
        var group = new Group(nodeSolver, List.of(train), List.of(instance.alone(train)), least, new SearchTree(least));
        knownPaths.forEach(group.master::add);
        return group;
    }

    /**
     * One group for the trains of several. It keeps their paths and cliques, and the largest of their trees.
     *
     * @param plan conflict-free paths for all trains of the problem
     */
    static Group merge(NodeSolver nodeSolver, List<Group> parts, List<TrainPath> plan) {
        List<Integer> trains =
                parts.stream().flatMap(part -> part.trains().stream()).sorted().toList();
        Group largest = Collections.max(parts, Comparator.comparingInt(part -> part.tree.size()));
        long bound = parts.stream().mapToLong(Group::bound).sum();
        // A tree that was grown for a much smaller group would now branch in the wrong places.
        SearchTree tree = largest.trains().size() * TREE_OUTGROWN >= trains.size()
                ? largest.tree.raisedBy(bound - largest.bound())
                : new SearchTree(0);
        var merged =
                new Group(nodeSolver, trains, trains.stream().map(plan::get).toList(), bound, tree);
        for (Group part : parts) {
            part.best.forEach(merged.master::add);
            part.master.paths().forEach(merged.master::add);
            part.close();
        }
        merged.best.forEach(merged.master::add);
        parts.forEach(part -> part.master.cliques().forEach(merged.master::add));
        merged.master.takeStatistics();
        merged.statistics =
                parts.stream().map(part -> part.statistics).reduce(GroupState.unsearched(0), SearchStatistics::plus);
        List<TrainPath> apart = parts.stream()
                .sorted(Comparator.comparingInt(part -> -part.trains().size()))
                .flatMap(part -> part.best.stream())
                .toList();
        GroupHeuristics.mend(merged.instance, apart, bound).ifPresent(paths -> merged.improve(merged.master, paths));
        return merged;
    }

    List<Integer> trains() {
        return master.trains();
    }

    /** The cheapest conflict-free paths known for these trains alone. */
    List<TrainPath> best() {
        return best;
    }

    /** No conflict-free paths for these trains cost less. */
    long bound() {
        return bound;
    }

    /**
     * Whether its best paths are stable enough to justify a merge. Early ones conflict with trains that the optimum
     * leaves alone, and a group that is larger than necessary is much slower to solve.
     */
    boolean isReadyToMerge() {
        return isSolved() || tree.taken() >= NODES_BEFORE_MERGING;
    }

    SearchTree tree() {
        return tree;
    }

    boolean isCarriedOver() {
        return carriedOver;
    }

    GroupState state() {
        return new GroupState(trains(), bound, lastColumns, statistics);
    }

    boolean isSolved() {
        return bound() >= cutoff();
    }

    /** Adopts these trains' paths from a whole plan if they cost no more, since they fit the other trains. */
    void adopt(List<TrainPath> plan) {
        List<TrainPath> part = trains().stream().map(plan::get).toList();
        if (TrainPath.totalCost(part) <= TrainPath.totalCost(best)) {
            best = part;
        }
    }

    /**
     * Explores nodes until the best paths improve, the group is solved, or a quota of nodes is used up.
     *
     * @param threads how many threads may explore nodes at once, when the tree is large enough
     */
    void advance(int threads) {
        int workerCount = isReadyToMerge() ? threads : 1;
        while (helperMasters.size() < workerCount - 1) {
            helperMasters.add(copyOfMaster());
        }
        long before = TrainPath.totalCost(best);
        long until = tree.taken() + workerCount * (1 + Math.min(tree.taken() / 4, 10));
        context.workers().map(workerCount, worker -> {
            Master own = worker == 0 ? master : helperMasters.get(worker - 1);
            boolean found = true;
            while (found
                    && tree.taken() < until
                    && TrainPath.totalCost(best) == before
                    && !isSolved()
                    && !context.deadline().passed()) {
                found = exploreNext(own);
                if (worker == 0 && tree.taken() >= nextIntegerMaster && !isSolved()) {
                    nextIntegerMaster *= 4;
                    solveIntegerMaster();
                }
            }
            return true;
        });
        if (isSolved()) {
            close();
        }
    }

    @Override
    public void close() {
        master.close();
        helperMasters.forEach(Master::close);
    }

    private Master newMaster(List<Integer> trains) {
        return new Master(context.backend(), trains, 2.0 * (double) TrainPath.totalCost(best) + 1);
    }

    /** The copied columns and cliques are already in the statistics, so they are not counted again. */
    private Master copyOfMaster() {
        Master copy = newMaster(trains());
        master.paths().forEach(copy::add);
        master.cliques().forEach(copy::add);
        copy.takeStatistics();
        return copy;
    }

    /** A bound that reaches this proves its best paths optimal. */
    private long cutoff() {
        return context.ticks().cutoff(best);
    }

    /** Returns false if other threads have all the nodes that are left to explore. */
    private boolean exploreNext(Master own) {
        Optional<SearchTree.Node> next = tree.take(cutoff());
        next.ifPresent(node -> explore(own, node));
        raiseBound(tree.bound());
        return next.isPresent();
    }

    private synchronized boolean raiseBound(double proven) {
        long before = bound;
        bound = Math.max(bound, Math.min(cutoff(), ColumnGeneration.roundUp(proven)));
        return bound > before;
    }

    private void explore(Master own, SearchTree.Node node) {
        own.restrict(node.decisions());
        Optional.ofNullable(node.parent()).ifPresent(own::resume);
        stabilise(own, node);
        // The root of a large group takes long. If its bound did not count meanwhile, the search would take it to have
        // stalled.
        ColumnGeneration outcome = nodeSolver.solve(
                own, node.bound(), cutoff(), proven -> node.decisions().isEmpty() && raiseBound(proven));
        addStatistics(own, node);
        Master.LpSolution lp = outcome.solution().orElse(null);
        if (lp != null) {
            lastColumns = lp.columns().stream().map(FractionalColumn::path).toList();
            GroupHeuristics.round(instance, trains(), lp, tree.taken() - 1).ifPresent(paths -> improve(own, paths));
        }
        boolean isOpen = ColumnGeneration.roundUp(outcome.bound()) < cutoff();
        tree.finish(node, outcome.bound(), lp != null && isOpen ? Branching.split(lp) : List.of(), lp);
    }

    /** A train whose dual rose by more than the gap would close the node by itself. */
    private void stabilise(Master own, SearchTree.Node node) {
        Master.LpSolution parent = node.parent();
        if (parent != null && parent.trainDuals().size() == trains().size()) {
            own.keepDualsNear(parent.trainDuals(), (double) cutoff() - node.bound() + instance.ticks(1));
        } else {
            long alone = trains().stream().mapToLong(instance::leastCost).sum();
            List<Double> costs = best.stream().map(path -> (double) path.cost()).toList();
            own.keepDualsNear(costs, ROOT_BOX * (double) (cutoff() - alone) + instance.ticks(1));
        }
    }

    /** Adds a node's work to the statistics. Block prices are taken from the first node only. */
    private synchronized void addStatistics(Master own, SearchTree.Node node) {
        SearchStatistics sum = statistics.plus(own.takeStatistics());
        Map<Integer, Double> prices = new HashMap<>();
        if (tree.taken() == 1) {
            own.lastDuals()
                    .forEach((clique, price) -> clique.place(instance, context.conflicts())
                            .ifPresent(block -> prices.merge(block, price, Double::sum)));
        }
        boolean integral = sum.integral() && node.decisions().isEmpty();
        Map<Integer, Double> blockPrices = prices.isEmpty() ? sum.blockPrices() : prices;
        statistics = new SearchStatistics(sum.paths(), sum.cliques(), sum.meanCliqueSize(), integral, blockPrices);
    }

    private void solveIntegerMaster() {
        best.forEach(master::add);
        List<TrainPath> paths = List.copyOf(master.paths());
        List<BitSet> cliques =
                IntegerMaster.coveringCliques(paths, IntegerMaster.conflictGraph(paths, context.conflicts()));
        double timeLimitS = context.deadline().remainingS();
        improve(master, IntegerMaster.solve(context.backend(), paths, cliques, best, INTEGER_MASTER_WORK, timeLimitS));
    }

    private synchronized void improve(Master own, List<TrainPath> paths) {
        if (TrainPath.totalCost(paths) < TrainPath.totalCost(best)) {
            best = paths;
            paths.forEach(own::add);
        }
    }
}
