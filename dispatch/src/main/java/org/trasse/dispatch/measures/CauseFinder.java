package org.trasse.dispatch.measures;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;

/** Finds why one train waits or leaves its reference path, by trying what it would have run into otherwise. */
final class CauseFinder {

    private final Scenario scenario;
    private final Plan plan;
    private final Occupancy occupancy;
    private final int train;
    private final PortionCauses portions;

    CauseFinder(Scenario scenario, Plan plan, Occupancy occupancy, int train) {
        this.scenario = scenario;
        this.plan = plan;
        this.occupancy = occupancy;
        this.train = train;
        portions = new PortionCauses(scenario, plan, train);
    }

    /** Why the train does not begin a step sooner: what would be in its way a second earlier, or else without its wait. */
    Optional<Cause> forWaiting(Step step, int waitS) {
        ProfileSet set = scenario.set();
        List<LegOption> legs = set.trains().get(train).legs();
        List<Step> path = plan.paths().get(train);
        int first = path.indexOf(step);
        int end = first + 1;
        while (end < path.size()
                && !set.profiles()
                        .get(legs.get(path.get(end - 1).leg()).profile())
                        .halt()) {
            end++;
        }
        List<Step> toNextHalt = path.subList(first, end);
        List<Step> rest = path.subList(first, path.size());
        return link(legs.get(step.leg()), step.departure())
                .or(() -> portions.forWaiting(toNextHalt, 1))
                .or(() -> portions.inTheWay(occupancy, shifted(toNextHalt, -1)))
                .or(() -> portions.forWaiting(toNextHalt, waitS))
                .or(() -> portions.inTheWay(occupancy, shifted(toNextHalt, -waitS)))
                .or(() -> portions.inTheWay(occupancy, shifted(rest, -waitS)))
                .or(() -> portions.forWaiting(rest, waitS));
    }

    /** The end of coupling or uncoupling at a stop, or else a time before any other. */
    int readyS(int stop) {
        return portions.readyS(stop);
    }

    /** What it would run into on its reference path between two stops, if it left the first when it does. */
    Optional<Cause> forLeaving(SectionRun usual, SectionRun actual) {
        return portions.inTheWay(occupancy, shifted(usual.steps(), actual.departure() - usual.departure()));
    }

    /** Who occupies its usual track while it stands at another. */
    Optional<Cause> forAvoiding(String point, String track, int fromS, int toS) {
        IntSummaryStatistics stay = portions.stayAt(point, fromS, toS);
        return Optional.ofNullable(scenario.set().tracksAt(point).get(track))
                .flatMap(blocks -> portions.inTheWay(
                        occupancy,
                        blocks.stream()
                                .map(block -> new Occupation(block, stay.getMin(), stay.getMax() + 1))
                                .toList()));
    }

    /** A connection or a turnaround that allows this very departure time and no earlier one. */
    private Optional<Cause> link(LegOption leg, int departureS) {
        Constraints constraints = scenario.constraints();
        Stream<Cause> feeders = constraints.connections().stream()
                .filter(connection -> connection.onward() == train
                        && connection.onwardStop() == leg.section()
                        && scenario.arrivalS(plan, connection.feeder(), connection.feederStop())
                                        + connection.transferS()
                                == departureS)
                .map(connection ->
                        new Cause(Cause.Kind.CONNECTION, scenario.trainName(connection.feeder()), OptionalInt.empty()));
        Stream<Cause> vehicles = constraints.turnarounds().stream()
                .filter(turn -> turn.leaving() == train
                        && scenario.arrivalS(
                                                plan,
                                                turn.arriving(),
                                                constraints.of(turn.arriving()).lastStop())
                                        + turn.leastS()
                                == departureS)
                .map(turn ->
                        new Cause(Cause.Kind.TURNAROUND, scenario.trainName(turn.arriving()), OptionalInt.empty()));
        return leg.leavesStop() ? Stream.concat(feeders, vehicles).findFirst() : Optional.empty();
    }

    private List<Occupation> shifted(List<Step> steps, int byS) {
        Stream<Step> shifted = steps.stream().map(step -> new Step(step.leg(), step.departure() + byS));
        return scenario.set().occupations(train, shifted.toList());
    }
}
