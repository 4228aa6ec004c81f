package org.trasse.dispatch.measures;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/**
 * A train's delay on leaving the area, which is never negative.
 *
 * @param primaryS the part that it would keep with the network to itself, at its fastest
 */
public record TrainDelay(int exitS, int primaryS) {
    /** Under a stored plan. What a train is committed to counts as given. A problem file has no timetable and so no delays, nor has a train that does not run. */
    public static TrainDelay of(RunInput input, Plan plan, int train) {
        Scenario scenario = input.railway().orElse(null);
        if (scenario == null || plan.paths().get(train).isEmpty()) {
            return new TrainDelay(0, 0);
        }
        List<SectionRun> reference = scenario.sections(scenario.reference(), train);
        List<SectionRun> actual = scenario.sections(plan, train);
        SectionRun last = actual.get(actual.size() - 1);
        int dueS = reference.get(last.nextStop() - 1).arrival();
        int exitS = Math.max(0, last.arrival() - dueS);
        int soonestS = exitS == 0 ? dueS : Math.min(last.arrival(), soonestArrivalS(scenario, reference, train));
        return new TrainDelay(exitS, Math.max(0, soonestS - dueS));
    }

    private static int soonestArrivalS(Scenario scenario, List<SectionRun> reference, int train) {
        ProfileSet set = scenario.set();
        List<LegOption> legs = set.trains().get(train).legs();
        TrainConstraints constraints = scenario.constraints().of(train);
        List<Step> committed = constraints.state().committed();
        int[] departuresS = new int[legs.size()];
        IntPredicate enters = leg -> committed.isEmpty()
                && legs.get(leg).leavesStop()
                && legs.get(leg).section() == constraints.firstStop();
        int entryS = reference.get(constraints.firstStop()).departure()
                + scenario.entryDelaysS().get(train);
        Arrays.setAll(departuresS, leg -> enters.test(leg) ? entryS : Leg.NEVER);
        Step fixed = committed.isEmpty() ? new Step(-1, 0) : committed.get(committed.size() - 1);
        int soonestS = Leg.NEVER;
        // Legs are stored each before its successors.
        for (int number = 0; number < legs.size(); number++) {
            LegOption leg = legs.get(number);
            int allowedS = leg.leavesStop() ? constraints.allowedS(reference.get(leg.section())) : Constraints.NO_TIME;
            int departureS = number == fixed.leg() ? fixed.departure() : Math.max(departuresS[number], allowedS);
            if (leg.reachesStop() && leg.nextStop() == constraints.lastStop()) {
                soonestS = Math.min(
                        soonestS, departureS + set.courses().get(leg.profile()).runningS());
            }
            int endS = departureS + set.profiles().get(leg.profile()).duration();
            leg.next().forEach(next -> departuresS[next] = Math.min(departuresS[next], endS));
        }
        return soonestS;
    }
}
