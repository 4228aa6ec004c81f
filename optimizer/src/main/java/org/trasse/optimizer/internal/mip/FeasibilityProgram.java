package org.trasse.optimizer.internal.mip;

import static org.trasse.optimizer.internal.solver.Program.Sense.AT_LEAST;
import static org.trasse.optimizer.internal.solver.Program.Sense.AT_MOST;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.PathConflicts;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.solver.Sum;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Decides whether some trains have any conflict-free paths, by an integer program with lazy constraints. It starts
 * without conflicts. For every two legs that conflict in a solution, it requires one to go before the other, and solves
 * again. Since it decides orders, it also detects a deadlock that no amount of waiting resolves.
 */
public final class FeasibilityProgram {
    private final Instance instance;
    private final ConflictTable conflicts;
    private final Backend backend;
    private final Deadline deadline;

    /**
     * The answer.
     *
     * @param paths conflict-free, one for each train; none if there are none or time ran out
     * @param impossible whether it is proven that there are none
     */
    public record Verdict(Optional<List<TrainPath>> paths, boolean impossible) {}

    public FeasibilityProgram(Instance instance, ConflictTable conflicts, Backend backend, Deadline deadline) {
        this.instance = instance;
        this.conflicts = conflicts;
        this.backend = backend;
        this.deadline = deadline;
    }

    public Verdict decide(List<Integer> trains) {
        List<TrainGraph> graphs = trains.stream().map(instance::graph).toList();
        int origin = graphs.stream().mapToInt(TrainGraph::entryTime).min().orElseThrow();
        // After the last stated time, a second in which no train moves can be cut out of any plan.
        long lastStated = graphs.stream()
                .flatMap(graph -> graph.train().legs().stream())
                .mapToLong(leg -> leg.latest() == Leg.NEVER ? leg.earliest() : leg.latest())
                .max()
                .orElseThrow();
        int horizon = (int) Math.min(
                Leg.NEVER,
                lastStated + graphs.stream().mapToLong(TrainGraph::longestRun).sum());
        try (Program program = backend.integerProgram(Backend.Structure.SCHEDULING)) {
            List<PathVariables> variables = new ArrayList<>();
            for (int train : trains) {
                IntUnaryOperator latest =
                        leg -> Math.min(horizon, instance.pricer(train).latest(leg, Double.MAX_VALUE));
                variables.add(new PathVariables(program, instance.graph(train), origin, latest));
            }
            while (!deadline.passed()) {
                Program.Result result = program.solve(deadline.remainingS());
                if (!result.hasSolution()) {
                    return new Verdict(Optional.empty(), result.status() == Program.Status.INFEASIBLE);
                }
                List<TrainPath> paths =
                        variables.stream().map(train -> train.read(result)).toList();
                if (!separate(program, variables, paths)) {
                    return new Verdict(Optional.of(paths), false);
                }
            }
            return new Verdict(Optional.empty(), false);
        }
    }

    /** Adds a disjunction for each conflict between the paths, and returns whether there was any. */
    private boolean separate(Program program, List<PathVariables> variables, List<TrainPath> paths) {
        var found = new AtomicBoolean();
        for (int a = 0; a < paths.size(); a++) {
            for (int b = 0; b < a; b++) {
                PathVariables ofFirst = variables.get(a);
                PathVariables ofSecond = variables.get(b);
                TrainPath first = paths.get(a);
                TrainPath second = paths.get(b);
                PathConflicts.forEachConflict(conflicts, first, second, (i, j, interval) -> {
                    found.set(true);
                    forbid(program, ofFirst.of(first.leg(i)), ofSecond.of(second.leg(j)), interval);
                });
            }
        }
        return found.get();
    }

    /** If both legs are chosen, the second departs before the interval or after it. */
    private static void forbid(
            Program program, PathVariables.Variables first, PathVariables.Variables second, ConflictInterval interval) {
        int before = program.addVariable(0, 1, 0);
        int after = program.addVariable(0, 1, 0);
        Sum ordered = Sum.of(before).plus(1, after);
        ordered.plus(-1, first.chosen()).plus(-1, second.chosen()).require(program, AT_LEAST, -1);
        double roomBefore = Math.max(0, (double) second.latestLeaving() - interval.lower() + 1);
        new Sum()
                .plus(1, interval.secondHeld() ? second.leaves() : Sum.of(second.departs()))
                .plus(-1, first.departs())
                .plus(roomBefore, before)
                .require(program, AT_MOST, interval.lower() - 1 + roomBefore);
        double roomAfter = Math.max(0, (double) first.latestLeaving() + interval.upper() + 1);
        Sum.of(second.departs())
                .plus(-1, interval.firstHeld() ? first.leaves() : Sum.of(first.departs()))
                .plus(-roomAfter, after)
                .require(program, AT_LEAST, interval.upper() + 1 - roomAfter);
    }
}
