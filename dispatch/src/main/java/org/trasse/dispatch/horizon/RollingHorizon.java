package org.trasse.dispatch.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.formulation.ServiceSearch;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.dispatch.state.TrappedTrains;
import org.trasse.model.disruption.Settlement;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.NoPlanException;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.WarmStart;

/**
 * A rolling horizon: dispatches again and again while time moves on. Between two cycles the trains follow the last plan,
 * and a leg whose route has been set by the next cycle stays as it is. A cycle takes the trains that are inside the
 * area, or due to enter it within its window.
 */
public final class RollingHorizon {
    /** A cycle without updates only continues the last search, so it gets just this share of the time limit. */
    private static final double QUIET_SHARE = 0.1;

    private final Scenario all;
    private final ConflictTable conflicts;
    private final Settings settings;
    private final int windowS;
    private final List<List<Step>> paths;
    private final List<Update> pending;
    private TrafficState traffic;
    private @Nullable Carryover carryover;
    private volatile Runnable running = () -> {};
    private boolean begun;
    private int nowS = Constraints.NO_TIME;
    private boolean oneAtATime;

    /**
     * One cycle.
     *
     * @param solution with its plans in stored form
     * @param advice null under first come, first served, which gives no orders
     * @param updates the updates that it took in
     * @param postponed what is known, but cannot take effect while trains are committed as they are
     * @param replanned how many trains got another path than they had
     * @param notes what had to be assumed, and where its orders fall short
     */
    public record Cycle(
            ScenarioFormulation formulation,
            Solution solution,
            @Nullable Advice advice,
            List<Update> updates,
            List<Update> postponed,
            int replanned,
            List<String> notes) {
        public Scenario input() {
            return formulation.input();
        }

        /** Its orders, with the trains given by their numbers in the profile set. */
        public List<OrderBook.Given> given() {
            return Stream.ofNullable(advice)
                    .flatMap(each -> each.orders().stream())
                    .map(issued -> new OrderBook.Given(
                            issued.order().mapped(input().trainNumbers()::get, block -> block), issued.byS()))
                    .toList();
        }
    }

    /** The movements of all cycles joined, with the last plan for what is still ahead. They have passed the checker. */
    public record Realised(ScenarioFormulation formulation, Plan stored) {
        public Scenario input() {
            return formulation.input();
        }
    }

    /** Takes every train of a profile set, with its conflict intervals. */
    public RollingHorizon(Scenario all, ConflictTable conflicts, Situation situation, Settings settings, int windowS) {
        this.all = all;
        this.conflicts = conflicts;
        this.settings = settings;
        this.windowS = windowS;
        traffic = new TrafficState(all, situation);
        paths = new ArrayList<>(Collections.nCopies(traffic.size(), List.of()));
        pending = new ArrayList<>(situation.updates());
    }

    /** Queues an update for the first cycle at or after the time at which it becomes known. */
    public void report(Update update) {
        pending.add(update);
    }

    /** Whether every train that runs has been planned, and none can be changed any more. */
    public boolean isOver() {
        IntPredicate settled = train -> paths.get(train).isEmpty()
                ? isDropped(traffic, train)
                : traffic.constraints(train).state().committed().size()
                        == paths.get(train).size();
        return pending.stream().noneMatch(Update.ExtraTrain.class::isInstance)
                && IntStream.range(0, traffic.size()).filter(traffic::runs).allMatch(settled);
    }

    /** Makes a running cycle hand in its best plan. Any thread may call it. */
    public void interrupt() {
        running.run();
    }

    /** Runs the cycle at a time that is later than the last. Until the first, trains have run as in the timetable. */
    public Cycle cycle(int timeS) {
        if (nowS == Constraints.NO_TIME) {
            startFromTimetable(timeS);
        }
        nowS = timeS;
        commit();
        List<Update> known = pending.stream()
                .filter(update -> update.knownS() <= nowS)
                .sorted(Comparator.comparingInt(Update::knownS))
                .toList();
        List<Update> risky = known.stream()
                .filter(this::mayBeImpossible)
                .sorted(Comparator.comparingInt(pending::indexOf))
                .toList();
        List<Update> tried = oneAtATime ? risky.stream().limit(1).toList() : risky;
        Function<List<Update>, Cycle> taking = some -> solve(
                known.stream()
                        .filter(update -> !risky.contains(update) || some.contains(update))
                        .toList(),
                risky.stream().filter(update -> !some.contains(update)).toList());
        try {
            Cycle cycle = taking.apply(tried);
            oneAtATime = !cycle.postponed().isEmpty();
            return cycle;
        } catch (NoPlanException e) {
            if (tried.isEmpty()) {
                throw e;
            }
            // One of them is impossible. From now on they are tried singly, these last, so that none holds up the rest.
            oneAtATime = true;
            pending.removeAll(tried);
            pending.addAll(tried);
            return taking.apply(List.of());
        }
    }

    /**
     * Plans the last cycle again with a decision on one of its orders.
     *
     * @throws NoPlanException if no plan obeys it; the decision is then forgotten
     */
    public Cycle decide(OrderBook.Decision decision) {
        return solve(List.of(new Update.Decision(nowS, decision)), List.of());
    }

    /** Its cost is the delay and the price of what went unserved, since the prices of orders are spent cycle by cycle. */
    public Realised realised() {
        List<Integer> planned = IntStream.range(0, traffic.size())
                .filter(train ->
                        traffic.runs(train) && (!paths.get(train).isEmpty() || isCancelledByAPlan(traffic, train)))
                .boxed()
                .toList();
        Scenario input = traffic.scenario(Constraints.NO_TIME, planned);
        var formulation = new ScenarioFormulation(
                Settlement.of(input.under(input.constraints().with(OrderBook.EMPTY))));
        var joined = new Plan(planned.stream().map(paths::get).toList(), 0);
        Plan plan = Plan.of(formulation.problem(), formulation.ofProblem(joined).paths());
        return new Realised(formulation, formulation.checked(formulation.stored(plan)));
    }

    private void startFromTimetable(int timeS) {
        Set<Integer> turning = traffic.turnarounds().stream()
                .flatMap(turn -> Stream.of(turn.arriving(), turn.leaving()))
                .collect(Collectors.toSet());
        IntStream.range(0, traffic.size())
                .filter(train -> traffic.runs(train)
                        && traffic.constraints(train).runs()
                        && !turning.contains(train)
                        && all.appearsS(train) <= timeS)
                .forEach(train -> paths.set(train, all.reference().paths().get(train)));
    }

    private void commit() {
        Set<Integer> formed = traffic.turnarounds().stream()
                .map(Constraints.Turnaround::leaving)
                .collect(Collectors.toSet());
        for (int train = 0; train < traffic.size(); train++) {
            if (traffic.runs(train) && !paths.get(train).isEmpty()) {
                Optional<ServiceChange.ShortTurn> turn = turnOnto(train);
                TrainConstraints.State was = traffic.constraints(train).state();
                TrainConstraints.State now = RouteSetting.stateAt(
                        nowS,
                        all.set(),
                        all.set().trains().get(train),
                        paths.get(train),
                        formed.contains(train) || turn.isPresent());
                // A vehicle that has left its siding can no longer be given another time or platform.
                Step first = paths.get(train).get(0);
                if (now.committed().isEmpty()
                        && turn.filter(each -> each.siding() != null).isPresent()
                        && first.departure() - Siding.SHUNT_S <= nowS) {
                    now = new TrainConstraints.State(List.of(first), "", Constraints.NO_TIME);
                }
                traffic.place(train, now.committed().isEmpty() && was.isInside() ? was : now);
            }
        }
    }

    private Optional<ServiceChange.ShortTurn> turnOnto(int train) {
        return traffic.changes().stream()
                .flatMap(change -> change instanceof ServiceChange.ShortTurn turn && turn.onto() == train
                        ? Stream.of(turn)
                        : Stream.empty())
                .findFirst();
    }

    /** For a train without a path: whether it is an idle second part, or a plan has cancelled it and its time has passed. */
    private boolean isDropped(TrafficState known, int train) {
        TrainConstraints own = known.constraints(train);
        return !own.runs()
                || (isCancelledByAPlan(known, train)
                        && all.section(all.reference(), train, own.firstStop()).departure() + known.entryDelayS(train)
                                <= nowS);
    }

    private static boolean isCancelledByAPlan(TrafficState known, int train) {
        return known.changes().stream()
                .anyMatch(change -> change.train() == train && change instanceof ServiceChange.Cancellation);
    }

    private boolean mayBeImpossible(Update update) {
        return update instanceof Update.Works
                || update instanceof Update.Decision
                || (update instanceof Update.Reinstatement back && traffic.isTied(back.train()))
                || (update instanceof Update.Report report
                        && (traffic.constraints(report.train()).state().isInside()
                                || !report.tracks().isEmpty()
                                || traffic.isTied(report.train())
                                || traffic.turnarounds().stream().anyMatch(turn -> turn.leaving() == report.train())));
    }

    private Cycle solve(List<Update> updates, List<Update> postponed) {
        var next = new TrafficState(traffic);
        List<String> notes = new ArrayList<>();
        // The last bounds hold only if no plan has become possible that was not, as after a mere increase of delay.
        // Under a limit on routes they never do, since a train that has moved on gets routes that it did not have.
        // Nor do they under prices and decisions, which fall away as orders are carried out.
        boolean boundsHold =
                settings.routeLimit() == Settings.UNLIMITED && next.orders().isNeutral();
        for (Update each : updates) {
            boundsHold &= each instanceof Update.Report report
                    && report.equals(Update.Report.ofDelay(
                            report.knownS(), report.train(), report.delayS().orElse(-1)))
                    && next.constraints(report.train()).departuresS().isEmpty()
                    && report.delayS().orElseThrow() >= next.entryDelayS(report.train());
            (each instanceof Update.Works works ? afterTrappedTrains(works, notes) : Stream.of(each))
                    .forEach(next::apply);
        }
        IntStream inWindow = IntStream.range(0, next.size()).filter(train -> isInWindow(next, train));
        Set<Integer> due = inWindow.boxed().collect(Collectors.toSet());
        List<Integer> trains = next.withPartners(due, train -> !paths.get(train).isEmpty());
        var formulation = new ScenarioFormulation(next.scenario(nowS, trains));
        formulation.ties().requireAsBooked();
        var before = new Plan(
                trains.stream()
                        .map(train -> upTo(next.constraints(all.wholeOf(train)).lastStop(), train))
                        .toList(),
                0);
        Plan hint = formulation.ofProblem(before);
        RouteLimit routes =
                RouteLimit.of(formulation.input(), formulation.problem(), settings.routeLimit(), hint.paths());
        double limitS = settings.timeLimitS() * (updates.isEmpty() && begun ? QUIET_SHARE : 1);
        Solution solution;
        WarmStart remainder = null;
        if (formulation.input().constraints().services().isOpen()) {
            var search = new ServiceSearch(settings);
            running = search::stop;
            ServiceSearch.Found found =
                    search.solve(formulation, conflicts, WarmStart.of(hint), limitS, SearchListener.NONE);
            formulation = found.formulation();
            solution = found.solution();
            next.change(trains, formulation.input().constraints().services().changes());
        } else {
            var optimizer = new Optimizer(settings);
            running = optimizer::stop;
            WarmStart warm = carryover == null
                    ? WarmStart.of(hint)
                    : carryover.into(formulation, trains, nowS, hint, boundsHold);
            Optimizer.Outcome outcome = optimizer.solve(
                    routes.apply(formulation.problem()),
                    formulation.conflicts(conflicts),
                    SearchListener.NONE,
                    warm,
                    limitS);
            solution = formulation.stored(outcome.solution());
            remainder = outcome.remainder();
        }
        Advice advice = null;
        if (settings.method() != Method.FCFS) {
            Advisor.Advised advised = new Advisor(formulation, routes).advise(solution, settings.method());
            solution = advised.solution();
            advice = advised.advice();
            notes.addAll(advised.warnings());
        }
        int replanned = 0;
        for (int i = 0; i < trains.size(); i++) {
            List<Step> old = before.paths().get(i);
            replanned += old.isEmpty() || old.equals(solution.plan().paths().get(i)) ? 0 : 1;
            paths.set(trains.get(i), solution.plan().paths().get(i));
        }
        traffic = next;
        pending.removeAll(updates);
        begun = true;
        carryover = remainder == null ? null : new Carryover(formulation, trains, solution.plan(), remainder);
        var cycle = new Cycle(formulation, solution, advice, updates, postponed, replanned, notes);
        traffic.give(cycle.given());
        return cycle;
    }

    private List<Step> upTo(int lastStop, int train) {
        List<LegOption> legs = all.set().trains().get(train).legs();
        return paths.get(train).stream()
                .filter(step -> legs.get(step.leg()).section() < lastStop)
                .toList();
    }

    private boolean isInWindow(TrafficState known, int train) {
        List<Step> path = paths.get(train);
        if (!known.runs(train) || path.isEmpty()) {
            return known.runs(train)
                    && !isDropped(known, train)
                    && all.appearsS(train) + known.entryDelayS(train) < nowS + windowS;
        }
        if (known.changes().stream()
                .anyMatch(change -> change instanceof ServiceChange.Cancellation end
                        && end.train() == train
                        && end.untilS().orElse(nowS) > nowS)) {
            return true;
        }
        int clearingS = isCancelledByAPlan(known, train) ? ServiceChange.Cancellation.CLEARING_S : 0;
        List<Step> end = path.subList(Math.max(0, path.size() - 2), path.size());
        return all.set().occupations(all.set().trains().get(train), end).stream()
                .anyMatch(occupation -> occupation.toS() + clearingS > nowS);
    }

    /** Works cannot begin in the past, or before the trains that are trapped in them have followed the last plan out. Those are noted. */
    private Stream<Update> afterTrappedTrains(Update.Works works, List<String> notes) {
        Constraints.Closure closure = works.closure();
        Set<Integer> blocks = Set.copyOf(closure.blocks());
        List<Occupation> needed = new ArrayList<>();
        for (int train = 0; train < traffic.size(); train++) {
            TrainConstraints.State state = traffic.constraints(train).state();
            if (traffic.runs(train) && state.isInside() && !paths.get(train).isEmpty()) {
                AreaTrain own = all.set().trains().get(train);
                List<Step> path = paths.get(train);
                int bound = Math.max(1, state.committed().size());
                while (bound < path.size()
                        && !isClear(own.legs().get(path.get(bound - 1).leg()), blocks)) {
                    bound++;
                }
                List<Occupation> ahead = all.set().occupations(own, path.subList(0, bound)).stream()
                        .filter(each -> each.toS() > nowS)
                        .toList();
                if (TrappedTrains.meets(closure, ahead)) {
                    notes.add(TrappedTrains.note(own.name(), closure));
                }
                needed.addAll(ahead);
            }
        }
        return TrappedTrains.after(closure, nowS, needed).stream().map(part -> new Update.Works(works.knownS(), part));
    }

    /** Whether a train can wait after a leg without standing on any of some blocks. */
    private boolean isClear(LegOption leg, Set<Integer> blocks) {
        Profile profile = all.set().profiles().get(leg.profile());
        return profile.halt() && profile.uses().stream().noneMatch(use -> use.held() && blocks.contains(use.block()));
    }
}
