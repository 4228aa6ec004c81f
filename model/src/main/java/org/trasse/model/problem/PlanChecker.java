package org.trasse.model.problem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Re-derives a plan's validity and cost from block uses alone. It shares no code with the optimizer and does not look
 * at conflict intervals, so a fault in either cannot hide here.
 */
public final class PlanChecker {
    private final Problem problem;
    private final List<Occupation> occupations = new ArrayList<>();
    private final List<String> violations = new ArrayList<>();
    private final List<Map<Integer, Span>> runs = new ArrayList<>();
    private long cost;

    private record Span(long departure, long end) {}

    private record Occupation(int block, long from, long to, String train) {}

    private PlanChecker(Problem problem) {
        this.problem = problem;
    }

    /** The rules the plan breaks; empty for a valid plan. */
    public static List<String> violations(Problem problem, Plan plan) {
        if (plan.paths().size() != problem.trains().size()) {
            return List.of(
                    plan.paths().size() + " paths for " + problem.trains().size() + " trains");
        }
        var checker = new PlanChecker(problem);
        for (int train = 0; train < plan.paths().size(); train++) {
            checker.run(problem.trains().get(train), plan.paths().get(train));
        }
        checker.findConflicts();
        problem.connections().forEach(checker::charge);
        checker.require(
                checker.cost == plan.cost(), "the plan", "states cost " + plan.cost() + ", not " + checker.cost);
        return List.copyOf(checker.violations);
    }

    /** Returns the plan if it is valid. An invalid one is a fault of the program that made it. */
    public static Plan checked(Problem problem, Plan plan) {
        List<String> violations = violations(problem, plan);
        if (!violations.isEmpty()) {
            throw new IllegalStateException("The plan checker refused a plan: " + violations.get(0));
        }
        return plan;
    }

    private void run(Train train, List<Step> path) {
        String name = train.id();
        Map<Integer, Span> byLeg = new HashMap<>();
        runs.add(byLeg);
        if (path.isEmpty()
                || path.stream()
                        .anyMatch(s -> s.leg() < 0 || s.leg() >= train.legs().size())) {
            violations.add(name + " has an empty path or an unknown leg");
            return;
        }
        require(train.start().contains(path.get(0).leg()), name, "does not begin with a start leg");
        for (int i = 0; i < path.size(); i++) {
            Leg leg = train.legs().get(path.get(i).leg());
            Profile profile = problem.profiles().get(leg.profile());
            String where = name + ", leg " + leg.id() + ",";
            long departure = path.get(i).departure();
            long end = departure + profile.duration();
            require(departure >= leg.earliest(), where, "departs too early");
            require(departure <= leg.latest(), where, "departs too late");
            long wait = 0;
            if (i + 1 == path.size()) {
                require(leg.next().isEmpty(), where, "is not an end leg");
            } else {
                wait = path.get(i + 1).departure() - end;
                require(leg.next().contains(path.get(i + 1).leg()), where, "has a successor that may not follow it");
                require(wait >= 0, where, "has not ended when the next departs");
                require(wait <= 0 || profile.halt(), where, "ends in motion but is followed by a wait");
            }
            cost += leg.due().costOfEndingAt(end, problem.ticksPerSecond());
            byLeg.put(path.get(i).leg(), new Span(departure, end));
            for (BlockUse use : profile.uses()) {
                long to = departure + use.to() + (use.held() ? wait : 0);
                occupations.add(new Occupation(use.block(), departure + use.from(), to, name));
            }
        }
    }

    private void charge(TrainConnection connection) {
        OptionalLong arrival = spans(connection.feeder()).mapToLong(Span::end).min();
        OptionalLong departure =
                spans(connection.onward()).mapToLong(Span::departure).max();
        if (arrival.isEmpty()
                || departure.isEmpty()
                || departure.getAsLong() - arrival.getAsLong() < connection.transferS()) {
            cost += connection.cost();
        }
    }

    private Stream<Span> spans(TrainConnection.Side side) {
        return side.legs().stream()
                .flatMap(leg -> Stream.ofNullable(runs.get(side.train()).get(leg)));
    }

    private void findConflicts() {
        occupations.sort(Comparator.comparingInt(Occupation::block).thenComparingLong(Occupation::from));
        List<Occupation> active = new ArrayList<>();
        for (Occupation next : occupations) {
            active.removeIf(earlier -> earlier.block() != next.block() || earlier.to() <= next.from());
            for (Occupation earlier : active) {
                if (!earlier.train().equals(next.train())) {
                    violations.add(earlier.train() + " and " + next.train() + " both occupy "
                            + problem.blocks().get(next.block()) + " at " + next.from());
                }
            }
            active.add(next);
        }
    }

    private void require(boolean holds, String subject, String otherwise) {
        if (!holds) {
            violations.add(subject + " " + otherwise);
        }
    }
}
