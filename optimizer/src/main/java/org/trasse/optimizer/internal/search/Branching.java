package org.trasse.optimizer.internal.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.trasse.optimizer.internal.cuts.OverlapSweep;
import org.trasse.optimizer.internal.master.BranchingDecision;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.cuts.FractionalColumn;

/**
 * Chooses how to split a node: at a clique that the relaxed solution shares among several trains, which then goes
 * either to one of them or to the others. A high dual and an even share promise most.
 */
final class Branching {
    /** A window clique bans a whole range of departures, which moves a train further than banning one instant. */
    private static final double WINDOW_BONUS = 5;

    private record Split(Clique clique, int train, double promise) {}

    private Branching() {}

    /** Two bans of which every plan keeps at least one, and the solution neither; none if no two of its paths conflict. */
    static List<BranchingDecision> split(Master.LpSolution lp) {
        List<OverlapSweep.Overlap> overlaps = OverlapSweep.overlaps(lp.columns());
        if (overlaps.isEmpty()) {
            return List.of();
        }
        Split best = lp.cliqueDuals().entrySet().stream()
                .flatMap(priced -> at(priced.getKey(), priced.getValue(), lp.columns()).stream())
                .max(Comparator.comparingDouble(Split::promise))
                .or(() -> at(overlaps.get(0).clique(), 0, lp.columns()))
                .orElseThrow();
        return List.of(new BranchingDecision(best.clique(), best.train(), false), new BranchingDecision(best.clique(), best.train(), true));
    }

    private static Optional<Split> at(Clique clique, double price, List<FractionalColumn> columns) {
        Map<Integer, Double> byTrain = new TreeMap<>();
        columns.stream()
                .filter(column -> clique.contains(column.path()))
                .forEach(column -> byTrain.merge(column.path().train(), column.weight(), Double::sum));
        if (byTrain.size() < 2) {
            return Optional.empty();
        }
        Map.Entry<Integer, Double> largest = Collections.max(byTrain.entrySet(), Map.Entry.comparingByValue());
        double others =
                byTrain.values().stream().mapToDouble(Double::doubleValue).sum() - largest.getValue();
        double promise =
                price * Math.min(largest.getValue(), others) * (clique instanceof Clique.Windows ? WINDOW_BONUS : 1);
        return Optional.of(new Split(clique, largest.getKey(), promise));
    }
}
