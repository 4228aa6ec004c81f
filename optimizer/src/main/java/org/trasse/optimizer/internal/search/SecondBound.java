package org.trasse.optimizer.internal.search;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.optimizer.internal.heuristics.Sketch;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.precedence.PrecedenceSearch;

/**
 * Runs the {@link PrecedenceSearch} beside the tree search. Its bounds are combined with those of the groups, and its solutions
 * become {@link Proposals}. Thread-safe.
 */
final class SecondBound implements PrecedenceSearch.Findings {
    /** Most searches end sooner than this, and never need it. */
    private static final double EXACT_FROM_S = 0.5;

    /** Relaxed outlines cannot close a gap, so they are only tried while the groups leave one of this size. */
    private static final double RELAXED_FROM_S = 1.5;

    private static final double RELAXED_GAP = 0.3;

    /** Its share of all threads' time while it is on trial or raises the bound, once it stalls, and if the groups keep up with it. */
    private static final double FULL_SHARE = 0.45;

    private static final double STALLED_SHARE = 0.15;
    private static final double BEHIND_SHARE = 0.04;
    private static final double TRIAL_S = 3;

    /** It adds to the bound if it has closed this share of the gap in the latter half of its time. */
    private static final double RISING_SHARE = 0.05;

    /** It is ahead if it leads the groups by this share of the gap, or of their bound if that is less. */
    private static final double CLEAR_LEAD = 0.25;

    private final SearchContext context;
    private final Incumbent incumbent;
    private final Proposals proposals;
    private final BoundPacking packing;
    private final NavigableMap<Double, Long> boundsBySpentS = new TreeMap<>();
    private final boolean exact;
    private final PrecedenceSearch search;

    SecondBound(SearchContext context, Proposals proposals) {
        this.context = context;
        this.proposals = proposals;
        incumbent = context.incumbent();
        packing = new BoundPacking(
                context.backend(),
                IntStream.range(0, context.instance().size())
                        .mapToLong(train -> context.ticks()
                                .bound(List.of(train), context.instance().leastCost(train)))
                        .toArray());
        exact = PrecedenceSearch.canBeExact(context.instance());
        search = new PrecedenceSearch(context.instance(), context.ticks(), exact, this);
    }

    /** The share of the time that it should get now, having had so many seconds. */
    synchronized double share(double spentS) {
        double elapsedS = context.deadline().elapsedS();
        double groupsGap = 1 - (double) incumbent.boundOfGroups() / (double) Math.max(1, incumbent.cost());
        boolean wanted = exact ? elapsedS >= EXACT_FROM_S : elapsedS >= RELAXED_FROM_S && groupsGap >= RELAXED_GAP;
        if (!wanted || search.isFinished()) {
            return 0;
        }
        boundsBySpentS.putIfAbsent(Math.floor(spentS), incumbent.lowerBound());
        long before = requireNonNull(boundsBySpentS.floorEntry(spentS / 2)).getValue();
        long gained = incumbent.lowerBound() - before;
        boolean rising = (double) gained >= RISING_SHARE * (double) (incumbent.cost() - incumbent.lowerBound());
        if (spentS < TRIAL_S || (isAhead() && rising)) {
            return FULL_SHARE;
        }
        return isAhead() ? STALLED_SHARE : BEHIND_SHARE;
    }

    /** Whether the model has every leg of every train. */
    boolean isExact() {
        return exact;
    }

    /** Whether it has proven so much more than the groups that they will hardly catch up. */
    boolean isAhead() {
        long lead = incumbent.lowerBound() - incumbent.boundOfGroups();
        long gap = incumbent.cost() - incumbent.lowerBound();
        return (double) lead > CLEAR_LEAD * (double) Math.min(gap, incumbent.boundOfGroups())
                && !incumbent.groupsApproach(incumbent.lowerBound());
    }

    /** Returns false if there was nothing to do. */
    boolean step() {
        return search.step(incumbent.paths(), context.deadline());
    }

    /** Keeps the bounds of groups, which are worth more beside the clusters than in the larger groups that they merge into. */
    void note(List<GroupState> groups) {
        for (GroupState group : groups) {
            if (group.trains().size() > 1) {
                packing.add(group.trains(), context.ticks().bound(group.trains(), group.bound()));
            }
        }
    }

    @Override
    public void bound(List<Integer> trains, long seconds) {
        packing.add(trains, seconds);
        incumbent.raiseBound(packing.bound());
    }

    @Override
    public void paths(List<TrainPath> paths) {
        proposals.add(() -> paths);
    }

    @Override
    public void optimum(List<TrainPath> paths) {
        proposals.tryOut(paths, incumbent.paths());
    }

    @Override
    public void sketch(Sketch sketch) {
        proposals.add(() -> sketch.paths(context.instance(), incumbent.paths()));
    }
}
