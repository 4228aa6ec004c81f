package org.trasse.optimizer.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Plan;
import org.trasse.model.search.Iteration;
import org.trasse.model.search.SearchStatistics;
import org.trasse.model.search.Settings;
import org.trasse.optimizer.internal.heuristics.Crossover;
import org.trasse.optimizer.internal.heuristics.Schedule;
import org.trasse.optimizer.internal.instance.TickScale;
import org.trasse.optimizer.internal.master.Stopwatch;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Deadline;

/** The best plan and the best proven bound so far, and the record of the search. Thread-safe. */
public final class Incumbent {
    /** The bound converges if it rose by this share of the gap in the latter half of the time so far. */
    private static final double CONVERGING_SHARE = 0.3;

    private final Settings settings;
    private final Deadline deadline;
    private final Listener listener;
    private final List<Iteration> iterations = new ArrayList<>();
    private final NavigableMap<Double, Long> boundsByTime = new TreeMap<>(Map.of(0.0, 0L));
    private volatile @Nullable List<TrainPath> paths;
    private volatile long cost = Long.MAX_VALUE;
    private volatile long searchCost = Long.MAX_VALUE;
    private volatile long lowerBound;
    private volatile long boundOfGroups;
    private volatile @Nullable TickScale ticks;
    private volatile @Nullable Plan fcfs;
    private volatile OptionalDouble estimate = OptionalDouble.empty();
    private volatile List<GroupState> groups = List.of();
    private volatile Optional<SearchStatistics> statistics = Optional.empty();
    private boolean closed;

    /** Is told of each better plan and bound, on the thread that found it. */
    public interface Listener {
        void improved(double elapsedS, long cost, long lowerBound);
    }

    public Incumbent(Settings settings, Deadline deadline, Listener listener) {
        this.settings = settings;
        this.deadline = deadline;
        this.listener = listener;
    }

    public boolean hasPlan() {
        return paths != null;
    }

    /** One path for each train. The list is replaced, never changed, when a better plan is found. */
    public List<TrainPath> paths() {
        return requireNonNull(paths);
    }

    public long cost() {
        return cost;
    }

    /** The cost of the paths in ticks, which the search minimises. {@link #cost} counts whole seconds. */
    long searchCost() {
        return searchCost;
    }

    /** Sets the scale between ticks and seconds. Call it before any plan is offered. */
    public void countIn(TickScale scale) {
        ticks = scale;
    }

    public long lowerBound() {
        return lowerBound;
    }

    public Optional<Plan> fcfs() {
        return Optional.ofNullable(fcfs);
    }

    public synchronized List<Iteration> iterations() {
        return List.copyOf(iterations);
    }

    public void noteFcfs(Plan plan) {
        fcfs = plan;
    }

    /** Takes conflict-free paths for all trains, if they are cheaper than the best so far. */
    public synchronized void offer(List<TrainPath> plan) {
        long offered = requireNonNull(ticks).cost(plan);
        boolean cheaper = offered < cost;
        if (!closed && (cheaper || (offered == cost && TrainPath.totalCost(plan) < searchCost))) {
            cost = offered;
            searchCost = TrainPath.totalCost(plan);
            paths = plan;
            if (cheaper) {
                report();
            }
        }
    }

    /** Takes over what a schedule of all trains does better, and returns whether there was any. There must be a plan. */
    boolean crossWith(Schedule schedule) {
        List<TrainPath> plan = paths();
        List<TrainPath> child = Crossover.of(plan, schedule);
        offer(child);
        return TrainPath.totalCost(child) < TrainPath.totalCost(plan);
    }

    /** Disjoint groups with all trains, whose bounds add up. */
    public List<GroupState> groups() {
        return groups;
    }

    /** No train is in two groups, so their bounds add up to one for the whole problem. */
    public synchronized void raiseBound(List<GroupState> all) {
        long proven = all.stream()
                .mapToLong(group -> requireNonNull(ticks).bound(group.trains(), group.bound()))
                .sum();
        if (!closed && proven >= boundOfGroups) {
            groups = all;
            if (proven > boundOfGroups) {
                boundOfGroups = proven;
                boundsByTime.put(deadline.elapsedS(), proven);
            }
        }
        raiseBound(proven);
    }

    /** No plan costs fewer seconds. */
    synchronized void raiseBound(long proven) {
        if (!closed && proven > lowerBound) {
            lowerBound = proven;
            report();
        }
    }

    /** What the groups have proven without the second bound. */
    long boundOfGroups() {
        return boundOfGroups;
    }

    public synchronized void record(Stopwatch.Round round) {
        iterations.add(new Iteration(
                deadline.elapsedS(),
                round.value() / requireNonNull(ticks).perSecond(),
                lowerBound,
                hasPlan() ? OptionalLong.of(cost) : OptionalLong.empty(),
                round.paths(),
                round.cliques(),
                round.lpS(),
                round.pricingS(),
                round.cliquesS()));
    }

    public synchronized boolean isOutOfIterations() {
        return iterations.size() >= settings.iterationLimit();
    }

    /** The relative optimality gap. There must be a plan. */
    double gap() {
        return (double) (cost - lowerBound) / (double) Math.max(1, cost);
    }

    /** Whether the groups' bound rises so fast that a proof is in sight. There must be a plan. */
    boolean isBoundConverging() {
        return groupsApproach(cost);
    }

    /** Whether the groups' bound rises so fast that it may soon reach a value. */
    synchronized boolean groupsApproach(long value) {
        long before =
                requireNonNull(boundsByTime.floorEntry(deadline.elapsedS() / 2)).getValue();
        return (double) (boundOfGroups - before) >= CONVERGING_SHARE * (double) (value - boundOfGroups);
    }

    public Settings settings() {
        return settings;
    }

    /** Whether the plan is proven to be within the gap that the user accepts. */
    public boolean isGoodEnough() {
        return hasPlan() && (double) (cost - lowerBound) <= settings.gap() * (double) cost;
    }

    public OptionalDouble estimate() {
        return estimate;
    }

    /** Notes the paper's stopping figure, which is no bound. */
    public void estimate(double value) {
        estimate = OptionalDouble.of(value / requireNonNull(ticks).perSecond());
    }

    /** The statistics of a method that has no groups. */
    public Optional<SearchStatistics> statistics() {
        return statistics;
    }

    public void statistics(SearchStatistics soFar) {
        statistics = Optional.of(soFar);
    }

    /** Refuses all further plans and bounds, so that a search that is being stopped cannot change the result. */
    public synchronized void close() {
        closed = true;
    }

    private void report() {
        if (hasPlan()) {
            listener.improved(deadline.elapsedS(), cost, lowerBound);
            if (isGoodEnough()) {
                deadline.endNow();
            }
        }
    }
}
