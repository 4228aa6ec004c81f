package org.trasse.dispatch.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.orders.Advisor;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.PlanChecker;
import org.trasse.model.problem.Problem;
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
    private @Nullable Optimizer running;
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
     */
    public record Cycle(
            ScenarioFormulation formulation,
            Solution solution,
            @Nullable Advice advice,
            List<Update> updates,
            List<Update> postponed,
            int replanned) {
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
        IntPredicate settled = train -> !paths.get(train).isEmpty()
                && traffic.constraints(train).state().committed().size()
                        == paths.get(train).size();
        return pending.stream().noneMatch(Update.ExtraTrain.class::isInstance)
                && IntStream.range(0, traffic.size()).filter(traffic::runs).allMatch(settled);
    }

    /** Makes a running cycle hand in its best plan. Any thread may call it. */
    public synchronized void interrupt() {
        if (running != null) {
            running.stop();
        }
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

    /** Its cost is the delay alone, since the prices of orders are spent cycle by cycle. */
    public Realised realised() {
        List<Integer> planned = IntStream.range(0, traffic.size())
                .filter(train -> traffic.runs(train) && !paths.get(train).isEmpty())
                .boxed()
                .toList();
        Scenario input = traffic.scenario(Constraints.NO_TIME, planned);
        var formulation =
                new ScenarioFormulation(input.under(input.constraints().with(OrderBook.EMPTY)));
        var joined = new Plan(planned.stream().map(paths::get).toList(), 0);
        Plan plan = Plan.of(formulation.problem(), formulation.ofProblem(joined).paths());
        return new Realised(formulation, formulation.stored(PlanChecker.checked(formulation.problem(), plan)));
    }

    private void startFromTimetable(int timeS) {
        Set<Integer> turning = traffic.turnarounds().stream()
                .flatMap(turn -> Stream.of(turn.arriving(), turn.leaving()))
                .collect(Collectors.toSet());
        IntStream.range(0, traffic.size())
                .filter(train -> traffic.runs(train) && !turning.contains(train) && all.appearsS(train) <= timeS)
                .forEach(train -> paths.set(train, all.reference().paths().get(train)));
    }

    private void commit() {
        Set<Integer> formed = traffic.turnarounds().stream()
                .map(Constraints.Turnaround::leaving)
                .collect(Collectors.toSet());
        for (int train = 0; train < traffic.size(); train++) {
            if (traffic.runs(train) && !paths.get(train).isEmpty()) {
                TrainConstraints.State was = traffic.constraints(train).state();
                TrainConstraints.State now = RouteSetting.stateAt(
                        nowS, all.set(), all.set().trains().get(train), paths.get(train), formed.contains(train));
                traffic.place(train, now.committed().isEmpty() && was.isInside() ? was : now);
            }
        }
    }

    private boolean mayBeImpossible(Update update) {
        return update instanceof Update.Works
                || update instanceof Update.Decision
                || (update instanceof Update.Report report
                        && (traffic.constraints(report.train()).state().isInside()
                                || !report.tracks().isEmpty()
                                || traffic.turnarounds().stream().anyMatch(turn -> turn.leaving() == report.train())));
    }

    private Cycle solve(List<Update> updates, List<Update> postponed) {
        var next = new TrafficState(traffic);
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
            (each instanceof Update.Works works ? afterCommittedTrains(works) : Stream.of(each)).forEach(next::apply);
        }
        IntStream inWindow = IntStream.range(0, next.size()).filter(train -> isInWindow(next, train));
        Set<Integer> due = inWindow.boxed().collect(Collectors.toSet());
        List<Integer> trains = next.withPartners(due, train -> !paths.get(train).isEmpty());
        Scenario input = next.scenario(nowS, trains);
        var formulation = new ScenarioFormulation(input);
        Stream<List<Step>> current =
                trains.stream().map(train -> upTo(next.constraints(train).lastStop(), train));
        var before = new Plan(current.toList(), 0);
        Plan hint = formulation.ofProblem(before);
        boolean quiet = updates.isEmpty() && carryover != null;
        Optimizer optimizer = start();
        RouteLimit routes = RouteLimit.of(input, formulation.problem(), settings.routeLimit(), hint.paths());
        Problem problem = routes.apply(formulation.problem());
        ConflictTable table = formulation.conflicts(conflicts);
        WarmStart warm =
                carryover == null ? WarmStart.of(hint) : carryover.into(formulation, trains, nowS, hint, boundsHold);
        double limitS = settings.timeLimitS() * (quiet ? QUIET_SHARE : 1);
        Optimizer.Outcome outcome = optimizer.solve(problem, table, SearchListener.NONE, warm, limitS);
        Solution solution = formulation.stored(outcome.solution());
        Advice advice = null;
        if (settings.method() != Method.FCFS) {
            Advisor.Advised advised = new Advisor(formulation, routes).advise(solution, settings.method());
            solution = advised.solution();
            advice = advised.advice();
        }
        int replanned = 0;
        for (int i = 0; i < trains.size(); i++) {
            List<Step> old = before.paths().get(i);
            replanned += old.isEmpty() || old.equals(solution.plan().paths().get(i)) ? 0 : 1;
            paths.set(trains.get(i), solution.plan().paths().get(i));
        }
        traffic = next;
        pending.removeAll(updates);
        carryover = new Carryover(formulation, trains, solution.plan(), outcome.remainder());
        var cycle = new Cycle(formulation, solution, advice, updates, postponed, replanned);
        traffic.give(cycle.given());
        return cycle;
    }

    private synchronized Optimizer start() {
        running = new Optimizer(settings);
        return running;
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
            return known.runs(train) && all.appearsS(train) + known.entryDelayS(train) < nowS + windowS;
        }
        List<Step> end = path.subList(Math.max(0, path.size() - 2), path.size());
        return all.set().occupations(all.set().trains().get(train), end).stream()
                .anyMatch(occupation -> occupation.toS() > nowS);
    }

    /**
     * Works cannot begin in the past, or under a train. On each block they begin once the trains that are on it, or can
     * no longer stop before it, have followed the last plan over it.
     */
    private Stream<Update> afterCommittedTrains(Update.Works works) {
        Constraints.Closure closure = works.closure();
        Map<Integer, Integer> beginS = new TreeMap<>();
        closure.blocks().forEach(block -> beginS.put(block, Math.max(nowS, closure.fromS())));
        for (int train = 0; train < traffic.size(); train++) {
            TrainConstraints.State state = traffic.constraints(train).state();
            if (traffic.runs(train) && state.isInside()) {
                AreaTrain own = all.set().trains().get(train);
                List<Step> path = paths.get(train);
                int bound = Math.max(1, state.committed().size());

                while (bound < path.size()
                        && !isClear(own.legs().get(path.get(bound - 1).leg()), beginS.keySet())) {
                    bound++;
                }
                all.set().occupations(own, path.subList(0, bound)).stream()
                        .filter(occupation -> occupation.fromS() < closure.toS())
                        .forEach(occupation -> beginS.computeIfPresent(
                                occupation.block(), (block, fromS) -> Math.max(fromS, occupation.toS())));
            }
        }
        Map<Integer, List<Integer>> byBegin =
                beginS.keySet().stream().collect(Collectors.groupingBy(beginS::get, TreeMap::new, Collectors.toList()));
        return byBegin.entrySet().stream()
                .filter(blocks -> blocks.getKey() < closure.toS())
                .map(blocks ->
                        new Constraints.Closure(closure.name(), blocks.getKey(), closure.toS(), blocks.getValue()))
                .map(part -> new Update.Works(works.knownS(), part));
    }

    /** Whether a train can wait after a leg without standing on any of some blocks. */
    private boolean isClear(LegOption leg, Set<Integer> blocks) {
        Profile profile = all.set().profiles().get(leg.profile());
        return profile.halt() && profile.uses().stream().noneMatch(use -> use.held() && blocks.contains(use.block()));
    }
}
