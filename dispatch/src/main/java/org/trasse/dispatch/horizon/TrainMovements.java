package org.trasse.dispatch.horizon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.dispatch.formulation.RouteSetting;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.state.TrafficState;
import org.trasse.dispatch.state.TrappedTrains;
import org.trasse.model.disruption.Settlement;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;
import org.trasse.model.situation.Update;

/** The trains of a profile set at one moment: what is known of each, and the path that it has run and is going to run. */
public final class TrainMovements {
    private final Scenario all;
    private final TrafficState traffic;
    private final List<List<Step>> paths;
    private int nowS = Constraints.NO_TIME;

    /** No train has a path yet, and none of the situation's updates has been applied. */
    public TrainMovements(Scenario all, Situation situation) {
        this.all = all;
        traffic = new TrafficState(all, situation);
        paths = new ArrayList<>(Collections.nCopies(traffic.size(), List.of()));
    }

    TrainMovements(TrainMovements other) {
        all = other.all;
        traffic = new TrafficState(other.traffic);
        paths = new ArrayList<>(other.paths);
        nowS = other.nowS;
    }

    public Scenario all() {
        return all;
    }

    public TrafficState traffic() {
        return traffic;
    }

    public int nowS() {
        return nowS;
    }

    /** Empty until the train has been planned. */
    public List<Step> path(int train) {
        return paths.get(train);
    }

    /** When a train ends: on its path or, without one, as late as it is known to be. */
    public int endS(int train) {
        List<Step> path = paths.get(train).isEmpty() ? all.reference().paths().get(train) : paths.get(train);
        Step last = path.get(path.size() - 1);
        int durationS = all.set()
                .profiles()
                .get(all.set().trains().get(train).legs().get(last.leg()).profile())
                .duration();
        return last.departure() + durationS + (paths.get(train).isEmpty() ? traffic.entryDelayS(train) : 0);
    }

    public void follow(int train, List<Step> path) {
        paths.set(train, path);
    }

    /** Whether every train that runs has a path, and none can be changed any more. */
    public boolean isOver() {
        IntPredicate settled = train -> paths.get(train).isEmpty()
                ? isDropped(train)
                : traffic.constraints(train).state().committed().size()
                        == paths.get(train).size();
        return IntStream.range(0, traffic.size()).filter(traffic::runs).allMatch(settled);
    }

    /** The problem of the trains that are inside the area or due to enter it within a window, and of those they depend on. */
    public ScenarioFormulation formulation(int windowS) {
        Set<Integer> due = IntStream.range(0, traffic.size())
                .filter(train -> isInWindow(train, windowS))
                .boxed()
                .collect(Collectors.toSet());
        return new ScenarioFormulation(traffic.scenario(
                nowS, traffic.withPartners(due, train -> !paths.get(train).isEmpty())));
    }

    /** The paths of some trains, as far as they still run. */
    public Plan planOf(List<Integer> trains) {
        return new Plan(
                trains.stream()
                        .map(train ->
                                upTo(traffic.constraints(all.wholeOf(train)).lastStop(), train))
                        .toList(),
                0);
    }

    /** Until this time, trains have run as in the timetable. */
    public void startFromTimetable(int timeS) {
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

    /** The trains follow their paths, and are committed to every leg whose route has been set by then. */
    public void advanceTo(int timeS) {
        nowS = timeS;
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
    private boolean isDropped(int train) {
        TrainConstraints own = traffic.constraints(train);
        return !own.runs()
                || (isCancelledByAPlan(train)
                        && all.section(all.reference(), train, own.firstStop()).departure() + traffic.entryDelayS(train)
                                <= nowS);
    }

    private boolean isCancelledByAPlan(int train) {
        return traffic.changes().stream()
                .anyMatch(change -> change.train() == train && change instanceof ServiceChange.Cancellation);
    }

    /** Its cost is the delay and the price of what went unserved, since the prices of orders are spent cycle by cycle. */
    public RealisedRun realised() {
        List<Integer> planned = IntStream.range(0, traffic.size())
                .filter(train -> traffic.runs(train) && (!paths.get(train).isEmpty() || isCancelledByAPlan(train)))
                .boxed()
                .toList();
        Scenario input = traffic.scenario(Constraints.NO_TIME, planned);
        var formulation = new ScenarioFormulation(
                Settlement.of(input.under(input.constraints().with(OrderBook.EMPTY))));
        var joined = new Plan(planned.stream().map(paths::get).toList(), 0);
        Plan plan = Plan.of(formulation.problem(), formulation.ofProblem(joined).paths());
        return new RealisedRun(formulation, formulation.checked(formulation.stored(plan)));
    }

    private List<Step> upTo(int lastStop, int train) {
        List<LegOption> legs = all.set().trains().get(train).legs();
        return paths.get(train).stream()
                .filter(step -> legs.get(step.leg()).section() < lastStop)
                .toList();
    }

    private boolean isInWindow(int train, int windowS) {
        List<Step> path = paths.get(train);
        if (!traffic.runs(train) || path.isEmpty()) {
            return traffic.runs(train)
                    && !isDropped(train)
                    && all.appearsS(train) + traffic.entryDelayS(train) < nowS + windowS;
        }
        if (traffic.changes().stream()
                .anyMatch(change -> change instanceof ServiceChange.Cancellation end
                        && end.train() == train
                        && end.untilS().orElse(nowS) > nowS)) {
            return true;
        }
        int clearingS = isCancelledByAPlan(train) ? ServiceChange.Cancellation.CLEARING_S : 0;
        List<Step> end = path.subList(Math.max(0, path.size() - 2), path.size());
        return all.set().occupations(all.set().trains().get(train), end).stream()
                .anyMatch(occupation -> occupation.toS() + clearingS > nowS);
    }

    /** Works cannot begin in the past, or before the trains that are trapped in them have followed the last plan out. Those are noted. */
    public Stream<Update> afterTrappedTrains(Update.Works works, List<String> notes) {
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
