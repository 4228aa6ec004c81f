package org.trasse.dispatch.formulation;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;

/** Says which of a train's paths of equal cost is nearest its reference timetable. */
public final class Preferences {
    /** Preferences are in units of one second by which a departure from a stop differs from the reference. */
    private static final int OTHER_PACE = 10;

    private static final int OTHER_TRACK = 40;
    private static final int EXTRA_HALT = 120;
    private static final int DETOUR = 120;
    private static final int WRONG_TRACK = 240;
    private static final int SKIPPED_STOP = 1000;

    private final ProfileSet set;
    private final AreaTrain train;
    private final List<SectionRun> reference;
    private final Map<Integer, Integer> departures;

    public Preferences(Scenario scenario, int number) {
        set = scenario.set();
        train = set.trains().get(number);
        reference = scenario.sections(scenario.reference(), number);
        departures =
                scenario.reference().paths().get(number).stream().collect(Collectors.toMap(Step::leg, Step::departure));
    }

    /** The reference timetable, from each stop to the next. */
    public List<SectionRun> reference() {
        return reference;
    }

    /** The legs of the reference path have no effort, and all others have some. */
    public Leg.Preference of(int leg) {
        LegOption option = train.legs().get(leg);
        SectionRun usual = reference.get(option.section());
        Integer departure = departures.get(leg);
        if (departure == null) {
            return new Leg.Preference(effort(option, usual), usual.departure(), option.leavesStop() ? 1 : 0);
        }
        boolean starts =
                option.leavesStop() || set.courses().get(option.profile()).entrySpeedKmh() == 0;
        return new Leg.Preference(0, departure, starts ? 1 : 0);
    }

    private int effort(LegOption option, SectionRun usual) {
        Course course = set.courses().get(option.profile());
        boolean otherTrack = (option.reachesStop()
                        && !course.toTrack()
                                .equals(reference.get(option.nextStop() - 1).toTrack()))
                || (option.leavesStop()
                        && option.section() == 0
                        && !course.fromTrack().equals(usual.fromTrack()));
        return 1
                + (option.leavesStop() && option.pace() != usual.pace() ? OTHER_PACE : 0)
                + (otherTrack ? OTHER_TRACK : 0)
                + (!option.reachesStop() && set.profiles().get(option.profile()).halt() ? EXTRA_HALT : 0)
                + (option.detour() ? DETOUR : 0)
                + (option.leavesStop() ? option.skippedStops() * SKIPPED_STOP : 0)
                + (option.wrongTrack() ? WRONG_TRACK : 0);
    }
}
