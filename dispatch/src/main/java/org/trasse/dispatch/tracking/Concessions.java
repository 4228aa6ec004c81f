package org.trasse.dispatch.tracking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.state.Claims;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Contradiction;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/** Gives up as little as it can when the reports and the decisions leave no plan: first positions, and only then decisions. */
final class Concessions {
    private static final Duration LONGEST = Duration.ofSeconds(5);
    private static final Settings ANY_PLAN = Settings.of(Method.FCFS, 1, 1);

    /** A plan that gets round a decision costs days, so one within this gap obeys them all if any does. */
    private static final Settings OBEDIENT_PLAN =
            Settings.of(Method.PMC_CG, 1.5, 2).withGap(0.8);

    private final TrainMovements movements;
    private final TrafficState traffic;
    private final Tracker tracker;
    private final ConflictTable conflicts;
    private final int windowS;
    private final List<Contradiction> contradictions = new ArrayList<>();

    Concessions(TrainMovements movements, Tracker tracker, ConflictTable conflicts, int windowS) {
        this.movements = movements;
        this.tracker = tracker;
        this.conflicts = conflicts;
        this.windowS = windowS;
        traffic = movements.traffic();
    }

    /** Leaves the trains on the paths of some plan, if it finds one, and says what it has given up. */
    List<Contradiction> make() {
        long endNanos = System.nanoTime() + LONGEST.toNanos();
        for (Optional<List<Integer>> stuck = stuckUnder(List.of()); stuck.isPresent(); stuck = stuckUnder(List.of())) {
            untangle(stuck.get().isEmpty() ? List.copyOf(tracker.moved()) : stuck.get());
            contradictions.addAll(new Separation(movements, tracker).restore());
            if (System.nanoTime() - endNanos > 0) {
                return contradictions;
            }
        }
        while (!traffic.orders().decisions().isEmpty()) {
            Optional<List<Integer>> stuck = stuckUnder(traffic.orders().decisions());
            if (stuck.isEmpty()) {
                break;
            }
            withdraw(culprit(stuck.get()));
        }
        return contradictions;
    }

    /** Of trains that block one another, the one whose position is least certain is taken to be further back. */
    private void untangle(List<Integer> trains) {
        ToIntFunction<Integer> committed =
                train -> traffic.constraints(train).state().committed().size();
        Predicate<Integer> seen =
                train -> committed.applyAsInt(train) > 0 && tracker.isSeenAt(train, committed.applyAsInt(train) - 1);
        List<Integer> inside = trains.stream()
                .filter(train -> traffic.constraints(train).state().isInside())
                .filter(train -> !new Claims(movements.all(), traffic, movements.nowS())
                        .occupations(train, traffic.constraints(train).state())
                        .isEmpty())
                .toList();
        Optional<Integer> given =
                trains.stream().filter(train -> !tracksAhead(train).isEmpty()).findFirst();
        if (given.isPresent() && inside.stream().allMatch(seen)) {
            traffic.constrain(given.get(), traffic.constraints(given.get()).with(Map.of(), tracksAhead(given.get())));
            contradict(
                    given.get(),
                    "cannot take the tracks that are reported for it, beside the other trains. They are left to the plan.");
            return;
        }
        ToIntFunction<Integer> leftS = train -> {
            TimedPath path = tracker.path(train);
            return path.steps()
                    .get(path.runStart(Math.max(0, committed.applyAsInt(train) - 1)))
                    .departure();
        };
        inside.stream()
                .min(Comparator.comparing(seen::test)
                        .thenComparing(Comparator.comparingInt(leftS).reversed()))
                .ifPresent(train -> {
                    if (seen.test(train)) {
                        contradict(
                                train,
                                "is reported where it and other trains would block one another for good. It is taken to be further back.");
                    }
                    tracker.stepBack(train);
                });
    }

    /** Empty tracks for the stops to whose platforms the train is not committed yet. */
    private Map<Integer, String> tracksAhead(int train) {
        TrainConstraints own = traffic.constraints(train);
        int reached =
                SectionRun.of(
                                movements.all().set(),
                                movements.all().set().trains().get(train),
                                own.state().committed())
                        .stream()
                        .mapToInt(SectionRun::nextStop)
                        .max()
                        .orElse(own.state().isInside() ? own.firstStop() : -1);
        return own.tracks().keySet().stream()
                .filter(stop -> stop > reached)
                .collect(Collectors.toMap(stop -> stop, stop -> ""));
    }

    /** Earlier decisions have been passed on already, so of those that may be at fault the latest lapses. */
    private OrderBook.Decision culprit(List<Integer> stuck) {
        List<OrderBook.Decision> latestFirst = new ArrayList<>(traffic.orders().decisions());
        Collections.reverse(latestFirst);
        Predicate<OrderBook.Decision> evaded = decision -> decision.order() instanceof Order.Sequence order
                && order.behind().stream()
                        .anyMatch(behind -> stuck.contains(behind.other()) == decision.accepted()
                                && stuck.contains(order.train()) != decision.accepted());
        Predicate<OrderBook.Decision> involved = decision -> stuck.isEmpty()
                ? decision.order() instanceof Order.OfWay
                        && stuckUnder(List.of(decision)).isPresent()
                : !Collections.disjoint(stuck, decision.order().trains());
        return Stream.of(evaded, involved)
                .flatMap(test -> latestFirst.stream().filter(test))
                .findFirst()
                .orElse(latestFirst.get(0));
    }

    private void withdraw(OrderBook.Decision decision) {
        traffic.keep(traffic.orders().without(List.of(decision)));
        contradict(
                decision.order().train(),
                "has no plan that obeys the " + (decision.accepted() ? "accepted order" : "refusal of the order")
                        + " at " + movements.all().set().nameOf(decision.order().point())
                        + ". The decision has lapsed.");
    }

    /** Empty if some plan obeys the decisions. Otherwise the trains that are known to be stuck, if any are. */
    private Optional<List<Integer>> stuckUnder(List<OrderBook.Decision> decisions) {
        OrderBook book = traffic.orders();
        traffic.keep(new OrderBook(Prices.NONE, decisions, List.of()));
        ScenarioFormulation formulation = null;
        try {
            formulation = movements.formulation(windowS);
            List<Integer> trains = formulation.input().trainNumbers();
            Settings settings = decisions.isEmpty() ? ANY_PLAN : OBEDIENT_PLAN;
            WarmStart hint = WarmStart.of(formulation.ofProblem(movements.planOf(trains)));
            Optimizer.Outcome found = new Optimizer(settings)
                    .solve(
                            formulation.problem(),
                            formulation.conflicts(conflicts),
                            SearchListener.NONE,
                            hint,
                            settings.timeLimitS());
            Plan plan = formulation.stored(found.solution()).plan();
            if (decisions.equals(book.decisions())) {
                IntStream.range(0, trains.size())
                        .forEach(i ->
                                movements.follow(trains.get(i), plan.paths().get(i)));
            }
            return Optional.empty();
        } catch (NoPlanException e) {
            return Optional.of(formulation == null ? List.of() : formulation.numbersOf(e.trains()));
        } finally {
            traffic.keep(book);
        }
    }

    private void contradict(int train, String what) {
        String name = movements.all().trainName(train);
        contradictions.add(new Contradiction(name, name + " " + what));
    }
}
