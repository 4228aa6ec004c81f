package org.trasse.optimizer.internal.pricing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.threads.Lazy;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * A backward labelling algorithm: dynamic programming for a train's cheapest path over all legs and departure times.
 * The legs must form an acyclic graph. One object serves one search.
 *
 * <p>The label of a leg is a {@link CostCurve}: for each departure time, the least cost from there to the train's exit.
 * It is the leg's own cost and duals plus the lower envelope of its successors' labels. After a halt, the train may
 * wait for a cheaper moment. A leg takes O(b log b) for its b breakpoints, however long the horizon is.
 */
final class Labelling {
    private static final double INFINITE = CostCurve.INFINITE;

    private final TrainGraph graph;
    private final Lazy<DisjointUses> disjointUses;
    private final double preferenceWeight;
    private final Obstacles committed;
    private final PricingCosts costs;
    private final CostCurve[] labels;
    private final @Nullable CostCurve[] choices;
    private final @Nullable CostCurve[] exits;
    private final int[] firstArrivals;
    private final Breakpoints breakpoints = new Breakpoints();
    private final CostCurve.Builder builder = new CostCurve.Builder();
    private final Waiting waiting;

    Labelling(
            TrainGraph graph,
            Lazy<DisjointUses> disjointUses,
            Obstacles committed,
            double preferenceWeight,
            PricingCosts costs) {
        this.committed = committed;
        this.graph = graph;
        this.disjointUses = disjointUses;
        this.preferenceWeight = preferenceWeight;
        this.costs = costs;
        labels = new CostCurve[graph.legCount()];
        Arrays.fill(labels, CostCurve.NOWHERE);
        choices = new CostCurve[graph.choiceCount()];
        exits = new CostCurve[graph.exitCount()];
        firstArrivals = new int[graph.exitCount()];
        Arrays.fill(firstArrivals, Integer.MAX_VALUE);
        for (int leg : graph.order()) {
            firstArrivals[graph.exitOf(leg)] =
                    Math.min(firstArrivals[graph.exitOf(leg)], graph.earliest(leg) + graph.duration(leg));
        }
        waiting = new Waiting(graph, disjointUses, committed, costs, builder);
    }

    /** Prunes the search: for each leg, the most that the rest of a path may cost, and the last useful departure. */
    record Limits(IntToDoubleFunction cap, IntUnaryOperator latest) {}

    void labelAll(Limits limits) {
        Workers.checkStopped();
        List<PricingCosts.WindowDual> windows = costs.windows();
        int[] firstWindow = new int[graph.legCount()];
        int[] nextWindow = new int[windows.size()];
        Arrays.fill(firstWindow, -1);
        for (int i = 0; i < windows.size(); i++) {
            nextWindow[i] = firstWindow[windows.get(i).window().leg()];
            firstWindow[windows.get(i).window().leg()] = i;
        }
        int[] order = graph.order();
        for (int i = order.length - 1; i >= 0; i--) {
            int leg = order[i];
            int latest = limits.latest().applyAsInt(leg);
            CostCurve after = latest < graph.earliest(leg) ? CostCurve.NOWHERE : exitCurve(graph.exitOf(leg));
            if (!after.isNowhere()) {
                int from = Math.max(graph.earliest(leg), after.first() - graph.duration(leg));
                int to = Math.min(latest, after.last() - graph.duration(leg));
                breakpoints.clear();
                for (int w = firstWindow[leg]; w >= 0; w = nextWindow[w]) {
                    PricingCosts.WindowDual dual = windows.get(w);
                    breakpoints.addWindow(dual.window().from(), dual.window().to(), dual.price());
                }
                labels[leg] =
                        from <= to ? label(leg, after, from, to, limits.cap().applyAsDouble(leg)) : CostCurve.NOWHERE;
            }
        }
    }

    CostCurve labelOf(int leg) {
        return labels[leg];
    }

    /** The least cost of a whole path; infinite if there is none. */
    double least() {
        CostCurve entry = entryCurve();
        return entry.at(entry.cheapestTime(entry.first(), entry.last()));
    }

    /** Follows the labels forwards. Ties go to the earliest time, then the quickest leg, then the first listed. */
    TrainPath cheapestPath() {
        int[] legs = new int[graph.order().length];
        int[] departures = new int[legs.length];
        int length = 0;
        CostCurve entry = entryCurve();
        int time = entry.cheapestTime(entry.first(), entry.last());
        int[] options =
                graph.train().start().stream().mapToInt(Integer::intValue).toArray();
        while (options.length > 0) {
            int leg = options[0];
            for (int option : options) {
                int order = Double.compare(labels[option].at(time), labels[leg].at(time));
                leg = order < 0 || (order == 0 && graph.duration(option) < graph.duration(leg)) ? option : leg;
            }
            legs[length] = leg;
            departures[length++] = time;
            time += graph.duration(leg);
            TrainGraph.Exit exit = graph.exit(graph.exitOf(leg));
            options = graph.choice(exit.choice());
            time = exit.halt() ? waiting.bestDeparture(graph.exitOf(leg), choiceCurve(exit.choice()), time) : time;
        }
        return new TrainPath(graph, Arrays.copyOf(legs, length), Arrays.copyOf(departures, length));
    }

    private CostCurve entryCurve() {
        CostCurve envelope = CostCurve.NOWHERE;
        for (int leg : graph.train().start()) {
            envelope = envelope.min(labels[leg], builder);
        }
        return envelope;
    }

    private CostCurve choiceCurve(int choice) {
        CostCurve envelope = choices[choice];
        if (envelope == null) {
            envelope = graph.choice(choice).length == 0 ? CostCurve.FREE : CostCurve.NOWHERE;
            for (int leg : graph.choice(choice)) {
                envelope = envelope.min(labels[leg], builder);
            }
            choices[choice] = envelope;
        }
        return envelope;
    }

    /** The least cost from the end of a leg on, by the time it ends. */
    private CostCurve exitCurve(int number) {
        CostCurve curve = exits[number];
        if (curve == null) {
            TrainGraph.Exit exit = graph.exit(number);
            curve = choiceCurve(exit.choice());
            curve = exit.halt() && !curve.isNowhere() ? waiting.before(number, curve, firstArrivals[number]) : curve;
            exits[number] = curve;
        }
        return curve;
    }

    private CostCurve label(int leg, CostCurve after, int from, int to, double cap) {
        if (!gatherObstacles(costs.obstacles(), Obstacles.NONE_SPARED, leg, from, to)
                || (!committed.isEmpty() && !gatherObstacles(committed, graph.number(), leg, from, to))) {
            return CostCurve.NOWHERE;
        }
        gatherDuals(leg, from, to);
        int duration = graph.duration(leg);
        Leg.Due due = graph.leg(leg).due();
        if (due.time() - duration < to) {
            breakpoints.add(due.time() - duration + 1, (double) due.penalty() + due.weight(), due.weight());
        }
        Leg.Preference preference = graph.leg(leg).preference();
        double value = preferenceWeight * preference.of(from);
        double slope = preferenceWeight * preference.weight();
        if (slope > 0 && from < preference.departure()) {
            breakpoints.add(preference.departure(), 0, 2 * slope);
            slope = -slope;
        }
        breakpoints.sort();
        int closed = 0;
        int breakpoint = 0;
        int piece = after.pieceAt(from + duration);
        for (int time = from; time <= to; ) {
            for (; breakpoint < breakpoints.size() && breakpoints.time(breakpoint) <= time; breakpoint++) {
                double jump = breakpoints.jump(breakpoint);
                if (Double.isInfinite(jump)) {
                    closed += jump > 0 ? 1 : -1;
                } else {
                    value += jump + breakpoints.bend(breakpoint) * ((double) time - breakpoints.time(breakpoint));
                    slope += breakpoints.bend(breakpoint);
                }
            }
            piece += after.start(piece + 1) - duration == time ? 1 : 0;
            int next = Math.min(
                    Math.min(to + 1, after.start(piece + 1) - duration),
                    breakpoint < breakpoints.size() ? breakpoints.time(breakpoint) : Integer.MAX_VALUE);
            double total = value + after.at(piece, time + duration);
            double totalSlope = slope + after.slope(piece);
            boolean overCap = total + Math.min(0, totalSlope) * (next - 1.0 - time) > cap;
            builder.add(time, closed > 0 || overCap ? INFINITE : total, totalSlope);
            value += slope * ((double) next - time);
            time = next;
        }
        return builder.build(to + 1);
    }

    /** Adds the departure times that obstacles forbid. Returns false if they are found to forbid all. */
    private boolean gatherObstacles(Obstacles obstacles, int sparedOwner, int leg, int from, int to) {
        // Neighbouring blocks are mostly reserved by the same train, so their windows are joined as they come.
        int openFrom = 0;
        int openTo = -1;
        for (BlockUse use : graph.uses(leg)) {
            int[] reservations = obstacles.on(use.block());
            int at = reservations.length == 0 ? 0 : Obstacles.firstEndingAfter(reservations, from + use.from());
            for (; at < reservations.length && reservations[at] - use.to() < to; at += Obstacles.WIDTH) {
                if (reservations[at + 2] == sparedOwner) {
                    continue;
                }
                int first = reservations[at] - use.to() + 1;
                int last = reservations[at + 1] - 1 - use.from();
                boolean joins = openFrom <= openTo && first <= openTo + 1 && last >= openFrom - 1;
                if (!joins && openFrom <= openTo) {
                    breakpoints.addWindow(openFrom, openTo, INFINITE);
                }
                openFrom = joins ? Math.min(openFrom, first) : first;
                openTo = joins ? Math.max(openTo, last) : last;
                if (openFrom <= from && openTo >= to) {
                    return false;
                }
            }
        }
        if (openFrom <= openTo) {
            breakpoints.addWindow(openFrom, openTo, INFINITE);
        }
        return true;
    }

    private void gatherDuals(int leg, int from, int to) {
        if (!costs.duals().isEmpty()) {
            for (BlockUse use : disjointUses.get().of(leg)) {
                for (CliqueDuals.Dual dual : costs.duals().on(use.block())) {
                    if (dual.instant() - use.from() >= from && dual.instant() - use.to() < to) {
                        breakpoints.addWindow(dual.instant() - use.to() + 1, dual.instant() - use.from(), dual.price());
                    }
                }
            }
        }
    }
}
