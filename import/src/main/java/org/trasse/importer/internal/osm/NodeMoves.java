package org.trasse.importer.internal.osm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.TrackGraph;

/**
 * Works out which moves a node allows. No tag says so; they follow from its kind and from the angles of its legs.
 *
 * <pre>
 *   ---+---  switch      ---X---  a diamond allows the two straight moves,
 *       \\__                       and a double slip all four
 * </pre>
 */
final class NodeMoves {
    private static final double SHARPEST_AT_SWITCH = Math.toRadians(50);

    /** Two legs that meet more sharply than this are the branches of a switch whose toe has been cut off. */
    private static final double SHARPEST_ELSEWHERE = Math.toRadians(120);

    final TrackGraph.NodeKind kind;
    final boolean derived;
    private final Tags tags;
    private final List<Pair> pairs;

    /** A track at the node, and the direction in which it leads away. */
    record Leg(int number, TrackGraph.Track track, double bearing) {}

    private record Pair(Leg one, Leg other) {
        double turn() {
            return Math.abs(Math.IEEEremainder(one.bearing() - other.bearing() + Math.PI, 2 * Math.PI));
        }

        boolean sharesLegWith(Pair pair) {
            return Stream.of(one, other)
                    .anyMatch(leg -> leg.number() == pair.one.number() || leg.number() == pair.other.number());
        }

        /** A main track goes straight on as a main track, as one way, and at its own speed. */
        double unlikeness() {
            TrackGraph.Features a = one.track().features();
            TrackGraph.Features b = other.track().features();
            return (a.usage().isRunningTrack() == b.usage().isRunningTrack() ? 0 : 100)
                    + (one.track().source().equals(other.track().source()) ? 0 : 10)
                    + (a.line().equals(b.line()) ? 0 : 2)
                    + (a.forwardKmh() == b.forwardKmh() ? 0 : 2)
                    + turn();
        }
    }

    NodeMoves(List<Leg> legs, Tags tags) {
        this.tags = tags;
        List<Pair> possible = new ArrayList<>();
        for (int i = 0; i < legs.size(); i++) {
            for (Leg other : legs.subList(0, i)) {
                possible.add(new Pair(other, legs.get(i)));
            }
        }
        possible.removeIf(pair -> pair.turn() > (legs.size() == 2 ? SHARPEST_ELSEWHERE : SHARPEST_AT_SWITCH));
        boolean fourWays =
                legs.size() > 3 && !straight(possible).stream().skip(1).toList().isEmpty();
        boolean isSwitch = tags.is("railway", "switch");
        if (tags.is("railway", "buffer_stop") && legs.size() < 3) {
            kind = TrackGraph.NodeKind.BUFFER_STOP;
        } else if (possible.isEmpty()) {
            kind = TrackGraph.NodeKind.OPEN_END;
        } else if (legs.size() == 2) {
            kind = TrackGraph.NodeKind.PLAIN;
        } else if (tags.is("railway", "railway_crossing") || (fourWays && !isSwitch)) {
            kind = TrackGraph.NodeKind.CROSSING;
        } else if (fourWays) {
            kind = tags.is("railway:switch", "single_slip")
                    ? TrackGraph.NodeKind.SINGLE_SLIP
                    : TrackGraph.NodeKind.DOUBLE_SLIP;
        } else {
            kind = TrackGraph.NodeKind.SWITCH;
        }
        derived = fourWays && !tags.is("railway", "railway_crossing") && !tags.is("railway:switch", "double_slip");
        // The angles do not show on which side a single slip has its third move, so it gets neither.
        pairs = switch (kind) {
            case BUFFER_STOP -> List.of();
            case CROSSING, SINGLE_SLIP -> straight(possible);
            default -> possible;
        };
    }

    List<TrackGraph.Move> at(int node) {
        List<Pair> straight = kind == TrackGraph.NodeKind.SWITCH
                ? List.of(Collections.min(pairs, Comparator.comparingDouble(Pair::unlikeness)))
                : straight(pairs);
        return pairs.stream()
                .map(pair -> {
                    boolean diverging = !straight.contains(pair);
                    return new TrackGraph.Move(
                            node,
                            pair.one().number(),
                            pair.other().number(),
                            diverging,
                            diverging ? tags.divergingKmh() : 0);
                })
                .toList();
    }

    /** The two moves without a common leg that turn least, or else the one that does. */
    private static List<Pair> straight(List<Pair> possible) {
        Stream<List<Pair>> couples = possible.stream()
                .flatMap(one -> possible.stream()
                        .filter(other -> !one.sharesLegWith(other))
                        .map(other -> List.of(one, other)));
        return couples.min(Comparator.comparingDouble(couple -> couple.stream()
                        .mapToDouble(pair -> pair.turn() * pair.turn())
                        .sum()))
                .orElseGet(() -> possible.stream().min(Comparator.comparingDouble(Pair::turn)).stream()
                        .toList());
    }
}
