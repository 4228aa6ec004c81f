package org.trasse.optimizer.internal.instance;

import java.util.List;
import java.util.Optional;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.path.Obstacles;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.threads.Lazy;
import org.trasse.optimizer.internal.threads.Workers;

/** A problem prepared for search: a graph and pricers for each train. Thread-safe. */
public final class Instance {
    private final Problem problem;
    private final double preferenceWeight;
    private final Workers workers;
    private final List<Prepared> trains;
    private final Obstacles committed;
    private final Partners partners;

    private record Prepared(TrainGraph graph, Lazy<Pricer> pricer, Pricer router) {}

    /**
     * Throws {@link CommitmentConflictException} if the others' {@link Commitments} leave a train no path.
     *
     * @param preferenceWeight how much the heuristics, and only they, add for each unit of preference
     */
    public Instance(Problem problem, double preferenceWeight, Workers workers) {
        this(problem, preferenceWeight, workers, true);
    }

    private Instance(Problem problem, double preferenceWeight, Workers workers, boolean mindsCommitments) {
        this.problem = problem;
        this.preferenceWeight = preferenceWeight;
        this.workers = workers;
        List<TrainGraph> graphs = workers.map(problem.trains().size(), train -> new TrainGraph(problem, train));
        var commitments = new Commitments(problem, mindsCommitments ? graphs : List.of());
        Obstacles fixed = commitments.all();
        committed = fixed;
        partners = new Partners(problem);

        trains = workers.map(graphs.size(), train -> {
            TrainGraph graph = graphs.get(train);
            return new Prepared(
                    graph, new Lazy<>(() -> new Pricer(graph, fixed, 0)), new Pricer(graph, fixed, preferenceWeight));
        });
        for (Prepared train : trains) {
            if (train.router().alone().isEmpty()) {
                throw commitments.infeasibility(train.graph());
            }
        }
    }

    /** The same problem without commitments as obstacles, so that a proof about some trains needs no others. */
    public Instance withoutCommitments() {
        return committed.isEmpty() ? this : withoutCommitments(problem, preferenceWeight, workers);
    }

    public static Instance withoutCommitments(Problem problem, double preferenceWeight, Workers workers) {
        return new Instance(problem, preferenceWeight, workers, false);
    }

    public Problem problem() {
        return problem;
    }

    /** A length of time in the problem's ticks. */
    public int ticks(int seconds) {
        return (int) Math.min(Problem.MAX_TIME, (long) seconds * problem.ticksPerSecond());
    }

    public Partners partners() {
        return partners;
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

    /** The pricer that minimises cost alone, as a bound requires. */
    public Pricer pricer(int train) {
        return trains.get(train).pricer().get();
    }

    /** The pricer that also weighs preferences, which the heuristics use to make plans. */
    public Pricer router(int train) {
        return trains.get(train).router();
    }

    /** The train's best path with nothing in its way but what the others are committed to. */
    public TrainPath alone(int train) {
        return router(train).alone().orElseThrow().path();
    }

    /** No path of the train in any plan costs less. */
    public long leastCost(int train) {
        return alone(train).cost() == 0
                ? 0
                : pricer(train).alone().orElseThrow().path().cost();
    }

    /** Turns steps into a path, if the train may take them and they cross no other train's commitment. */
    public Optional<TrainPath> path(int train, List<Step> steps) {
        return graph(train).allows(steps)
                ? Optional.of(TrainPath.of(graph(train), steps))
                        .filter(path -> committed.firstConflict(path).isEmpty())
                : Optional.empty();
    }
}
