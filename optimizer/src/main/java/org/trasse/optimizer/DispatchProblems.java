package org.trasse.optimizer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.GivenProblem;
import org.trasse.model.run.RunInput;
import org.trasse.model.run.Scenario;

/** Makes the optimizer's problem from stored profiles, a reference timetable and entry delays. */
public final class DispatchProblems {
    /** Preferences are in units of one second by which a departure from a stop differs from the reference. */
    private static final int OTHER_PACE = 10;

    private static final int OTHER_TRACK = 40;
    private static final int EXTRA_HALT = 120;
    private static final int DETOUR = 120;

    private DispatchProblems() {}

    public static Problem of(RunInput input) {
        return input instanceof GivenProblem given ? given.problem() : ofRailway((Scenario) input);
    }

    /**
     * No train leaves a stop before its reference time, or enters the area before that time plus its delay. The cost is
     * the delay on leaving the area. Among plans of equal cost, those nearer the reference are preferred.
     */
    private static Problem ofRailway(Scenario scenario) {
        ProfileSet set = scenario.set();
        List<Train> trains = new ArrayList<>();
        for (int number = 0; number < set.trains().size(); number++) {
            AreaTrain train = set.trains().get(number);
            List<SectionRun> reference = scenario.sections(scenario.reference(), number);
            int entry = reference.get(0).departure() + scenario.entryDelaysS().get(number);
            var exit = new Leg.Due(reference.get(reference.size() - 1).end(), 1, 0);
            Map<Integer, Integer> referenceDepartures = scenario.reference().paths().get(number).stream()
                    .collect(Collectors.toMap(Step::leg, Step::departure));
            List<Leg> legs = new ArrayList<>();
            for (LegOption option : train.legs()) {
                SectionRun usual = reference.get(option.section());
                int earliest = Math.max(entry, option.leavesStop() ? usual.departure() : entry);
                Integer departure = referenceDepartures.get(legs.size());
                Leg.Preference preference = departure != null
                        ? new Leg.Preference(
                                0,
                                departure,
                                option.leavesStop()
                                                || set.courses()
                                                                .get(option.profile())
                                                                .entrySpeedKmh()
                                                        == 0
                                        ? 1
                                        : 0)
                        : new Leg.Preference(
                                effort(set, option, usual), usual.departure(), option.leavesStop() ? 1 : 0);
                legs.add(new Leg(
                        Integer.toString(legs.size()),
                        option.profile(),
                        earliest,
                        Leg.NEVER,
                        option.next(),
                        option.next().isEmpty() ? exit : Leg.Due.NONE,
                        preference));
            }
            trains.add(new Train(train.name(), legs, train.startLegs()));
        }
        return set.problemOf(trains);
    }

    private static int effort(ProfileSet set, LegOption option, SectionRun usual) {

        Course course = set.courses().get(option.profile());
        boolean otherTrack = (option.reachesStop() && !course.toTrack().equals(usual.toTrack()))
                || (option.leavesStop()
                        && option.section() == 0
                        && !course.fromTrack().equals(usual.fromTrack()));
        return 1
                + (option.leavesStop() && option.pace() != usual.pace() ? OTHER_PACE : 0)
                + (otherTrack ? OTHER_TRACK : 0)
                + (!option.reachesStop() && set.profiles().get(option.profile()).halt() ? EXTRA_HALT : 0)
                + (option.detour() ? DETOUR : 0);
    }
}
