package org.trasse.optimizer.internal.mip;

import static java.util.Objects.requireNonNull;
import static org.trasse.optimizer.internal.solver.Program.Sense.AT_LEAST;
import static org.trasse.optimizer.internal.solver.Program.Sense.AT_MOST;
import static org.trasse.optimizer.internal.solver.Program.Sense.EQUAL;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.solver.Sum;

/**
 * One train's path as variables of an integer program: a unit of flow through its legs, with a binary for each leg and
 * each arc between two. A departure time travels along the chosen arcs and is 0 on all others, so precedence binds only
 * for chosen legs and needs no large constant. Times count from a given origin.
 */
public final class PathVariables {
    private final TrainGraph graph;
    private final int origin;
    private final Map<Integer, Variables> legs = new LinkedHashMap<>();

    /**
     * The variables of one leg. All are 0 unless it is chosen.
     *
     * @param leaves its departure plus the wait after it, which is how far its held blocks move
     * @param earliest least value of {@code departs} and {@code leaves} when chosen
     * @param latest greatest value of {@code departs}
     * @param latestLeaving greatest value of {@code leaves}
     */
    public record Variables(
            int leg, int chosen, int departs, Sum leaves, int earliest, int latest, int latestLeaving) {}

    /** Adds variables for the legs that can depart by the time that {@code latest} gives for them. */
    public PathVariables(Program program, TrainGraph graph, int origin, IntUnaryOperator latest) {
        this.graph = graph;
        this.origin = origin;
        Map<Integer, Sum> flowIn = new HashMap<>();
        Map<Integer, Sum> timeIn = new HashMap<>();
        var entries = new Sum();
        for (int leg : graph.train().legsInRunningOrder()) {
            boolean start = graph.train().start().contains(leg);
            if (latest.applyAsInt(leg) < graph.earliest(leg) || !(start || flowIn.containsKey(leg))) {
                continue;
            }
            Sum flow = flowIn.computeIfAbsent(leg, key -> new Sum());
            Sum time = timeIn.computeIfAbsent(leg, key -> new Sum());
            int first = graph.earliest(leg) - origin;
            int last = latest.applyAsInt(leg) - origin;
            if (start) {
                entries.plus(1, arc(program, first, last, flow, time)[0]);
            }
            int chosen = program.addVariable(0, 1, 0);
            int departs = program.addVariable(0, last, 0);
            flow.plus(-1, chosen).require(program, EQUAL, 0);
            time.plus(-1, departs).require(program, EQUAL, 0);
            Sum flowOut = new Sum().plus(-1, chosen);
            Sum leaves = new Sum().plus(-graph.duration(leg), chosen);
            int lastLeaving = last;
            for (int next : graph.leg(leg).next()) {
                int from = Math.max(graph.earliest(next) - origin, first + graph.duration(leg));
                if (latest.applyAsInt(next) >= from + origin) {
                    int to = latest.applyAsInt(next) - origin;
                    Sum nextFlow = flowIn.computeIfAbsent(next, key -> new Sum());
                    Sum nextTime = timeIn.computeIfAbsent(next, key -> new Sum());
                    int[] arc = arc(program, from, to, nextFlow, nextTime);
                    flowOut.plus(1, arc[0]);
                    leaves.plus(1, arc[1]);
                    lastLeaving = Math.max(lastLeaving, to - graph.duration(leg));
                }
            }
            boolean waits = graph.profile(leg).halt() && !graph.leg(leg).next().isEmpty();
            if (!graph.leg(leg).next().isEmpty()) {
                flowOut.require(program, EQUAL, 0);
                new Sum().plus(1, leaves).plus(-1, departs).require(program, waits ? AT_LEAST : EQUAL, 0);
            }
            Sum leavesAt = waits ? leaves : Sum.of(departs);
            legs.put(leg, new Variables(leg, chosen, departs, leavesAt, first, last, waits ? lastLeaving : last));
        }
        entries.require(program, EQUAL, 1);
    }

    public Collection<Variables> legs() {
        return legs.values();
    }

    public Variables of(int leg) {
        return requireNonNull(legs.get(leg));
    }

    /** Adds the train's cost to the objective. */
    public void addCost(Program program) {
        for (Variables leg : legs.values()) {
            Leg.Due due = graph.leg(leg.leg()).due();
            double lastOnTime = (double) due.time() - graph.duration(leg.leg()) - origin;
            if (lastOnTime < leg.latest()) {
                int late = program.addVariable(0, leg.latest() - lastOnTime, due.weight());
                Sum.of(late)
                        .plus(-1, leg.departs())
                        .plus(lastOnTime, leg.chosen())
                        .require(program, AT_LEAST, 0);
                if (due.penalty() > 0) {
                    Sum.of(late)
                            .plus(lastOnTime - leg.latest(), program.addVariable(0, 1, due.penalty()))
                            .require(program, AT_MOST, 0);
                }
            }
        }
    }

    public TrainPath read(Program.Result result) {
        List<Step> steps = legs.values().stream()
                .filter(leg -> result.value(leg.chosen()) > 0.5)
                .map(leg -> new Step(leg.leg(), origin + (int) Math.round(result.value(leg.departs()))))
                .toList();
        return TrainPath.of(graph, steps);
    }

    /** Adds an arc to the two sums: a binary, and a time that is within the bounds if the binary is 1, else 0. */
    private static int[] arc(Program program, int from, int to, Sum flow, Sum time) {
        int taken = program.addVariable(0, 1, 0);
        int departs = program.addVariable(0, to, 0);
        Sum.of(departs).plus(-from, taken).require(program, AT_LEAST, 0);
        Sum.of(departs).plus(-to, taken).require(program, AT_MOST, 0);
        flow.plus(1, taken);
        time.plus(1, departs);
        return new int[] {taken, departs};
    }
}
