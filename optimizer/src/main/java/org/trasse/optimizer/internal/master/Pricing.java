package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trasse.optimizer.internal.Workers;
import org.trasse.optimizer.internal.path.Charges;
import org.trasse.optimizer.internal.path.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.Pricer;
import org.trasse.optimizer.internal.path.Tolls;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * Prices all trains of a master against clique prices, in parallel, and derives the Lagrangian bound: the sum of each
 * train's least price, less the sum of the clique prices. That holds for any prices that are not negative, so it does
 * not rest on the accuracy of the solver that proposed them.
 */
final class Pricing {
    private static final double WORTHWHILE = 1e-3;

    private final Instance instance;
    private final Workers workers;
    private final Obstacles open;

    /** The paths that undercut their train's dual, and the bound. */
    record Outcome(List<TrainPath> paths, double bound) {}

    private record Least(Optional<TrainPath> better, double price) {}

    Pricing(Instance instance, Workers workers) {
        this.instance = instance;
        this.workers = workers;
        open = new Obstacles(instance.blocks());
    }

    Outcome price(Master master, Master.Relaxed relaxed) {
        List<Tolls.Toll> anchored = new ArrayList<>();
        Map<Integer, List<Charges.WindowToll>> windows = new HashMap<>();
        relaxed.cliquePrices().forEach((clique, price) -> {
            if (clique instanceof Clique.Anchored at) {
                anchored.add(new Tolls.Toll(at.block(), at.instant(), price));
            } else {
                ((Clique.Windows) clique)
                        .byTrain()
                        .forEach((train, own) ->
                                own.forEach(window -> windows.computeIfAbsent(train, key -> new ArrayList<>())
                                        .add(new Charges.WindowToll(window, price))));
            }
        });
        var tolls = new Tolls(anchored);
        List<Least> results = workers.map(master.trains().size(), position -> {
            int train = master.trains().get(position);
            double dual = relaxed.trainDuals().get(position);
            if (dual <= instance.leastCost(train) + WORTHWHILE) {
                return new Least(Optional.empty(), (double) instance.leastCost(train));
            }
            Optional<Pricer.Priced> cheapest = instance.pricer(train)
                    .cheapest(
                            charges(train, master.bansOf(train), tolls, windows.getOrDefault(train, List.of())), dual);
            double price = cheapest.map(Pricer.Priced::price).orElse(dual);
            return new Least(cheapest.filter(found -> price < dual - WORTHWHILE).map(Pricer.Priced::path), price);
        });
        double bound = results.stream().mapToDouble(Least::price).sum()
                - relaxed.cliquePrices().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
        return new Outcome(
                results.stream().flatMap(least -> least.better().stream()).toList(), bound);
    }

    private Charges charges(int train, List<Clique> bans, Tolls tolls, List<Charges.WindowToll> priced) {
        Obstacles obstacles = bans.isEmpty() ? open : open.copy();
        List<Charges.WindowToll> windows = new ArrayList<>(priced);
        for (Clique ban : bans) {
            if (ban instanceof Clique.Anchored at) {
                obstacles.close(at.block(), at.instant(), at.instant() + 1, Obstacles.NOBODY);
            } else {
                ((Clique.Windows) ban)
                        .byTrain()
                        .getOrDefault(train, List.of())
                        .forEach(window -> windows.add(new Charges.WindowToll(window, Double.POSITIVE_INFINITY)));
            }
        }
        return new Charges(obstacles, tolls, windows);
    }
}
