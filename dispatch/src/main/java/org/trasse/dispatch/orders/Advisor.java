package org.trasse.dispatch.orders;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.RouteLimit;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.simulation.Simulated;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.model.Progress;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Solution;

/** Turns the plan of a search into orders, and compares it with the rules of the railway. */
public final class Advisor {
    private final ScenarioFormulation formulation;
    private final Simulator simulator;
    private final OrderFinder finder;
    private final Thinning thinning;
    private final Map<Baseline, Plan> baselines;

    /** A solution in stored form, and the orders that bring its plan about. */
    public record Advised(Solution solution, Advice advice, List<String> warnings) {}

    /**
     * Does the work that needs no plan, so it can be made while the search runs.
     *
     * @param routes the limit under which the search works, so that its bound holds for the simulator's plans too
     */
    public Advisor(ScenarioFormulation formulation, RouteLimit routes) {
        this.formulation = formulation;
        simulator = new Simulator(formulation, routes.apply(formulation.plainProblem()));
        finder = new OrderFinder(formulation, simulator);
        thinning = new Thinning(formulation, simulator);
        baselines = Comparisons.baselines(formulation, simulator);
    }

    /**
     * Under Trasse's own method, the plan that is returned is how the trains run under the orders that are worth giving. The other
     * methods are there to be compared, so their plans stay as they are, with all the orders that they need.
     */
    public Advised advise(Solution found, Method method) {
        boolean own = method == Method.PMC_CG;
        Plan start = own ? cheapest(found.plan(), baselines.values()) : found.plan();
        List<Order> all = finder.ordersFor(start);
        Optional<Trial> fewest = thinning.trial(all)
                .filter(trial -> own
                        && trial.delayS() <= formulation.plain(start).cost()
                        && formulation.obeysDecisions(trial.result()::plan))
                .map(this::fewest)
                .map(thinning::withEachWorthGiving);
        Plan plan = fewest.map(trial -> planOf(trial, start)).orElse(start);
        Optional<Trial> trial = fewest.or(() -> thinning.trial(all).map(thinning::withoutNeedlessDetail));
        Plan fcfs = found.fcfs();
        var advice = new Advice(
                issued(trial, plan),
                formulation.plain(plan).cost(),
                trial.map(Trial::delayS).orElse(null),
                fcfs == null ? null : formulation.plain(fcfs).cost(),
                start.cost(),
                Comparisons.delaysS(baselines),
                null);
        return new Advised(found.withPlan(plan), advice, warnings(advice));
    }

    private List<String> warnings(Advice advice) {
        List<String> warnings = new ArrayList<>();
        if (!advice.suffices()) {
            warnings.add("the orders alone do not bring this plan about. Follow its measures, which give every wait.");
        }
        Scenario scenario = formulation.input();
        for (OrderBook.Decision decision : scenario.constraints().orders().decisions()) {
            Order order = decision.order();
            if (decision.accepted()
                    && advice.orders().stream().noneMatch(issued -> OrderBook.isPartOf(order, issued.order()))) {
                warnings.add("the accepted order for " + scenario.trainName(order.train()) + " at "
                        + scenario.set().nameOf(order.point())
                        + " is not listed, because it has been carried out or no longer can be.");
            }
        }
        return warnings;
    }

    public Advice withNoise(Advice advice, Progress progress) {
        return advice.with(Comparisons.noise(
                simulator, advice.orders().stream().map(IssuedOrder::order).toList(), progress));
    }

    /** A search that was cut short may have ended above one of the rules. */
    private Plan cheapest(Plan found, Collection<Plan> ofRules) {
        Stream<Plan> rivals = ofRules.stream()
                .filter(plan -> plan.cost() < found.cost())
                .flatMap(plan -> formulation.ofPlain(plan).stream());
        return Stream.concat(Stream.of(found), rivals)
                .min(Comparator.comparingLong(Plan::cost))
                .orElseThrow();
    }

    /** The simulator lets a train leave an operational halt early. One that the search left as booked gets its booked times back. */
    private Plan planOf(Trial trial, Plan found) {
        Plan simulated = formulation.ofPlain(trial.result().plan()).orElseThrow();
        List<List<Step>> booked = formulation.input().reference().paths();
        List<Integer> early = IntStream.range(0, booked.size())
                .filter(train -> found.paths().get(train).equals(booked.get(train))
                        && !simulated.paths().get(train).equals(booked.get(train))
                        && legs(simulated.paths().get(train)).equals(legs(booked.get(train))))
                .boxed()
                .toList();
        return asBooked(early, simulated);
    }

    /** For as many of the trains as it can be without a conflict or another cost. They are tried in halves. */
    private Plan asBooked(List<Integer> trains, Plan stored) {
        if (trains.isEmpty()) {
            return stored;
        }
        List<List<Step>> paths = new ArrayList<>(stored.paths());
        trains.forEach(train ->
                paths.set(train, formulation.input().reference().paths().get(train)));
        int half = trains.size() / 2;
        return formulation
                .ofPlain(formulation.plain(new Plan(paths, 0)))
                .filter(plan -> plan.cost() == stored.cost())
                .orElseGet(() -> half == 0
                        ? stored
                        : asBooked(trains.subList(half, trains.size()), asBooked(trains.subList(0, half), stored)));
    }

    private static List<Integer> legs(List<Step> path) {
        return path.stream().map(Step::leg).toList();
    }

    private Trial fewest(Trial all) {
        Trial thin = thinning.thinned(all);
        if (!formulation.input().constraints().orders().given().isEmpty()) {
            thin = thinning.thinned(thinning.nearerToGiven(thin));
        }
        // Without the orders that are gone, two trains may first meet elsewhere. So the rest are read anew from how the
        // trains now run.
        Trial first = thin;
        List<Order> anew = finder.ordersFor(formulation.stored(first.result().plan()));
        return first.orders().stream()
                        .filter(Order.Sequence.class::isInstance)
                        .allMatch(order -> anew.stream().anyMatch(order::isSameAs))
                ? first
                : thinning.trial(anew)
                        .map(thinning::thinned)
                        .filter(second -> thinning.isNoWorse(second, first))
                        .orElse(first);
    }

    /** By their deadlines. Those that change the service have the first ranks. */
    private List<IssuedOrder> issued(Optional<Trial> trial, Plan plan) {
        var deadlines = new Deadlines(formulation, plan, simulator.swapsIn(formulation.plain(plan)));
        List<IssuedOrder> changes = new ServiceOrders(formulation.input(), plan).issued(deadlines);
        return Stream.concat(
                        changes.stream(),
                        trial.stream().flatMap(each -> issued(each, plan, deadlines, changes.size()).stream()))
                .sorted(Comparator.comparingInt(IssuedOrder::byS))
                .toList();
    }

    private List<IssuedOrder> issued(Trial trial, Plan plan, Deadlines deadlines, int ranksTaken) {
        record Valued(Order order, Optional<Trial> without) {
            long delayWithoutS() {
                return without.map(Trial::delayS).orElse(Long.MAX_VALUE);
            }
        }
        List<Valued> byWorth = trial.orders().parallelStream()
                .map(order -> new Valued(order, thinning.trial(trial.without(List.of(order)))))
                .sorted(Comparator.comparingLong(Valued::delayWithoutS).reversed())
                .toList();
        var texts = new OrderTexts(formulation, plan);
        return IntStream.range(0, byWorth.size())
                .parallel()
                .mapToObj(rank -> {
                    Order order = byWorth.get(rank).order();
                    Optional<Simulated> without = byWorth.get(rank).without().map(Trial::result);
                    List<Order> less = byWorth.subList(rank + 1, byWorth.size()).stream()
                            .map(Valued::order)
                            .toList();
                    return new IssuedOrder(
                            order,
                            deadlines.of(order),
                            texts.text(order),
                            texts.reason(order, trial.result(), without),
                            without.map(each -> each.delayS() - trial.delayS()).orElse(null),
                            ranksTaken + rank + 1,
                            simulator
                                    .under(trial.without(less))
                                    .map(Simulated::delayS)
                                    .orElse(null),
                            formulation.input().constraints().orders().isAccepted(order));
                })
                .toList();
    }
}
