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
import org.trasse.optimizer.internal.heuristic.Rerouting;
import org.trasse.optimizer.internal.heuristic.Schedule;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.IntegerMaster;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.master.Share;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Branch-and-price for some trains as if the others did not exist. Leaving trains out only makes things cheaper, so
 * the bounds of disjoint groups add up to a bound for all.
 */
final class Group implements AutoCloseable {
    private static final int FIRST_INTEGER_MASTER_NODE = 10;
    private static final OptionalDouble INTEGER_MASTER_WORK = OptionalDouble.of(0.1);
    /** For each path that a relaxed solution has beyond one for each train. */
    private static final int REROUTING_STEPS = 2;

    private static final int RIPE_AFTER_NODES = 20;
    private static final double TREE_OUTGROWN = 1.2;

    private final Tools tools;
    private final Instance instance;
    private final Tree tree;
    private final Master master;
    /** One for each further thread that has worked on the tree. */
    private final List<Master> sideMasters = new ArrayList<>();

    private volatile List<TrainPath> best;
    private volatile long bound;
    private volatile List<TrainPath> lastShares = List.of();
    private volatile SearchStatistics effort;
    private boolean remembered;
    private long nextIntegerMaster = FIRST_INTEGER_MASTER_NODE;

    private Group(Tools tools, List<Integer> trains, List<TrainPath> best, long bound, Tree tree) {
        this.tools = tools;
        this.best = best;
        this.bound = bound;
        this.tree = tree;
        instance = tools.instance();
        effort = unsearched(trains.size());
        master = newMaster(trains);
    }

    /** Each train has one path from the start. */
    static SearchStatistics unsearched(int trains) {
        return new SearchStatistics(trains, 0, 0, true, Map.of());
    }

    /** A group that an earlier search has solved. Its tree is never searched, and it is taken apart if it clashes with another. */
    static Group remembered(Tools tools, List<Integer> trains, List<TrainPath> best) {
        var group = new Group(tools, trains, best, Schedule.cost(best), new Tree(0));
        group.remembered = true;
        return group;
    }

    static Group of(Tools tools, int train, List<TrainPath> knownPaths) {
        long least = tools.instance().leastCost(train);
        var group = new Group(tools, List.of(train), List.of(tools.instance().alone(train)), least, new Tree(least));
        knownPaths.forEach(group.master::add);
        return group;
    }

    /**
     * One group for the trains of several. It keeps their paths and cliques, and the largest of their trees.
     *
     * @param plan conflict-free paths for all trains of the problem
     */
    static Group merge(Tools tools, List<Group> parts, List<TrainPath> plan) {
        List<Integer> trains =
                parts.stream().flatMap(part -> part.trains().stream()).sorted().toList();
        Group largest = Collections.max(parts, Comparator.comparingInt(part -> part.tree.size()));
        long bound = parts.stream().mapToLong(Group::bound).sum();
        // A tree that was grown for a much smaller group would now branch in the wrong places.
        Tree tree = largest.trains().size() * TREE_OUTGROWN >= trains.size()
                ? largest.tree.raisedBy(bound - largest.bound())
                : new Tree(0);
        var merged = new Group(tools, trains, trains.stream().map(plan::get).toList(), bound, tree);
        for (Group part : parts) {
            part.best.forEach(merged.master::add);
            part.master.paths().forEach(merged.master::add);
            part.close();
        }
        merged.best.forEach(merged.master::add);
        parts.forEach(part -> part.master.cliques().forEach(merged.master::add));
        merged.master.takeEffort();
        merged.effort = parts.stream().map(part -> part.effort).reduce(unsearched(0), SearchStatistics::plus);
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
     * Whether its best paths are settled enough to merge on. Early ones clash with trains that the optimum leaves
     * alone, and a group that is larger than it must be is much slower to solve.
     */
    boolean isRipe() {
        return isSolved() || tree.taken() >= RIPE_AFTER_NODES;
    }

    boolean isRemembered() {
        return remembered;
    }

    GroupState state() {
        return new GroupState(trains(), bound, lastShares, effort);
    }

    boolean isSolved() {
        return bound() >= cutoff();
    }

    /** Takes these trains' part of a plan for all, if it is at least as cheap: it is known to suit the others. */
    void adopt(List<TrainPath> plan) {
        List<TrainPath> part = trains().stream().map(plan::get).toList();
        if (Schedule.cost(part) <= Schedule.cost(best)) {
            best = part;
        }
    }

    /**
     * Works on the tree until there is news for the other groups, or for a while that grows with the tree.
     *
     * @param threads how many may each take nodes of their own, once the tree has some to spare
     */
    void advance(int threads) {
        int lanes = isRipe() ? threads : 1;
        while (sideMasters.size() < lanes - 1) {
            sideMasters.add(copyOfMaster());
        }
        long before = Schedule.cost(best);
        long until = tree.taken() + lanes * (1 + Math.min(tree.taken() / 4, 10));
        tools.workers().map(lanes, lane -> {
            Master own = lane == 0 ? master : sideMasters.get(lane - 1);
            boolean found = true;
            while (found
                    && tree.taken() < until
                    && Schedule.cost(best) == before
                    && !isSolved()
                    && !tools.deadline().passed()) {
                found = exploreNext(own);
                if (lane == 0 && tree.taken() >= nextIntegerMaster && !isSolved()) {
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
        sideMasters.forEach(Master::close);
    }

    private Master newMaster(List<Integer> trains) {
        return new Master(tools.backend(), trains, 2.0 * (double) Schedule.cost(best) + 1);
    }

    /** What it starts with has been counted already. */
    private Master copyOfMaster() {
        Master copy = newMaster(trains());
        master.paths().forEach(copy::add);
        master.cliques().forEach(copy::add);
        copy.takeEffort();
        return copy;
    }

    /** A bound that reaches this proves its best paths optimal. */
    private long cutoff() {
        return tools.ticks().cutoff(best);
    }

    /** Returns false if other threads have all the nodes that are left to explore. */
    private boolean exploreNext(Master own) {
        Optional<Tree.Node> next = tree.take(cutoff());
        next.ifPresent(node -> explore(own, node));
        raiseBound();
        return next.isPresent();
    }

    private synchronized void raiseBound() {
        bound = Math.max(bound, Math.min(cutoff(), ColumnGeneration.roundUp(tree.bound())));
    }

    private void explore(Master own, Tree.Node node) {
        own.restrict(node.bans());
        Optional.ofNullable(node.parent()).ifPresent(own::resume);
        ColumnGeneration.Outcome outcome = tools.generation().solve(own, node.bound(), cutoff());
        account(own, node);
        Master.Relaxed relaxed = outcome.solution().orElse(null);
        if (relaxed != null) {
            lastShares = relaxed.shares().stream().map(Share::path).toList();
            round(relaxed).ifPresent(paths -> improve(own, paths));
        }
        boolean isOpen = ColumnGeneration.roundUp(outcome.bound()) < cutoff();
        tree.giveBack(node, outcome.bound(), relaxed != null && isOpen ? Branching.split(relaxed) : List.of(), relaxed);
    }

    /** The prices of the blocks are those of the first node, which is nearest the root. */
    private synchronized void account(Master own, Tree.Node node) {
        SearchStatistics sum = effort.plus(own.takeEffort());
        Map<Integer, Double> prices = new HashMap<>();
        if (tree.taken() == 1) {
            own.lastPrices()
                    .forEach((clique, price) -> clique.place(instance, tools.conflicts())
                            .ifPresent(block -> prices.merge(block, price, Double::sum)));
        }
        effort = new SearchStatistics(
                sum.paths(),
                sum.cliques(),
                sum.meanCliqueSize(),
                sum.integral() && node.bans().isEmpty(),
                prices.isEmpty() ? sum.blockPrices() : prices);
    }

    /** Takes the relaxed solution's paths by falling weight where they fit, routes the rest, and reroutes a little. */
    private Optional<List<TrainPath>> round(Master.Relaxed relaxed) {
        var schedule = new Schedule(instance);
        List<Share> shares = new ArrayList<>(relaxed.shares());
        shares.sort(Comparator.comparingDouble(share -> -share.weight()));
        for (Share share : shares) {
            if (!schedule.has(share.path().train()) && schedule.occupied().admit(share.path())) {
                schedule.add(share.path());
            }
        }
        for (int train : trains()) {
            if (!schedule.has(train)
                    && schedule.insert(train, Double.POSITIVE_INFINITY).isEmpty()) {
                return Optional.empty();
            }
        }
        var rerouting = new Rerouting(instance, schedule, train -> true, tree.taken() - 1);
        int steps = REROUTING_STEPS * (shares.size() - trains().size());
        for (int step = 0; step < steps && schedule.cost() > relaxed.value() + 1; step++) {
            rerouting.step(0);
        }
        return Optional.of(schedule.paths());
    }

    private void solveIntegerMaster() {
        best.forEach(master::add);
        List<TrainPath> paths = List.copyOf(master.paths());
        List<BitSet> cliques =
                IntegerMaster.coveringCliques(paths, IntegerMaster.conflictGraph(paths, tools.conflicts()));
        improve(
                master,
                IntegerMaster.solve(
                        tools.backend(),
                        paths,
                        cliques,
                        best,
                        INTEGER_MASTER_WORK,
                        tools.deadline().remainingS()));
    }

    private synchronized void improve(Master own, List<TrainPath> paths) {
        if (Schedule.cost(paths) < Schedule.cost(best)) {
            best = paths;
            paths.forEach(own::add);
        }
    }
}
