package org.trasse.optimizer.internal.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.cuts.FractionalColumn;
import org.trasse.optimizer.internal.cuts.OverlapSweep;
import org.trasse.optimizer.internal.master.BranchingDecision;
import org.trasse.optimizer.internal.master.Master;

/**
 * Chooses how to split a node. It takes a clique that several trains use in the fractional solution, and forbids it
 * either to the heaviest of them or to all others. It prefers a clique with a high dual and evenly divided weight.
 */
final class Branching {
    /** Forbidding a window of departures moves a train further than forbidding one instant, so it is preferred. */
    private static final double WINDOW_BONUS = 5;

    private record Split(Clique clique, int train, double promise) {}

    private Branching() {}

    /** Two decisions: every plan obeys one, and the solution neither. Empty if no two of its columns conflict. */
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
        return List.of(
                new BranchingDecision(best.clique(), best.train(), false),
                new BranchingDecision(best.clique(), best.train(), true));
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
