package org.trasse.optimizer;

import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.pricing.Pricer;

/** Finds the best path of one further train among others that stay as they are. The search is exact. */
public final class PathFinder {
    private final Problem problem;
    private final Obstacles taken;

    /** A path, with the sum of its cost and its preferences. */
    public record Found(List<Step> steps, double price) {}

    /** @param plan has a path for each train of the problem */
    public PathFinder(Problem problem, Plan plan) {
        this.problem = problem;
        taken = new Obstacles(problem.blocks().size());
        for (int train = 0; train < problem.trains().size(); train++) {
            List<Leg> legs = problem.trains().get(train).legs();
            List<Step> steps = plan.paths().get(train);
            Occupation.of(
                            steps,
                            step -> problem.profiles()
                                    .get(legs.get(steps.get(step).leg()).profile()))
                    .forEach(own -> taken.reserve(own.block(), own.fromS(), own.toS(), Obstacles.NOBODY));
        }
    }

    /** Takes a train over the problem's profiles. Nothing if every path that it may take conflicts with the plan. */
    public Optional<Found> best(Train train) {
        var graph = new TrainGraph(new Problem(problem.blocks(), problem.profiles(), List.of(train)), 0);
        return new Pricer(graph, taken, 1)
                .alone()
                .map(found -> new Found(found.path().steps(), found.price()));
    }
}
