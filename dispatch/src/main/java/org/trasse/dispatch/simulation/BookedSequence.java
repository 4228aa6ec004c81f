package org.trasse.dispatch.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Order;

/**
 * Every train keeps its booked place on every block, unless an order puts it behind another. It also stays behind a
 * train whose route is set, if it could not be gone in time.
 */
final class BookedSequence implements Sequencing {
    private final List<Yield> yields = new ArrayList<>();

    /** For each claim of the last graph that has left its booked place, the claims that it is behind. */
    private final Map<Integer, List<Integer>> ahead = new HashMap<>();

    private final Map<Integer, Order> causes = new HashMap<>();

    /** One vehicle gives way to another, by an order or because it must. */
    private record Yield(
            int vehicle,
            int other,
            List<Order.Meeting> meetings,
            @Nullable Order order) {}

    BookedSequence(List<Order> orders, IntUnaryOperator vehicleOf) {
        for (Order order : orders) {
            if (order instanceof Order.Sequence sequence) {
                sequence.behind()
                        .forEach(behind -> yields.add(new Yield(
                                vehicleOf.applyAsInt(order.train()),
                                vehicleOf.applyAsInt(behind.other()),
                                behind.meetings(),
                                order)));
            }
        }
    }

    @Override
    public @Nullable Obstruction apply(PrecedenceGraph graph) {
        Movements movements = graph.movements();
        ahead.clear();
        causes.clear();
        for (Yield each : yields) {
            for (Order.Meeting meeting : each.meetings()) {
                int claim = movements.way(each.vehicle()).claimNear(meeting.block(), meeting.bookedS());
                int other = movements.way(each.other()).claimNear(meeting.block(), meeting.otherBookedS());
                if (claim >= 0 && other >= 0) {
                    putBehind(
                            movements,
                            movements.claim(each.vehicle(), claim),
                            movements.claim(each.other(), other),
                            each.order());
                }
            }
        }
        giveWayToCommitted(graph);
        int[] sequences = movements.bookedSequences();
        var changed = new BitSet();
        ahead.keySet().forEach(claim -> changed.set(movements.block(claim)));
        changed.stream().forEach(block -> reorder(sequences, movements.firstOn(block), movements.firstOn(block + 1)));
        for (int block = 0; block < movements.blocks(); block++) {
            chain(graph, sequences, movements.firstOn(block), movements.firstOn(block + 1));
        }
        return graph.settle();
    }

    @Override
    public boolean letPass(Movements movements, Obstruction obstruction) {
        Obstruction.Wait wait = obstruction.waits().stream().findFirst().orElse(null);
        if (wait == null || wait.first() < 0 || movements.isCommitted(wait.first())) {
            return false;
        }
        var meeting = new Order.Meeting(
                movements.block(wait.first()), movements.bookedS(wait.first()), movements.bookedS(wait.second()));
        var given = new Yield(
                movements.vehicleOf(wait.first()), movements.vehicleOf(wait.second()), List.of(meeting), null);
        return movements.isBookedBefore(wait.first(), wait.second()) && !yields.contains(given) && yields.add(given);
    }

    @Override
    public Optional<Order> blame(Movements movements, Obstruction obstruction) {
        return obstruction.waits().stream()
                .filter(wait -> wait.first() >= 0 && movements.isBookedBefore(wait.second(), wait.first()))
                .flatMap(wait -> Stream.ofNullable(causes.get(wait.second())))
                .findFirst();
    }

    private void giveWayToCommitted(PrecedenceGraph graph) {
        Movements movements = graph.movements();
        for (int vehicle = 0; vehicle < movements.vehicles(); vehicle++) {
            Way way = movements.way(vehicle);
            for (int own = 0; way.isUnderWay() && own < way.claims(); own++) {
                int claim = movements.claim(vehicle, own);
                for (int at = movements.firstOn(way.block(own));
                        way.isCommitted(own) && movements.bookedAt(at) != claim;
                        at++) {
                    int other = movements.bookedAt(at);
                    int goneS = movements.isCommitted(other) ? graph.claimS(other) : graph.releaseS(other);
                    if (movements.vehicleOf(other) != vehicle && goneS > graph.claimS(claim)) {
                        putBehind(movements, other, claim, null);
                    }
                }
            }
        }
    }

    private void putBehind(Movements movements, int following, int leading, @Nullable Order order) {
        if (!ahead.getOrDefault(following, List.of()).contains(leading)) {
            movements.alongSharedTrack(following, leading, (second, first) -> {
                ahead.computeIfAbsent(second, key -> new ArrayList<>(2)).add(first);
                if (order != null) {
                    causes.put(second, order);
                }
            });
        }
    }

    /** Each place goes to the first claim in the booked sequence that is not behind one of the rest. */
    private void reorder(int[] sequences, int from, int to) {
        for (int place = from; place < to; place++) {
            int next = place;
            while (next < to && isBehindAny(sequences[next], sequences, place, to)) {
                next++;
            }
            if (next > place && next < to) {
                int claim = sequences[next];
                System.arraycopy(sequences, place, sequences, place + 1, next - place);
                sequences[place] = claim;
            }
        }
    }

    private boolean isBehindAny(int claim, int[] sequences, int from, int to) {
        for (int first : ahead.getOrDefault(claim, List.of())) {
            for (int at = from; at < to; at++) {
                if (sequences[at] == first) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Each claim waits for the train before it. Claims of one train that follow one another may overlap, so all of them count. */
    private static void chain(PrecedenceGraph graph, int[] sequences, int from, int to) {
        Movements movements = graph.movements();
        int before = from;
        int own = from;
        for (int at = from + 1; at < to; at++) {
            if (movements.vehicleOf(sequences[at]) != movements.vehicleOf(sequences[own])) {
                before = own;
                own = at;
            }
            for (int first = before; first < own; first++) {
                graph.precede(sequences[first], sequences[at]);
            }
        }
    }
}
