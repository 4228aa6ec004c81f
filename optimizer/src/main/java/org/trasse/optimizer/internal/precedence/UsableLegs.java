package org.trasse.optimizer.internal.precedence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.pricing.Pricer;

/** The part of a train's graph that paths within some cost can use, with the departures that are possible on each leg. */
final class UsableLegs {
    private final TrainGraph graph;
    private final List<List<Pricer.Stretch>> departures = new ArrayList<>();
    private final List<List<Integer>> previous;
    private final List<List<Integer>> next;
    private final List<Integer> inOrder = new ArrayList<>();

    UsableLegs(TrainGraph graph, Pricer pricer, long cap) {
        this.graph = graph;
        previous = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(graph.legCount())
                .toList();
        next = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(graph.legCount())
                .toList();
        previous.forEach(leg -> departures.add(List.of()));
        long[] ready = new long[graph.legCount()];
        Arrays.fill(ready, Long.MAX_VALUE);
        graph.train().start().forEach(leg -> ready[leg] = Integer.MIN_VALUE);
        for (int leg : graph.order()) {
            departures.set(leg, from(ready[leg], pricer.stretches(leg, (double) cap)));
            if (has(leg)) {
                inOrder.add(leg);
                previous.get(leg).forEach(before -> next.get(before).add(leg));
                for (int after : graph.leg(leg).next()) {
                    ready[after] = Math.min(ready[after], (long) earliest(leg) + graph.duration(leg));
                    previous.get(after).add(leg);
                }
            }
        }
    }

    TrainGraph graph() {
        return graph;
    }

    boolean has(int leg) {
        return !departures.get(leg).isEmpty();
    }

    /** Each leg comes before its successors. */
    List<Integer> inOrder() {
        return inOrder;
    }

    boolean isStart(int leg) {
        return graph.train().start().contains(leg);
    }

    boolean isEnd(int leg) {
        return graph.leg(leg).next().isEmpty();
    }

    /** Whether the train may wait between this leg and the next. */
    boolean halts(int leg) {
        return graph.profile(leg).halt() && !isEnd(leg);
    }

    List<Integer> next(int leg) {
        return next.get(leg);
    }

    List<Integer> previous(int leg) {
        return previous.get(leg);
    }

    List<Pricer.Stretch> departures(int leg) {
        return departures.get(leg);
    }

    int earliest(int leg) {
        return departures.get(leg).get(0).from();
    }

    int latest(int leg) {
        return departures.get(leg).get(departures.get(leg).size() - 1).to();
    }

    private static List<Pricer.Stretch> from(long first, List<Pricer.Stretch> stretches) {
        return stretches.stream()
                .filter(stretch -> stretch.to() >= first)
                .map(stretch -> stretch.from() >= first
                        ? stretch
                        : new Pricer.Stretch(
                                (int) first,
                                stretch.to(),
                                stretch.price() + stretch.slope() * (double) (first - stretch.from()),
                                stretch.slope()))
                .toList();
    }
}
