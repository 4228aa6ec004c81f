package org.trasse.optimizer.internal.cuts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import org.trasse.model.Numbering;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.PathConflicts;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Finds violated cliques of departure windows. It builds the conflict graph of the departures in a fractional solution
 * from the headway intervals, grows a heavy clique greedily from each of them, and lifts those that weigh more than 1.
 */
final class WindowSeparator implements Separator {
    private static final double VIOLATION = 0.05;
    private static final int MOST_CLIQUES = 20;

    private final Instance instance;
    private final ConflictTable conflicts;

    /** A departure on a leg, with the summed weight of the paths that have it. */
    private static final class Departure {
        final TrainPath path;
        final int step;
        final BitSet conflicting = new BitSet();
        final BitSet columns = new BitSet();
        double weight;

        Departure(TrainPath path, int step) {
            this.path = path;
            this.step = step;
        }
    }

    private record Key(int train, int leg, int time) {}

    private record Heavy(List<Departure> members, double weight, BitSet columns) {}

    WindowSeparator(Instance instance, ConflictTable conflicts) {
        this.instance = instance;
        this.conflicts = conflicts;
    }

    @Override
    public List<Clique> violated(Point point) {
        // No train of a plan below the cutoff can cost more than its own least cost plus this slack.
        long slack = point.cutoff()
                - point.trains().stream().mapToLong(instance::leastCost).sum();
        IntBinaryOperator latest =
                (train, leg) -> instance.pricer(train).latest(leg, (double) (instance.leastCost(train) + slack));
        List<Departure> departures = conflictGraph(point.columns(), point.overlaps());
        Map<BitSet, Heavy> heavy = new LinkedHashMap<>();
        for (Departure seed : departures) {
            if (!seed.conflicting.isEmpty()) {
                Heavy clique = grow(seed, departures);
                if (clique.weight() > 1 + VIOLATION) {
                    heavy.putIfAbsent(clique.columns(), clique);
                }
            }
        }
        List<Clique> found = new ArrayList<>();
        for (Heavy clique : heavy.values().stream()
                .sorted(Comparator.comparingDouble(each -> -each.weight()))
                .limit(MOST_CLIQUES)
                .toList()) {
            var lifting = new WindowLifting(instance, conflicts);
            double weight = 0;
            for (Departure member : clique.members()) {
                TrainPath path = member.path;
                boolean joins = lifting.add(path.train(), path.leg(member.step), path.departure(member.step));
                weight += joins ? member.weight : 0;
            }
            if (weight > 1 + VIOLATION) {
                found.add(lifting.lift(latest));
            }
        }
        return found;
    }

    private List<Departure> conflictGraph(List<FractionalColumn> columns, List<OverlapSweep.Overlap> overlaps) {
        Map<Key, Departure> byKey = new LinkedHashMap<>();
        List<List<Departure>> byColumn = new ArrayList<>();
        for (FractionalColumn column : columns) {
            TrainPath path = column.path();
            List<Departure> own = new ArrayList<>();
            for (int i = 0; i < path.length(); i++) {
                int step = i;
                Departure departure = byKey.computeIfAbsent(
                        new Key(path.train(), path.leg(step), path.departure(step)), key -> new Departure(path, step));
                departure.weight += column.weight();
                departure.columns.set(byColumn.size());
                own.add(departure);
            }
            byColumn.add(own);
        }
        Set<List<Departure>> edges = new LinkedHashSet<>();
        for (int[] pair : OverlapSweep.conflictingPairs(columns, overlaps)) {
            List<Departure> first = byColumn.get(pair[0]);
            List<Departure> second = byColumn.get(pair[1]);
            PathConflicts.forEachConflict(
                    conflicts, columns.get(pair[0]).path(), columns.get(pair[1]).path(), (a, b, interval) -> {
                        if (!interval.halting()) {
                            edges.add(List.of(first.get(a), second.get(b)));
                        }
                    });
        }
        var numbers = new Numbering<Departure>();
        edges.stream()
                .flatMap(List::stream)
                .distinct()
                .sorted(Comparator.comparingDouble(departure -> -departure.weight))
                .forEach(numbers::numberOf);
        for (List<Departure> edge : edges) {
            edge.get(0).conflicting.set(numbers.numberOf(edge.get(1)));
            edge.get(1).conflicting.set(numbers.numberOf(edge.get(0)));
        }
        return numbers.values();
    }

    /** Departures are numbered by falling weight, so taking the first that fits is greedy. */
    private Heavy grow(Departure seed, List<Departure> departures) {
        List<Departure> members = new ArrayList<>(List.of(seed));
        Departure partner = departures.get(seed.conflicting.nextSetBit(0));
        members.add(partner);
        BitSet candidates = (BitSet) seed.conflicting.clone();
        candidates.or(partner.conflicting);
        for (int next = candidates.nextSetBit(0); next >= 0; next = candidates.nextSetBit(next + 1)) {
            Departure candidate = departures.get(next);
            int number = next;
            if (members.stream()
                    .allMatch(member -> member != candidate
                            && (member.conflicting.get(number) || areAlternatives(member, candidate)))) {
                members.add(candidate);
            }
        }
        var columns = new BitSet();
        members.forEach(member -> columns.or(member.columns));
        return new Heavy(
                members, members.stream().mapToDouble(member -> member.weight).sum(), columns);
    }

    private boolean areAlternatives(Departure a, Departure b) {
        int legA = a.path.leg(a.step);
        int legB = b.path.leg(b.step);
        return a.path.train() == b.path.train()
                && (legA == legB || instance.graph(a.path.train()).areAlternatives(legA, legB));
    }
}
