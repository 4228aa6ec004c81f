package org.trasse.dispatch.measures;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;

/** Says what is in the way of a train that leaves its booked track or route under a stored plan. */
public final class Obstacles {
    private final Scenario scenario;
    private final Plan plan;
    private final Occupancy occupancy;

    public Obstacles(Scenario scenario, Plan plan) {
        this.scenario = scenario;
        this.plan = plan;
        occupancy = new Occupancy(scenario, plan);
    }

    /** What it would run into on the booked way of one of its sections. Empty if nothing, or if it does not run that section. */
    public Optional<Cause> onBookedWay(int train, int section) {

        return scenario.sections(plan, train).stream()
                .filter(actual -> actual.section() == section)
                .findFirst()
                .flatMap(actual -> new CauseFinder(scenario, plan, occupancy, train)
                        .forLeaving(scenario.asBooked(train, actual), actual));
    }

    /** The closure around which a run takes other lines than the booked ones, if it does. */
    public static Optional<Cause> divertedBy(Scenario scenario, int train, SectionRun actual) {
        boolean otherLines = actual.legs().stream().anyMatch(LegOption::detour)
                && !scenario.constraints().closures().isEmpty()
                && !actual.lines(scenario.set())
                        .equals(scenario.asBooked(train, actual).lines(scenario.set()));
        return otherLines
                ? closure(scenario, train, actual.section(), actual.nextStop(), actual.arrival())
                : Optional.empty();
    }

    /** The first closure on a train's booked way between two stops that begins before some time, and is not over when the train is due. */
    public static Optional<Cause> closure(Scenario scenario, int train, int fromStop, int toStop, int beforeS) {
        return scenario.sections(scenario.reference(), train).subList(fromStop, toStop).stream()
                .flatMap(run -> scenario.set().occupations(train, run.steps()).stream())
                .filter(own -> scenario.set().blocks().get(own.block()).kind() != Block.Kind.RESTRICTION)
                .flatMap(own -> scenario.constraints().closures().stream()
                        .filter(closure -> closure.fromS() < beforeS
                                && closure.toS() > own.fromS()
                                && closure.blocks().contains(own.block()))
                        .map(closure -> new Cause(Cause.Kind.WORKS, closure.name(), OptionalInt.of(own.block()))))
                .findFirst();
    }

    /** The closure that a train would have met beyond the stop where it ends. */
    public static Optional<Cause> beyond(Scenario scenario, ServiceChange.End end) {
        OptionalInt blocked =
                scenario.constraints().services().terms().get(end.train()).nextBlocked(end.stop());
        return blocked.isEmpty()
                ? Optional.empty()
                : closure(scenario, end.train(), blocked.getAsInt(), blocked.getAsInt() + 1, Leg.NEVER);
    }

    /** The points at which a diverted train changes direction between two stops. */
    public static List<String> reversals(ProfileSet set, SectionRun run) {
        return run.legs().stream()
                .filter(leg -> StoredLeg.reverses(set, leg))
                .map(leg -> set.courses().get(leg.profile()).endPoint())
                .toList();
    }
}
