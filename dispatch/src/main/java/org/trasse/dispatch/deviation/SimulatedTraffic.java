package org.trasse.dispatch.deviation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.horizon.CyclePlanner;
import org.trasse.dispatch.horizon.TrainMovements;
import org.trasse.dispatch.simulation.Simulator;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.dispatch.tracking.Handover;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.ConflictTable;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.run.Scenario;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.situation.Deviations;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/**
 * The railway that a dispatcher cannot see. Its trains run under the orders that are obeyed, and otherwise in their booked
 * sequence. Some overstay a stop, which is known only once they stand there. Its signals are never wrong, so its
 * movements have no conflict and pass the checker.
 */
public final class SimulatedTraffic {
    /** An order stays in force for this long after its deadline, though the dispatcher may take it to be carried out. */
    private static final int IN_FORCE_S = 600;

    /** An order is due when its deadline is so near. */
    private static final int DUE_S = 120;

    private final TrainMovements movements;
    private final Scenario all;
    private final TrafficState traffic;
    private final Deviations deviations;
    private final int windowS;
    private final CyclePlanner lastResort;
    private final List<OrderBook.Given> inForce = new ArrayList<>();
    private final Map<String, Integer> ignoredSinceS = new HashMap<>();
    private int overstays;

    /** Takes every train of a profile set. Call {@link #begin} or {@link #takeOver} next. */
    public SimulatedTraffic(
            Scenario all, ConflictTable conflicts, Situation situation, Deviations deviations, int windowS) {
        this.all = all;
        this.deviations = deviations;
        this.windowS = windowS;
        movements = new TrainMovements(all, situation.withoutOrders());
        traffic = movements.traffic();
        lastResort = new CyclePlanner(conflicts, Settings.of(Method.FCFS, 10, 1));
    }

    /** Until this time, trains have run as in the timetable. The updates are all that is going to befall them. */
    public void begin(int timeS, List<Update> updates) {
        movements.startFromTimetable(timeS);
        disturb(timeS, updates);
    }

    /** Goes on from the same railway in an earlier profile set. The updates count only for the trains that have no path yet. */
    public void takeOver(SimulatedTraffic before, int timeS, List<Update> updates) {
        var handover = Handover.of(before.movements, all);
        handover.into(movements);
        before.inForce.forEach(given -> handover.given(given).ifPresent(inForce::add));
        IntStream.range(0, traffic.size())
                .filter(train -> movements.path(train).isEmpty()
                        && all.appearsS(train) <= timeS
                        && traffic.entryDelayS(train) == 0)
                .forEach(
                        train -> movements.follow(train, all.reference().paths().get(train)));
        disturb(
                timeS,
                updates.stream()
                        .filter(update -> update.trains().stream()
                                .allMatch(train -> movements.path(train).isEmpty()))
                        .toList());
    }

    public TrainMovements movements() {
        return movements;
    }

    public int overstays() {
        return overstays;
    }

    public int ignoredOrders() {
        return ignoredSinceS.size();
    }

    /** From now on the trains run under these orders, as far as they are obeyed. Trains are given by their numbers in the set. */
    public void obey(List<OrderBook.Given> orders) {
        int nowS = movements.nowS();
        inForce.removeIf(old -> old.byS() > nowS
                || old.byS() + IN_FORCE_S < nowS
                || orders.stream().anyMatch(given -> replaces(given.order(), old.order())));
        orders.stream().filter(this::isObeyed).forEach(inForce::add);
        ScenarioFormulation formulation = movements.formulation(windowS);
        List<Integer> trains = formulation.input().trainNumbers();
        List<Order> valid = inForce.stream()
                .flatMap(given -> given.order().renumbered(trains::indexOf, block -> block).stream())
                .filter(order -> order.trains().stream().allMatch(train -> formulation.vehicleOf(train) >= 0))
                .toList();
        var simulator = new Simulator(formulation, formulation.plainProblem());
        Optional<Plan> plan = simulator
                .under(valid)
                .or(() -> simulator.under(Baseline.FIRST_COME))
                .flatMap(result -> formulation.ofPlain(result.plan()));
        if (plan.isPresent()) {
            IntStream.range(0, trains.size())
                    .forEach(i ->
                            movements.follow(trains.get(i), plan.get().paths().get(i)));
        } else {
            lastResort.plan(movements, formulation, 0, false);
        }
    }

    private void disturb(int timeS, List<Update> updates) {
        movements.advanceTo(timeS);
        updates.stream()
                .filter(update -> !(update instanceof Update.Decision))
                .sorted(Comparator.comparingInt(Update::knownS))
                .flatMap(update -> update instanceof Update.Works works
                        ? movements.afterTrappedTrains(works, new ArrayList<>())
                        : Stream.of(update))
                .forEach(traffic::apply);
        IntStream.range(0, traffic.size())
                .filter(train -> movements.path(train).isEmpty())
                .forEach(this::drawOverstay);
        obey(List.copyOf(inForce));
    }

    /** It counts from the time at which the train would leave with the network to itself, so that it does not depend on any plan. */
    private void drawOverstay(int train) {
        TrainConstraints own = traffic.constraints(train);
        List<BookedStop> stops = all.set().trains().get(train).stops();
        List<Integer> calls = IntStream.range(own.firstStop(), own.lastStop())
                .filter(stop -> stops.get(stop).calls())
                .boxed()
                .toList();
        SplittableRandom random = deviations.of(all.nameOfRun(train));
        if (random.nextDouble() < deviations.share()
                && !calls.isEmpty()
                && own.departuresS().isEmpty()) {
            int stop = calls.get(random.nextInt(calls.size()));
            int extraS = (int) Math.round(Deviations.MEAN_OVERSTAY_S * random.nextExponential());
            int leavesS = all.section(all.reference(), train, stop).departure() + traffic.entryDelayS(train) + extraS;
            traffic.constrain(train, own.with(Map.of(stop, leavesS), Map.of()));
            overstays++;
        }
    }

    private boolean isObeyed(OrderBook.Given given) {
        Order order = given.order();
        String subject = order.kind() + " " + all.nameOfRun(order.train()) + " " + order.point();
        if (deviations.of(subject).nextDouble() >= deviations.share()) {
            return true;
        }
        int nowS = movements.nowS();
        if (given.byS() - nowS <= DUE_S) {
            ignoredSinceS.putIfAbsent(subject, nowS);
        }
        return nowS - ignoredSinceS.getOrDefault(subject, nowS) >= Deviations.REMINDER_S;
    }

    private static boolean replaces(Order later, Order old) {
        return later instanceof Order.OfWay way
                ? old instanceof Order.OfWay before
                        && way.train() == before.train()
                        && way.section() == before.section()
                : later.trains().containsAll(old.trains()) && !(old instanceof Order.OfWay);
    }
}
