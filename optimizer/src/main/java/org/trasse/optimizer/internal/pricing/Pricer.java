package org.trasse.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Lazy;

/**
 * Solves one train's pricing problem exactly, by {@link Labelling}. With the other trains as obstacles and no duals, it
 * also routes trains for the heuristics. A path's price is its cost plus the duals that it pays. Thread-safe.
 */
public final class Pricer {
    /** A weight for preferences so small that they only decide between paths of equal cost. */
    public static final double TIE_BREAK = 0x1p-24;

    /** What preferences at that weight may add to a price without reaching the next whole cost. */
    public static final double TIE_BREAK_ROOM = 0.99;

    private static final double INFINITE = CostCurve.INFINITE;
    private static final double TOLERANCE = 1e-9;
    /** An unbounded search first tries this much above the train's cost when alone, then several times as much. */
    private static final double FIRST_ALLOWANCE = 120;

    private static final int ALLOWANCE_STEPS = 4;
    private static final double ALLOWANCE_GROWTH = 5;

    private final TrainGraph graph;
    private final Lazy<DisjointUses> disjointUses;
    private final Obstacles committed;
    private final double preferenceWeight;
    private final CostCurve[] labelsAlone;
    private final double[] leastBefore;
    private final @Nullable Priced alone;

    /** A path and its price. */
    public record Priced(TrainPath path, double price) {}

    /** Departures on a leg, both ends inclusive, over which the {@link #leastPrice} is linear. */
    public record Stretch(int from, int to, double price, double slope) {}

    /**
     * Prepares the search.
     *
     * @param committed what every path avoids, except where the train itself is the owner
     * @param preferenceWeight how much a unit of {@link Leg.Preference} adds to the price
     */
    public Pricer(TrainGraph graph, Obstacles committed, double preferenceWeight) {
        this.committed = committed;
        this.graph = graph;
        disjointUses = new Lazy<>(() -> new DisjointUses(graph));
        this.preferenceWeight = preferenceWeight;
        PricingCosts free = PricingCosts.avoiding(new Obstacles(committed.blocks()));
        var labelling = new Labelling(graph, disjointUses, committed, preferenceWeight, free);
        labelling.labelAll(
                new Labelling.Limits(leg -> INFINITE, leg -> graph.leg(leg).latest()));
        labelsAlone = IntStream.range(0, graph.legCount())
                .mapToObj(labelling::labelOf)
                .toArray(CostCurve[]::new);
        alone = labelling.least() < INFINITE ? new Priced(labelling.cheapestPath(), labelling.least()) : null;
        leastBefore = new double[graph.legCount()];
        Arrays.fill(leastBefore, INFINITE);
        graph.train().start().forEach(leg -> leastBefore[leg] = 0);
        for (int number : graph.order()) {
            Leg leg = graph.leg(number);
            int earliest = graph.earliest(number);
            long cost = leg.due().costOfEndingAt((long) earliest + graph.duration(number));
            Leg.Preference preference = leg.preference();
            double least = priceOf(cost, preference.of(Math.max(earliest, preference.departure())));
            for (int next : leg.next()) {
                leastBefore[next] = Math.min(leastBefore[next], leastBefore[number] + least);
            }
        }
    }

    /** The cheapest path without duals or obstacles. There is none if the train cannot keep its times even then. */
    public Optional<Priced> alone() {
        return Optional.ofNullable(alone);
    }

    /** A path's cost plus its weighted preferences, without any duals. */
    public double priceOf(TrainPath path) {
        return priceOf(path.cost(), path.preference());
    }

    public double priceOf(long cost, long preference) {
        return cost + preferenceWeight * preference;
    }

    /** The last departure on a leg of any path within the cap, or {@link Integer#MIN_VALUE} if none uses the leg. */
    public int latest(int leg, double cap) {
        return leastBefore[leg] == INFINITE ? Integer.MIN_VALUE : labelsAlone[leg].lastWithin(cap - leastBefore[leg]);
    }

    /** No path that departs on a leg at a time has a lower price. */
    public double leastPrice(int leg, int departure) {
        return leastBefore[leg] + labelsAlone[leg].at(departure);
    }

    /** The departures on a leg that a path within the cap may have, in the order of time. Prices must not fall with time. */
    public List<Stretch> stretches(int leg, double cap) {
        CostCurve label = labelsAlone[leg];
        int last = latest(leg, cap);
        return IntStream.range(0, label.pieces())
                .filter(piece -> label.start(piece) <= last && leastPrice(leg, label.start(piece)) <= cap)
                .mapToObj(piece -> new Stretch(
                        label.start(piece),
                        Math.min(last, label.start(piece + 1) - 1),
                        leastPrice(leg, label.start(piece)),
                        label.slope(piece)))
                .toList();
    }

    /** The cheapest path, if its price is at most {@code cap}. A lower cap makes the search faster. */
    public Optional<Priced> cheapest(PricingCosts costs, double cap) {
        if (alone == null || alone.price() > cap) {
            return Optional.empty();
        }
        double allowance = FIRST_ALLOWANCE * graph.ticksPerSecond();
        for (int step = 0; step < ALLOWANCE_STEPS && alone.price() + ALLOWANCE_GROWTH * allowance < cap; step++) {
            Optional<Priced> found = search(costs, alone.price() + allowance);
            if (found.isPresent()) {
                return found;
            }
            allowance *= ALLOWANCE_GROWTH;
        }
        return search(costs, cap);
    }

    /** The cheapest path around some obstacles and without duals, if its price is at most {@code cap}. */
    public Optional<TrainPath> route(Obstacles obstacles, double cap) {
        return cheapest(PricingCosts.avoiding(obstacles), cap).map(Priced::path);
    }

    private Optional<Priced> search(PricingCosts costs, double cap) {
        var labelling = new Labelling(graph, disjointUses, committed, preferenceWeight, costs);
        labelling.labelAll(new Labelling.Limits(leg -> cap - leastBefore[leg], leg -> latest(leg, cap)));
        double least = labelling.least();
        if (least == INFINITE || least > cap) {
            return Optional.empty();
        }
        TrainPath path = labelling.cheapestPath();
        for (CliqueDuals.Dual dual : costs.duals().paidBy(path)) {
            if (dual.price() > TOLERANCE && !disjointUses.get().charge(path, dual)) {
                return searchBothWays(costs, dual, cap);
            }
        }
        return Optional.of(new Priced(path, least));
    }

    /** Branches on a dual that the labels failed to charge: the best path either avoids it or pays it once. */
    private Optional<Priced> searchBothWays(PricingCosts costs, CliqueDuals.Dual dual, double cap) {
        CliqueDuals rest = costs.duals().without(dual);
        Optional<Priced> paying = search(new PricingCosts(costs.obstacles(), rest, costs.windows()), cap - dual.price())
                .map(found -> new Priced(found.path(), found.price() + dual.price()));
        Obstacles closed = costs.obstacles().copy();
        closed.reserve(dual.block(), dual.instant(), dual.instant() + 1, Obstacles.NOBODY);
        double below = paying.map(Priced::price).orElse(cap);
        return search(new PricingCosts(closed, rest, costs.windows()), below).or(() -> paying);
    }
}
