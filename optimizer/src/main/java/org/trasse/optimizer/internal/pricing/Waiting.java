package org.trasse.optimizer.internal.pricing;

import java.util.List;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.threads.Lazy;

/**
 * The step of {@link Labelling} that chooses how long to wait at a halt. Each further second holds the blocks under the
 * train for one more instant, which may cost a dual or run into an obstacle.
 */
final class Waiting {
    private static final double INFINITE = CostCurve.INFINITE;

    private final TrainGraph graph;
    private final Lazy<DisjointUses> disjointUses;
    private final Obstacles committed;
    private final PricingCosts costs;
    private final CostCurve.Builder builder;
    /** A jump at time t is the price of still standing at t, having been ready at t - 1 or before. */
    private final Breakpoints prices = new Breakpoints();

    private int[] cuts = new int[64];
    private double[] later = new double[64];

    Waiting(
            TrainGraph graph,
            Lazy<DisjointUses> disjointUses,
            Obstacles committed,
            PricingCosts costs,
            CostCurve.Builder builder) {
        this.committed = committed;
        this.graph = graph;
        this.disjointUses = disjointUses;
        this.costs = costs;
        this.builder = builder;
    }

    /** Turns the cost by departure time into the least cost by the time at which the train is ready to depart. */
    CostCurve before(int exit, CostCurve departing, int firstReady) {
        int end = departing.last() + 1;
        if (firstReady >= end) {
            return CostCurve.NOWHERE;
        }
        gather(exit, firstReady, end - 1);
        int most = prices.size() + departing.pieces() + 2;
        if (cuts.length < most) {
            cuts = new int[2 * most];
            later = new double[2 * most];
        }
        // Going backwards, cut time into periods without a breakpoint, and note the least cost of leaving after each.
        int periods = 0;
        int price = prices.size() - 1;
        int piece = departing.pieces() - 1;
        double best = INFINITE;
        cuts[0] = end;
        while (cuts[periods] > firstReady) {
            int until = cuts[periods];
            int pieceFrom = piece >= 0 ? departing.start(piece) : firstReady;
            int priceFrom = price >= 0 ? prices.time(price) : firstReady;
            int from = Math.max(firstReady, Math.max(pieceFrom, priceFrom));
            later[periods] = best;
            cuts[++periods] = from;
            if (piece >= 0) {
                best = Math.min(best, departing.at(piece, departing.slope(piece) < 0 ? until - 1 : from));
                piece -= departing.start(piece) == from ? 1 : 0;
            }
            for (; price >= 0 && prices.time(price) == from; price--) {
                best += prices.jump(price);
            }
        }
        for (int period = periods - 1; period >= 0; period--) {
            int from = cuts[period + 1];
            piece += departing.start(piece + 1) == from ? 1 : 0;
            boolean falling = piece >= 0 && departing.slope(piece) < 0;
            double now = piece < 0 ? INFINITE : departing.at(piece, falling ? cuts[period] - 1 : from);
            builder.addLower(
                    from, cuts[period], now, piece < 0 || falling ? 0 : departing.slope(piece), later[period], 0);
        }
        return builder.build(end);
    }

    /** The earliest of the cheapest times to depart, for a train that is ready at a given time. */
    int bestDeparture(int exit, CostCurve departing, int ready) {
        gather(exit, ready, departing.last());
        int best = ready;
        double least = INFINITE;
        double paid = 0;
        int from = ready;
        for (int price = 0; price <= prices.size() && paid < least; price++) {
            int until = price < prices.size() ? prices.time(price) : departing.last() + 1;
            int time = departing.cheapestTime(from, until - 1);
            if (from < until && paid + departing.at(time) < least) {
                least = paid + departing.at(time);
                best = time;
            }
            paid += price < prices.size() ? prices.jump(price) : 0;
            from = until;
        }
        return best;
    }

    /** Gathers the prices that fall after {@code from}, up to {@code to}. */
    private void gather(int exit, int from, int to) {
        prices.clear();
        for (TrainGraph.Hold hold : graph.exit(exit).held()) {
            forbid(costs.obstacles(), Obstacles.NONE_SPARED, hold, from, to);
            forbid(committed, graph.number(), hold, from, to);
        }
        for (TrainGraph.Hold hold : costs.duals().isEmpty()
                ? List.<TrainGraph.Hold>of()
                : disjointUses.get().holdsAt(exit)) {
            for (CliqueDuals.Dual dual : costs.duals().on(hold.block())) {
                int time = dual.instant() - hold.afterEnd() + 1;
                if (time > from && time <= to) {
                    prices.add(time, dual.price(), 0);
                }
            }
        }
        prices.sort();
    }

    private void forbid(Obstacles obstacles, int sparedOwner, TrainGraph.Hold hold, int from, int to) {
        int[] reservations = obstacles.on(hold.block());
        int at = Obstacles.firstEndingAfter(reservations, from + hold.afterEnd());
        for (; at < reservations.length && (long) reservations[at] - hold.afterEnd() < to; at += Obstacles.WIDTH) {
            if (reservations[at] - hold.afterEnd() >= from && reservations[at + 2] != sparedOwner) {
                prices.add(reservations[at] - hold.afterEnd() + 1, INFINITE, 0);
            }
        }
    }
}
