package org.trasse.preprocess.internal.surveyed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trasse.preprocess.internal.survey.Rail;

/** Dijkstra's algorithm over the usable rails, from several starts with costs of their own. */
record RailSearch(RailCosts costs, Predicate<Rail> usable) {
    /** The cheapest way to the end of a rail. */
    record Label(Rail rail, double costS, @Nullable Label before) {
        Label start() {
            Label first = this;
            while (first.before != null) {
                first = first.before;
            }
            return first;
        }

        /** The rails after that of its start. */
        List<Rail> rails() {
            Deque<Rail> rails = new ArrayDeque<>();
            for (Label at = this; at.before != null; at = at.before) {
                rails.addFirst(at.rail);
            }
            return List.copyOf(rails);
        }
    }

    /**
     * The ways to those targets that cost at most {@code marginS} more than the cheapest, in the order they are reached.
     *
     * @param targets what it costs to end on each
     * @param backwards whether it searches against the running direction, and so over the reverse of each rail
     */
    List<Label> to(List<Label> starts, Map<Rail, Double> targets, double marginS, boolean backwards) {
        Queue<Label> open = new PriorityQueue<>(Comparator.comparingDouble(Label::costS));
        open.addAll(starts);
        Set<Rail> done = new HashSet<>();
        List<Label> found = new ArrayList<>();
        double bestS = Double.POSITIVE_INFINITY;
        while (!open.isEmpty() && found.size() < targets.size() && open.peek().costS() <= bestS + marginS) {
            Label at = open.poll();
            if (!done.add(at.rail())) {
                continue;
            }
            Double endS = targets.get(at.rail());
            if (endS != null) {
                found.add(at);
                bestS = Math.min(bestS, at.costS() + endS);
            }
            for (Rail.Turn turn : at.rail().next()) {
                Rail run = backwards ? turn.onto().reverse() : turn.onto();
                double costS = done.contains(turn.onto()) || !usable.test(run)
                        ? Double.POSITIVE_INFINITY
                        : costs.of(run) + RailCosts.of(turn);
                if (Double.isFinite(costS)) {
                    open.add(new Label(turn.onto(), at.costS() + costS, at));
                }
            }
        }
        return found;
    }

    RailSearch avoiding(Set<Rail> rails) {
        return new RailSearch(costs, usable.and(rail -> !rails.contains(rail)));
    }
}
