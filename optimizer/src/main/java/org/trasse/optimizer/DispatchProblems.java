package org.trasse.optimizer;

import java.util.ArrayList;
import java.util.List;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Formulation;
import org.trasse.model.run.GivenProblem;
import org.trasse.model.run.LiveScenario;
import org.trasse.model.run.Method;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;
import org.trasse.model.run.Settings;
import org.trasse.optimizer.live.LiveFormulation;
import org.trasse.optimizer.live.Preferences;
import org.trasse.optimizer.live.Unattended;

/** Makes the optimizer's problem from stored profiles, a reference timetable, entry delays and a situation. */
public final class DispatchProblems {
    private DispatchProblems() {}

    public static Formulation of(RunInput input) {
        if (input instanceof LiveScenario live) {
            return new LiveFormulation(live);
        }
        return Formulation.plain(input instanceof GivenProblem given ? given.problem() : lateOnEntry((Scenario) input));
    }

    /** In a situation, the search has what the trains would do anyway to mend, should first come, first served get stuck. */
    public static WarmStart start(RunInput input, Formulation formulation, Settings settings) {
        return input instanceof LiveScenario && settings.method() != Method.FCFS
                ? Unattended.start(formulation.problem())
                : WarmStart.NONE;
    }

    /**
     * No train leaves a stop before its reference time, or enters the area before that time plus its delay. The cost is
     * the delay on leaving the area. Among plans of equal cost, those nearer the reference are preferred.
     */
    private static Problem lateOnEntry(Scenario scenario) {
        ProfileSet set = scenario.set();
        List<Train> trains = new ArrayList<>();
        for (int number = 0; number < set.trains().size(); number++) {
            AreaTrain train = set.trains().get(number);
            var preferences = new Preferences(scenario, number);
            List<SectionRun> reference = preferences.reference();
            int entry = reference.get(0).departure() + scenario.entryDelaysS().get(number);
            var exit = new Leg.Due(reference.get(reference.size() - 1).end(), 1, 0);
            List<Leg> legs = new ArrayList<>();
            for (LegOption option : train.legs()) {
                int earliest = Math.max(
                        entry,
                        option.leavesStop() ? reference.get(option.section()).departure() : entry);
                legs.add(new Leg(
                        Integer.toString(legs.size()),
                        option.profile(),
                        earliest,
                        Leg.NEVER,
                        option.next(),
                        option.next().isEmpty() ? exit : Leg.Due.NONE,
                        preferences.of(legs.size())));
            }
            trains.add(new Train(train.name(), legs, train.startLegs()));
        }
        return set.problemOf(trains);
    }
}
