package org.trasse.optimizer.internal.master;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trasse.optimizer.internal.cuts.Clique;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.CliqueDuals;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.pricing.PricingCosts;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Solves the pricing problems of all trains of a master in parallel, and derives the Lagrangian bound: the sum of each
 * train's least price, less the sum of the clique duals. That holds for any duals that are not negative, so it does not
 * rest on the accuracy of the LP solver.
 */
public final class LagrangianPricing {
    private static final double WORTHWHILE = 1e-3;

    private final Instance instance;
    private final Workers workers;
    private final Obstacles open;

    /** The paths of negative reduced cost, and the Lagrangian bound. */
    record Outcome(List<TrainPath> paths, double bound) {}

    private record TrainResult(Optional<TrainPath> better, double price) {}

    public LagrangianPricing(Instance instance, Workers workers) {
        this.instance = instance;
        this.workers = workers;
        open = new Obstacles(instance.blocks());
    }

    Outcome price(Master master, Master.LpSolution lp) {
        List<CliqueDuals.Dual> anchored = new ArrayList<>();
        Map<Integer, List<PricingCosts.WindowDual>> windows = new HashMap<>();
        lp.cliqueDuals().forEach((clique, price) -> {
            if (clique instanceof Clique.Anchored at) {
                anchored.add(new CliqueDuals.Dual(at.block(), at.instant(), price));
            } else {
                ((Clique.Windows) clique)
                        .byTrain()
                        .forEach((train, own) ->
                                own.forEach(window -> windows.computeIfAbsent(train, key -> new ArrayList<>())
                                        .add(new PricingCosts.WindowDual(window, price))));
            }
        });
        var duals = new CliqueDuals(anchored);
        List<TrainResult> results = workers.map(master.trains().size(), position -> {
            int train = master.trains().get(position);
            double dual = lp.trainDuals().get(position);
            if (dual <= instance.leastCost(train) + WORTHWHILE) {
                return new TrainResult(Optional.empty(), (double) instance.leastCost(train));
            }
            Optional<Pricer.Priced> cheapest = instance.pricer(train)
                    .cheapest(
                            costs(train, master.forbiddenCliques(train), duals, windows.getOrDefault(train, List.of())),
                            dual);
            double price = cheapest.map(Pricer.Priced::price).orElse(dual);
            return new TrainResult(
                    cheapest.filter(found -> price < dual - WORTHWHILE).map(Pricer.Priced::path), price);
        });
        double bound = results.stream().mapToDouble(TrainResult::price).sum()
                - lp.cliqueDuals().values().stream()
                        .mapToDouble(Double::doubleValue)
                        .sum();
        return new Outcome(
                results.stream().flatMap(result -> result.better().stream()).toList(), bound);
    }

    private PricingCosts costs(
            int train, List<Clique> forbidden, CliqueDuals duals, List<PricingCosts.WindowDual> priced) {
        Obstacles obstacles = forbidden.isEmpty() ? open : open.copy();
        List<PricingCosts.WindowDual> windows = new ArrayList<>(priced);
        for (Clique clique : forbidden) {
            if (clique instanceof Clique.Anchored at) {
                obstacles.reserve(at.block(), at.instant(), at.instant() + 1, Obstacles.NOBODY);
            } else {
                ((Clique.Windows) clique)
                        .byTrain()
                        .getOrDefault(train, List.of())
                        .forEach(window -> windows.add(new PricingCosts.WindowDual(window, Double.POSITIVE_INFINITY)));
            }
        }
        return new PricingCosts(obstacles, duals, windows);
    }
}
