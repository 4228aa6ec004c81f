package org.trasse.dispatch.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.WorkingGraph.Origin;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.situation.Constraints;

/** The working of one vehicle (Umlauf) as one train of the problem, and the translation between its paths and those of its stored trains. */
final class VehicleWorking {
    private final WorkingGraph graph;

    /** Legs of the problem, and how long after their end, or their departure, an event takes place. */
    record Event(List<Integer> legs, int offsetS) {}

    /** @param profiles those of the problem, to which it adds its own */
    VehicleWorking(Duty root, List<Profile> profiles, TurnProfiles turnProfiles, Constraints constraints) {
        graph = new WorkingGraph(root, profiles, turnProfiles, constraints);
    }

    Train train() {
        return graph.train;
    }

    /** Null for a leg that stands for what is committed, or only bears a cost. */
    @Nullable
    StoredLeg storedLeg(int leg) {
        Origin origin = leg < graph.origins.size() ? graph.origins.get(leg) : null;
        return origin == null ? null : origin.train().storedLeg(origin.leg());
    }

    /** A path of the problem as a whole path for each train that the vehicle runs. */
    Map<Integer, List<Step>> stored(List<Step> path) {
        Map<Integer, List<Step>> stored = new HashMap<>();
        BiConsumer<Origin, Step> add =
                (origin, step) -> stored.computeIfAbsent(origin.train().number(), key -> new ArrayList<>())
                        .add(new Step(origin.leg(), step.departure()));
        IntStream.range(0, graph.committed.size())
                .forEach(i -> add.accept(graph.committed.get(i), graph.committedSteps.get(i)));
        for (Step step : path) {
            Origin origin = step.leg() < graph.origins.size() ? graph.origins.get(step.leg()) : null;
            if (origin != null) {
                add.accept(origin, step);
            }
        }
        return stored;
    }

    /** How its trains end early on a path of the problem. */
    Stream<ServiceChange.End> changes(List<Step> path) {
        Stream<Duty.Ending> past = graph.committed.stream().flatMap(origin -> Stream.ofNullable(origin.before()));
        return Stream.concat(past, path.stream().flatMap(step -> Stream.ofNullable(graph.endings.get(step.leg()))))
                .flatMap(ending -> Stream.ofNullable(ending.change));
    }

    /**
     * The reverse of {@link #stored}. It is empty unless the paths begin with what is graph.committed, and go on by legs that are offered.
     *
     * @param taken tells which ending of a duty the paths have
     */
    List<Step> ofProblem(IntFunction<List<Step>> stored, Predicate<Duty.Ending> taken) {
        List<Step> path = new ArrayList<>(
                graph.root.train.isInside()
                        ? List.of(new Step(graph.train.start().get(0), graph.nowS))
                        : List.of());
        Duty.Ending before = null;
        for (Duty duty = graph.root; duty != null; duty = before.next) {
            Duty.Ending ending = duty.endings.stream().filter(taken).findFirst().orElse(null);
            List<Step> done = duty.train.committed();
            List<Step> own = stored.apply(duty.train.number());
            if (ending == null
                    || own.isEmpty() == ending.train.constraints().runs()
                    || own.size() < done.size()
                    || !own.subList(0, done.size()).equals(done)) {
                return List.of();
            }
            boolean resumes = !graph.committed.isEmpty()
                    && graph.committed.get(graph.committed.size() - 1).duty() == duty;
            for (int i = done.size() - (resumes ? 1 : 0); i < own.size(); i++) {
                int leg = graph.numbers.getOrDefault(
                        new Origin(duty, own.get(i).leg(), i == 0 ? before : null, i == own.size() - 1 ? ending : null),
                        WorkingGraph.DEAD_END);
                if (leg == WorkingGraph.DEAD_END) {
                    return List.of();
                }
                if (i >= done.size() || leg != graph.train.start().get(0)) {
                    path.add(new Step(
                            leg, i < done.size() ? graph.nowS : own.get(i).departure()));
                }
            }
            if (own.isEmpty()) {
                int cancelled = graph.closing(ending).get(0);
                path.add(new Step(cancelled, graph.legs.get(cancelled).earliest()));
            }
            before = ending;
        }
        return withClosingLegs(path);
    }

    private List<Step> withClosingLegs(List<Step> path) {
        Step last = path.get(path.size() - 1);
        for (Leg leg = graph.legs.get(last.leg());
                leg.next().size() == 1 && graph.origins.get(leg.next().get(0)) == null;
                leg = graph.legs.get(last.leg())) {
            int next = leg.next().get(0);
            last = new Step(
                    next, Math.max(graph.legs.get(next).earliest(), last.departure() + graph.durationS(last.leg())));
            path.add(last);
        }
        return path;
    }

    /** A train's arrival at one of its stops, counted from the end of the graph.legs. Where their dwells differ, the shortest counts. */
    Event arrival(int number, int stop) {
        Predicate<Origin> arrives = origin -> origin.train().number() == number
                && origin.option().reachesStop()
                && origin.option().nextStop() == stop;
        List<Integer> ahead = legsOf(arrives);
        if (!ahead.isEmpty()) {
            return new Event(
                    ahead,
                    ahead.stream()
                            .mapToInt(leg ->
                                    requireNonNull(graph.origins.get(leg)).runningS() - graph.durationS(leg))
                            .max()
                            .orElseThrow());
        }
        int past = amongCommitted(arrives);
        return new Event(
                graph.train.start(),
                graph.committedSteps.get(past).departure()
                        + graph.committed.get(past).runningS()
                        - graph.nowS
                        - graph.durationS(graph.train.start().get(0)));
    }

    /** A train's departure from one of its stops, counted from the departure of the graph.legs. */
    Event departure(int number, int stop) {
        Predicate<Origin> leaves = origin -> origin.train().number() == number
                && origin.option().leavesStop()
                && origin.option().section() == stop;
        List<Integer> ahead = legsOf(leaves);
        return ahead.isEmpty()
                ? new Event(
                        graph.train.start(),
                        graph.committedSteps.get(amongCommitted(leaves)).departure() - graph.nowS)
                : new Event(ahead, 0);
    }

    private List<Integer> legsOf(Predicate<Origin> wanted) {
        return IntStream.range(0, graph.legs.size())
                .filter(leg -> Stream.ofNullable(graph.origins.get(leg)).anyMatch(wanted))
                .boxed()
                .toList();
    }

    private int amongCommitted(Predicate<Origin> wanted) {
        return IntStream.range(0, graph.committed.size())
                .filter(i -> wanted.test(graph.committed.get(i)))
                .findFirst()
                .orElseThrow();
    }
}
