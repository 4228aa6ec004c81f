package org.trasse.dispatch.measures;

import java.util.Optional;
import org.trasse.model.problem.Plan;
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
        SectionRun usual = scenario.sections(scenario.reference(), train).get(section);
        return scenario.sections(plan, train).stream()
                .filter(actual -> actual.section() == section)
                .findFirst()
                .flatMap(actual -> new CauseFinder(scenario, plan, occupancy, train).forLeaving(usual, actual));
    }
}
