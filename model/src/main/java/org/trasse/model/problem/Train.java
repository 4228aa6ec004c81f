package org.trasse.model.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A train and all it may do: its legs form a directed acyclic graph.
 *
 * @param start positions of the legs it may begin with
 */
public record Train(String id, List<Leg> legs, List<Integer> start) {
    public Train {
        legs = List.copyOf(legs);
        start = List.copyOf(start);
    }

    /** The positions of the legs, each before its successors. Legs on or behind a cycle are missing. */
    public List<Integer> legsInRunningOrder() {
        int[] predecessors = new int[legs.size()];
        legs.forEach(leg -> leg.next().forEach(next -> predecessors[next]++));
        List<Integer> order = new ArrayList<>();
        IntStream.range(0, legs.size()).filter(leg -> predecessors[leg] == 0).forEach(order::add);
        for (int done = 0; done < order.size(); done++) {
            for (int next : legs.get(order.get(done)).next()) {
                if (--predecessors[next] == 0) {
                    order.add(next);
                }
            }
        }
        return order;
    }
}
