package org.trasse.dispatch.timetable;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.TiedTimetable;
import org.trasse.model.Progress;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.optimizer.PreferenceFit;

/**
 * Fits a conflict-free reference timetable to the published one, with the optimizer's own heuristics. The objective is
 * the weighted distance from the booked times, tracks, lines and pace. No train leaves before a published departure, and portions that join or split share a platform.
 * The search is seeded and counts steps, not seconds, so the same profiles give the same timetable on any machine.
 */
public final class TimetableFit {
    /** A second away from a published time counts this much. */
    private static final int PUBLISHED_SECOND = 30;
    /** The computed times of a train share this weight, so that an express counts as much as a train with many stops. */
    private static final int COMPUTED_SECOND_PER_TRAIN = 15;

    private static final int OTHER_PUBLISHED_TRACK = 45 * PUBLISHED_SECOND;
    private static final int OTHER_TRACK = 60;
    private static final int FASTEST = 300;
    private static final int SLOWER = 60;
    private static final int EXTRA_HALT = 900;
    private static final int DETOUR = 600;
    private static final int EARLIEST_ENTRY_S = 1800;

    private static final int ROUNDS = 20;

    private static final double FIRST_TEMPERATURE = 30 * PUBLISHED_SECOND;

    private TimetableFit() {}

    /** A checked plan for all trains of the set. */
    public static Plan fit(ProfileSet set, int threads, Progress progress) {
        List<Train> trains =
                set.trains().stream().map(train -> train(set, train)).toList();
        List<PortionTie> ties = PortionTie.in(set).stream()
                .filter(tie -> canBeKept(set, trains, tie))
                .toList();
        Problem problem = TiedTimetable.of(set, trains, ties);
        try (Progress.Task task = progress.begin("Fitting the timetable", ROUNDS)) {
            Plan plan = new PreferenceFit(ROUNDS, FIRST_TEMPERATURE).solve(problem, threads, task::advance);
            List<List<Step>> stored = IntStream.range(0, trains.size())
                    .mapToObj(train -> plan.paths().get(train).stream()
                            .filter(step ->
                                    step.leg() < trains.get(train).legs().size())
                            .toList())
                    .toList();
            return new Plan(stored, plan.cost());
        }
    }

    /** Whether the two can meet at one platform with the network to themselves. {@link TimetableDoubts} names those that cannot. */
    private static boolean canBeKept(ProfileSet set, List<Train> trains, PortionTie tie) {
        Problem tied = TiedTimetable.of(set, trains, List.of(tie));
        return PreferenceFit.canStart(tied.withTrains(
                List.of(tied.trains().get(tie.leader()), tied.trains().get(tie.portion()))));
    }

    private static Train train(ProfileSet set, AreaTrain train) {
        int entry = train.stops().get(0).departure() - EARLIEST_ENTRY_S;
        List<Leg> legs = new ArrayList<>();
        for (LegOption option : train.legs()) {
            BookedStop from = train.stops().get(option.section());
            int earliest = option.leavesStop() && from.departurePublished() ? from.departure() : entry;
            String id = Integer.toString(legs.size());
            Leg.Preference distance = distance(set, train, option);
            legs.add(new Leg(id, option.profile(), earliest, Leg.NEVER, option.next(), Leg.Due.NONE, distance));
        }
        return new Train(train.name(), legs, train.startLegs());
    }

    private static Leg.Preference distance(ProfileSet set, AreaTrain train, LegOption option) {
        Course course = set.courses().get(option.profile());
        BookedStop from = train.stops().get(option.section());
        BookedStop to = train.stops().get(option.section() + 1);
        int halt = set.profiles().get(option.profile()).halt() ? EXTRA_HALT : 0;
        int pace = option.pace() == Pace.FASTEST ? FASTEST : SLOWER;
        int effort = (option.detour() ? DETOUR : 0)
                + (option.reachesStop() ? otherTrack(to, course.toTrack()) : halt)
                + (option.leavesStop() && option.section() == 0 ? otherTrack(from, course.fromTrack()) : 0)
                + (option.leavesStop() && option.pace() != Pace.BOOKED ? pace : 0);
        int computedSecond =
                Math.max(1, COMPUTED_SECOND_PER_TRAIN / train.stops().size());
        if (option.reachesStop() && to.arrivalPublished()) {
            return new Leg.Preference(effort, to.arrival() - course.runningS(), PUBLISHED_SECOND);
        }
        if (option.leavesStop()) {
            return new Leg.Preference(
                    effort, from.departure(), from.departurePublished() ? PUBLISHED_SECOND : computedSecond);
        }
        return new Leg.Preference(
                effort, to.arrival() - course.runningS(), option.next().isEmpty() ? computedSecond : 0);
    }

    private static int otherTrack(BookedStop stop, String track) {
        return track.equals(stop.track()) ? 0 : stop.trackPublished() ? OTHER_PUBLISHED_TRACK : OTHER_TRACK;
    }
}
