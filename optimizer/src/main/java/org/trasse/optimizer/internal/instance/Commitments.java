package org.trasse.optimizer.internal.instance;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.search.NoPlanException;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;

/**
 * What trains occupy in every plan: the first leg of each train that has only one, at a fixed time. All others are
 * routed around these legs from the start, so their least costs include them and they make no groups merge.
 */
final class Commitments {
    private final Problem problem;
    private final Obstacles all;
    private final Map<Integer, TrainPath> byTrain = new TreeMap<>();

    /** Throws {@link CommitmentConflictException} if two commitments overlap. */
    Commitments(Problem problem, List<TrainGraph> graphs) {
        this.problem = problem;
        all = new Obstacles(problem.blocks().size());
        for (TrainGraph graph : graphs) {
            List<Integer> start = graph.train().start();
            Leg leg = graph.leg(start.get(0));
            if (start.size() == 1 && leg.earliest() == leg.latest()) {
                TrainPath fixed = TrainPath.of(graph, List.of(new Step(start.get(0), leg.earliest())));
                all.firstConflict(fixed).ifPresent(conflict -> {
                    throw new CommitmentConflictException(List.of(conflict.owner(), graph.number()));
                });
                all.add(fixed);
                byTrain.put(graph.number(), fixed);
            }
        }
    }

    Obstacles all() {
        return all;
    }

    /** Explains why a train has no path: either some commitments block it, or its own times cannot be kept. */
    RuntimeException infeasibility(TrainGraph graph) {
        var free = new Pricer(graph, new Obstacles(problem.blocks().size()), 0);
        var inTheWay = new Obstacles(problem.blocks().size());
        List<Integer> trains = new ArrayList<>(List.of(graph.number()));

        Optional<TrainPath> way = free.alone().map(Pricer.Priced::path);
        for (; way.isPresent(); way = free.route(inTheWay, Double.POSITIVE_INFINITY)) {
            Obstacles.Conflict conflict = all.firstConflict(way.get()).orElseThrow();

            trains.add(conflict.owner());
            inTheWay.add(requireNonNull(byTrain.get(conflict.owner())));
        }
        return trains.size() > 1
                ? new CommitmentConflictException(trains)
                : new NoPlanException(
                        "Proven impossible: train " + graph.train().id()
                                + " has no path that keeps its own earliest and latest times, even with the network to itself.",
                        trains);
    }
}
