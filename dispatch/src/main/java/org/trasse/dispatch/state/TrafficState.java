package org.trasse.dispatch.state;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.portions.Tied;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/**
 * What is known of all trains of a profile set at one moment. Delay reports, cancellations and closures update it. It
 * gives each train's earliest times, tracks and costs for the next solve.
 */
public final class TrafficState {
    private final Scenario all;
    private final Situation situation;
    private final List<PortionTie> ties;
    private final List<TrainConstraints> trains;
    private final List<Integer> entryDelaysS;
    private final List<Constraints.Closure> closures;
    private final Set<Integer> cancelled;
    private final Set<Integer> unannounced;
    private final PlannedChanges changes;
    private final Map<Integer, Integer> secondParts;
    private OrderBook orders;

    /** Begins with the timetable: none of the situation's updates has been applied yet. */
    public TrafficState(Scenario all, Situation situation) {
        this.all = all;
        this.situation = situation;
        ties = Tied.in(all);
        List<AreaTrain> stored = all.set().trains();
        trains = IntStream.range(0, stored.size())
                .mapToObj(train -> TrainConstraints.usual(
                        stored.get(train), situation.weights().getOrDefault(train, 1)))
                .collect(Collectors.toCollection(ArrayList::new));
        entryDelaysS = new ArrayList<>(Collections.nCopies(stored.size(), 0));
        secondParts = new HashMap<>();
        for (int train = 0; train < stored.size(); train++) {
            if (stored.get(train).isSecondPart()) {
                secondParts.put(all.wholeOf(train), train);
                trains.set(train, trains.get(all.wholeOf(train)).between(0, 0));
            }
        }
        changes = new PlannedChanges(this, all, situation);
        closures = new ArrayList<>();
        cancelled = new TreeSet<>();
        orders = OrderBook.EMPTY.pricedAt(situation.prices());
        unannounced = situation.updates().stream()
                .flatMap(
                        update -> update instanceof Update.ExtraTrain extra ? Stream.of(extra.train()) : Stream.empty())
                .collect(Collectors.toCollection(HashSet::new));
    }

    public TrafficState(TrafficState other) {
        all = other.all;
        situation = other.situation;
        ties = other.ties;
        trains = new ArrayList<>(other.trains);
        entryDelaysS = new ArrayList<>(other.entryDelaysS);
        closures = new ArrayList<>(other.closures);
        cancelled = new TreeSet<>(other.cancelled);
        unannounced = new HashSet<>(other.unannounced);
        changes = new PlannedChanges(this, other.changes);
        secondParts = other.secondParts;
        orders = other.orders;
    }

    public int size() {
        return trains.size();
    }

    public TrainConstraints constraints(int train) {
        return trains.get(train);
    }

    public int entryDelayS(int train) {
        return entryDelaysS.get(train);
    }

    public List<Constraints.Closure> closures() {
        return closures;
    }

    public boolean runs(int train) {
        int whole = all.wholeOf(train);
        return !cancelled.contains(whole) && !unannounced.contains(whole);
    }

    public void constrain(int train, TrainConstraints constraints) {
        trains.set(train, constraints);
    }

    public void place(int train, TrainConstraints.State state) {
        trains.set(train, trains.get(train).in(state));
    }

    public OrderBook orders() {
        return orders;
    }

    public void keep(OrderBook book) {
        orders = book;
    }

    /** Notes the orders that are out, in place of those before. */
    public void give(List<OrderBook.Given> given) {
        orders = orders.having(given);
    }

    public PlannedChanges changes() {
        return changes;
    }

    public void delay(int train, int delayS) {
        entryDelaysS.set(train, delayS);
    }

    /** The turnarounds of trains that run, and that still end and begin at one station. */
    public List<Constraints.Turnaround> turnarounds() {
        return situation.turnarounds().stream()
                .filter(turn -> runs(turn.arriving())
                        && runs(turn.leaving())
                        && point(turn.arriving(), constraints(turn.arriving()).lastStop())
                                .equals(point(
                                        turn.leaving(),
                                        constraints(turn.leaving()).firstStop())))
                .toList();
    }

    /** The joins and splits of portions that both run there. */
    public List<PortionTie> ties() {
        return ties.stream()
                .filter(tie -> runs(tie.leader()) && runs(tie.portion()) && Tied.bothRun(tie, this::constraints))
                .toList();
    }

    /** Whether a train joins or splits in the timetable. */
    public boolean isTied(int train) {
        return ties.stream().anyMatch(tie -> tie.involves(train));
    }

    /** The connections of trains that run, and that still call there. */
    public List<Constraints.Connection> connections() {
        return situation.connections().stream()
                .filter(connection -> serves(connection.feeder(), connection.feederStop() - 1)
                        && serves(connection.onward(), connection.onwardStop()))
                .toList();
    }

    /** What a train is committed to stays as it is, so an update of one under way bears only on its stops ahead. */
    public void apply(Update update) {
        if (update instanceof Update.Works works) {
            closures.add(works.closure());
        } else if (update instanceof Update.Reopening sooner) {
            closures.replaceAll(closure -> closure.name().equals(sooner.works())
                            && closure.toS() <= sooner.expectedS()
                            && closure.toS() > sooner.atS()
                    ? new Constraints.Closure(closure.name(), closure.fromS(), sooner.atS(), closure.blocks())
                    : closure);
            closures.removeIf(closure -> closure.toS() <= closure.fromS());
        } else if (update instanceof Update.Decision decided) {
            orders = orders.with(decided.decision());
        } else if (update instanceof Update.ExtraTrain extra) {
            unannounced.remove(extra.train());
        } else if (update instanceof Update.Reinstatement revoked) {
            cancelled.remove(revoked.train());
        } else if (update instanceof Update.Skipping skipping) {
            trains.set(skipping.train(), constraints(skipping.train()).skipping(skipping.nextStops()));
        } else if (update instanceof Update.Cancellation cancellation) {
            int train = cancellation.train();
            if (constraints(train).state().committed().isEmpty()) {
                cancelled.add(train);
            } else {
                trains.set(train, constraints(train).between(constraints(train).firstStop(), nextStop(train)));
            }
        } else if (update instanceof Update.Report report) {
            apply(report);
        }
    }

    /** The scenario of some trains, given by ascending number. Connections to any other train are left out. */
    public Scenario scenario(int nowS, List<Integer> taken) {
        IntUnaryOperator at = train -> Collections.binarySearch(taken, train);
        List<Constraints.Turnaround> turns = turnarounds().stream()
                .map(turn -> new Constraints.Turnaround(
                        at.applyAsInt(turn.arriving()), at.applyAsInt(turn.leaving()), turn.leastS()))
                .filter(turn -> turn.arriving() >= 0 && turn.leaving() >= 0)
                .toList();
        return all.only(taken)
                .delayedBy(taken.stream().map(entryDelaysS::get).toList())
                .under(new Constraints(
                        true,
                        nowS,
                        situation.objective(),
                        taken.stream()
                                .map(train -> nowS == Constraints.NO_TIME
                                        ? constraints(train).in(TrainConstraints.State.OUTSIDE)
                                        : constraints(train))
                                .toList(),
                        closures,
                        connections().stream()
                                .map(connection -> new Constraints.Connection(
                                        at.applyAsInt(connection.feeder()),
                                        connection.feederStop(),
                                        at.applyAsInt(connection.onward()),
                                        connection.onwardStop(),
                                        connection.transferS(),
                                        connection.cost()))
                                .filter(connection -> connection.feeder() >= 0 && connection.onward() >= 0)
                                .toList(),
                        situation.exitConnections().stream()
                                .filter(exit -> constraints(exit.train()).lastStop()
                                        == all.set()
                                                        .trains()
                                                        .get(exit.train())
                                                        .stops()
                                                        .size()
                                                - 1)
                                .map(exit -> new Constraints.ExitConnection(
                                        at.applyAsInt(exit.train()), exit.bufferS(), exit.cost()))
                                .filter(exit -> exit.train() >= 0)
                                .toList(),
                        turns,
                        cancelled.stream()
                                .map(train -> all.set().trains().get(train).name())
                                .toList(),
                        orders.among(train -> Math.max(-1, at.applyAsInt(train))),
                        changes.services(nowS, taken)));
    }

    /** Adds to some trains their second parts, their other portions, the others that share their vehicles, and those of their feeders that pass a test. */
    public List<Integer> withPartners(Collection<Integer> some, IntPredicate feeder) {
        Set<Integer> taken = new TreeSet<>(some);
        connections().stream()
                .filter(connection -> some.contains(connection.onward()) && feeder.test(connection.feeder()))
                .forEach(connection -> taken.add(connection.feeder()));
        List<List<Integer>> tied = new ArrayList<>();
        turnarounds().forEach(turn -> tied.add(List.of(turn.arriving(), turn.leaving())));
        secondParts.forEach((train, second) -> tied.add(List.of(train, second)));
        ties().forEach(tie -> tied.add(List.of(tie.leader(), tie.portion())));
        changes.stream()
                .map(Order::trains)
                .filter(both -> both.stream().allMatch(this::runs))
                .forEach(tied::add);
        for (int before = -1; before < taken.size(); ) {
            before = taken.size();
            tied.stream().filter(both -> !Collections.disjoint(taken, both)).forEach(taken::addAll);
        }
        return List.copyOf(taken);
    }

    private void apply(Update.Report report) {
        int train = report.train();
        Integer second = secondParts.get(train);
        if (second != null && constraints(second).state().isInside()) {
            int next = nextStop(second);
            if (next < constraints(train).lastStop()) {
                report.delayS()
                        .ifPresent(delayS -> trains.set(
                                second,
                                constraints(second)
                                        .with(
                                                Map.of(
                                                        next,
                                                        all.section(all.reference(), train, next)
                                                                        .departure()
                                                                + delayS),
                                                Map.of())));
            }
            return;
        }
        TrainConstraints constraints = constraints(train);
        boolean started = !constraints.state().committed().isEmpty();
        int next = started ? nextStop(train) : 0;
        Map<Integer, Integer> departuresS = new HashMap<>(report.departuresS());
        report.delayS().ifPresent(delayS -> {
            if (!started) {
                delay(train, delayS);
            } else if (next < constraints.lastStop()) {
                departuresS.merge(
                        next, all.sections(all.reference(), train).get(next).departure() + delayS, Math::max);
            }
        });
        departuresS.keySet().removeIf(stop -> stop < next);
        Map<Integer, String> tracks = new HashMap<>(report.tracks());
        tracks.keySet()
                .removeIf(stop -> constraints.state().isInside()
                        && stop < next + (started && !lastCommitted(train).reachesStop() ? 0 : 1));
        int first = constraints.state().isInside()
                ? constraints.firstStop()
                : report.firstStop().orElse(constraints.firstStop());
        // A train that is committed to ending at a stop cannot be sent on from there.
        boolean ends = started
                && next == constraints.lastStop()
                && lastCommitted(train).reachesStop();
        int last = ends ? next : Math.max(next, report.lastStop().orElse(constraints.lastStop()));
        if (first < last) {
            trains.set(train, constraints.with(departuresS, tracks).between(first, last));
        } else {
            cancelled.add(train);
        }
    }

    /** The stop at which a train under way stands, or which it reaches next. */
    int nextStop(int train) {
        return lastCommitted(train).nextStop();
    }

    private LegOption lastCommitted(int train) {
        List<Step> committed = constraints(train).state().committed();
        return all.set()
                .trains()
                .get(train)
                .legs()
                .get(committed.get(committed.size() - 1).leg());
    }

    boolean serves(int train, int section) {
        return runs(train)
                && section >= constraints(train).firstStop()
                && section < constraints(train).lastStop();
    }

    private String point(int train, int stop) {
        return all.set().trains().get(train).stops().get(stop).point();
    }
}
