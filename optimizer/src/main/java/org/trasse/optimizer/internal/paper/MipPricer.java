package org.trasse.optimizer.internal.paper;

import static org.trasse.optimizer.internal.solver.Program.Sense.AT_LEAST;
import static org.trasse.optimizer.internal.solver.Program.Sense.AT_MOST;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Leg;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.mip.PathVariables;
import org.trasse.optimizer.internal.path.TrainGraph;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.solver.Backend;
import org.trasse.optimizer.internal.solver.Program;
import org.trasse.optimizer.internal.solver.Sum;
import org.trasse.optimizer.internal.threads.Deadline;

/**
 * Solves the paper's subproblem as an integer program. For each headway or halting interval between a leg and another
 * path there are two indicators, for running before it and after it; a chosen leg with neither conflicts with that
 * path, and a conflict with all members of a clique costs its dual. Legs and times that cost more than the cap anyway
 * are left out.
 */
final class MipPricer implements CliquePricer {
    private final Instance instance;
    private final ConflictTable conflicts;
    private final Backend backend;
    private final Deadline deadline;

    /** A leg conflicts if it departs by {@code to}, and departs (or leaves, if held) no sooner than {@code from}. */
    private record Window(int from, int to, boolean held) {}

    MipPricer(Instance instance, ConflictTable conflicts, Backend backend, Deadline deadline) {
        this.instance = instance;
        this.conflicts = conflicts;
        this.backend = backend;
        this.deadline = deadline;
    }

    @Override
    public Optional<Pricer.Priced> cheapest(int train, List<PricedClique> cliques, double cap) {
        TrainGraph graph = instance.graph(train);
        int origin = graph.entryTime();
        List<TrainPath> others = cliques.stream()
                .flatMap(clique -> clique.others().stream())
                .distinct()
                .toList();
        IntStream earliest = graph.train().legs().stream().mapToInt(Leg::earliest);
        IntStream releases = others.stream()
                .flatMapToInt(other -> IntStream.range(0, other.length()).map(other::occupiesUntil));
        long lastEvent = IntStream.concat(earliest, releases).max().orElseThrow();
        int horizon = (int) Math.min(Leg.NEVER, lastEvent + graph.longestRun());
        try (Program program = backend.integerProgram(Backend.Structure.SCHEDULING)) {
            Pricer pricer = instance.pricer(train);
            var variables =
                    new PathVariables(program, graph, origin, leg -> Math.min(horizon, pricer.latest(leg, cap)));
            variables.addCost(program);
            Map<TrainPath, OptionalInt> indicators = new HashMap<>();
            others.forEach(other -> indicators.put(other, conflictIndicator(program, graph, variables, other)));
            for (PricedClique clique : cliques) {
                List<OptionalInt> members =
                        clique.others().stream().map(indicators::get).toList();
                if (members.stream().allMatch(OptionalInt::isPresent)) {
                    Sum joins = Sum.of(program.addVariable(0, 1, clique.price()));
                    members.forEach(member -> joins.plus(-1, member.getAsInt()));
                    joins.require(program, AT_LEAST, 1 - members.size());
                }
            }
            Program.Result result = program.solve(deadline.remainingS());
            return Optional.of(result)
                    .filter(Program.Result::hasSolution)
                    .map(variables::read)
                    .map(path -> priced(path, cliques))
                    .filter(found -> found.price() < cap);
        }
    }

    /** Prices the path anew, free of the solver's rounding. */
    private Pricer.Priced priced(TrainPath path, List<PricedClique> cliques) {
        double duals = cliques.stream()
                .filter(clique -> clique.isJoinedBy(path, conflicts))
                .mapToDouble(PricedClique::price)
                .sum();
        return new Pricer.Priced(path, path.cost() + duals);
    }

    /** Adds a binary that is 1 if the new path conflicts with the other. Returns nothing if it never can. */
    private OptionalInt conflictIndicator(Program program, TrainGraph graph, PathVariables variables, TrainPath other) {
        OptionalInt conflict = OptionalInt.empty();
        for (PathVariables.Variables leg : variables.legs()) {
            for (Window window : windows(graph, leg, other)) {
                conflict = conflict.isPresent() ? conflict : OptionalInt.of(program.addVariable(0, 1, 0));
                Sum escapes = Sum.of(conflict.getAsInt()).plus(-1, leg.chosen());
                if (window.from() > leg.earliest()) {
                    int before = program.addVariable(0, 1, 0);
                    int last = window.held() ? leg.latestLeaving() : leg.latest();
                    new Sum()
                            .plus(1, window.held() ? leg.leaves() : Sum.of(leg.departs()))
                            .plus(-last, leg.chosen())
                            .plus(last - window.from() + 1, before)
                            .require(program, AT_MOST, 0);
                    escapes.plus(1, before);
                }
                if (window.to() < leg.latest()) {
                    int after = program.addVariable(0, 1, 0);
                    Sum.of(leg.departs())
                            .plus(-leg.earliest(), leg.chosen())
                            .plus(leg.earliest() - window.to() - 1, after)
                            .require(program, AT_LEAST, 0);
                    escapes.plus(1, after);
                }
                escapes.require(program, AT_LEAST, 0);
            }
        }
        return conflict;
    }

    /** The windows that the leg can reach, with those that overlap joined. */
    private List<Window> windows(TrainGraph graph, PathVariables.Variables leg, TrainPath other) {
        List<Window> all = new ArrayList<>();
        for (int step = 0; step < other.length(); step++) {
            int departure = other.departure(step) - graph.entryTime();
            for (ConflictInterval interval :
                    conflicts.between(other.profile(step), graph.leg(leg.leg()).profile())) {
                var window = new Window(
                        departure + interval.lower(),
                        departure + interval.upper() + (interval.firstHeld() ? other.waitAfter(step) : 0),
                        interval.secondHeld());
                if (window.to() >= leg.earliest()
                        && window.from() <= (window.held() ? leg.latestLeaving() : leg.latest())) {
                    all.add(window);
                }
            }
        }
        all.sort(Comparator.comparing(Window::held).thenComparingInt(Window::from));
        List<Window> joined = new ArrayList<>();
        for (Window next : all) {
            Window last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && last.held() == next.held() && next.from() <= last.to() + 1) {
                joined.set(joined.size() - 1, new Window(last.from(), Math.max(last.to(), next.to()), last.held()));
            } else {
                joined.add(next);
            }
        }
        return joined;
    }
}
