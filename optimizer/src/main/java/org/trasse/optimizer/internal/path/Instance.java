package org.trasse.optimizer.internal.path;

import java.util.List;
import org.trasse.model.problem.Problem;
import org.trasse.model.run.NoPlanException;
import org.trasse.optimizer.internal.Workers;

/** A problem prepared for search: a graph and pricers for each train. Thread-safe. */
public final class Instance {
    private final Problem problem;
    private final List<Prepared> trains;

    private record Prepared(TrainGraph graph, Lazy<Pricer> pricer, Pricer router) {}

    /** @param preferenceWeight how much the heuristics, and only they, add for each unit of preference */
    public Instance(Problem problem, double preferenceWeight, Workers workers) {
        this.problem = problem;
        trains = workers.map(problem.trains().size(), train -> {
            var graph = new TrainGraph(problem, train);
            var router = new Pricer(graph, blocks(), preferenceWeight);
            return new Prepared(graph, new Lazy<>(() -> new Pricer(graph, blocks(), 0)), router);
        });
        for (Prepared train : trains) {
            if (train.router().alone().isEmpty()) {
                throw new NoPlanException(
                        "Proven impossible: train " + train.graph().train().id()
                                + " has no path that keeps its own earliest and latest times, even with the network to itself.");
            }
        }
    }

    public Problem problem() {
        return problem;
    }

    public int size() {
        return trains.size();
    }

    public int blocks() {
        return problem.blocks().size();
    }

    public TrainGraph graph(int train) {
        return trains.get(train).graph();
    }

    /** Prices by cost alone, as bounds need. */
    public Pricer pricer(int train) {
        return trains.get(train).pricer().get();
    }

    /** Also minds preferences, as plans should. */
    public Pricer router(int train) {
        return trains.get(train).router();
    }

    /** The train's best path with the network to itself. */
    public TrainPath alone(int train) {
        return router(train).alone().orElseThrow().path();
    }

    /** No path of the train costs less. */
    public long leastCost(int train) {
        return alone(train).cost() == 0
                ? 0
                : pricer(train).alone().orElseThrow().path().cost();
    }
}
