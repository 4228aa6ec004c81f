package org.trasse.dispatch.timetable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.TiedTimetable;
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

/** Makes the problems of fitting a timetable. They have no costs, and their preferences are the distance from some target. */
final class FitProblems {
    /** A second away from a published time counts this much. */
    static final int PUBLISHED_SECOND = 30;
    /** The computed times of a train share this weight, so that an express counts as much as a train with many stops. */
    private static final int COMPUTED_SECOND_PER_TRAIN = 15;

    private static final int OTHER_PUBLISHED_TRACK = 45 * PUBLISHED_SECOND;
    private static final int OTHER_TRACK = 60;
    private static final int FASTEST = 300;
    private static final int SLOWER = 60;
    private static final int EXTRA_HALT = 900;
    private static final int DETOUR = 600;
    private static final int EARLIEST_ENTRY_S = 1800;

    /** What a leg counts on top if its train has run otherwise there before, and still could. */
    private static final int OTHER_LEG = 60;

    private final ProfileSet set;
    private final List<Train> booked;
    private final List<PortionTie> ties;

    /**
     * How a train would like to run.
     *
     * @param paces for each section
     * @param kept for each section, the legs that it has run before with their departures, or none if it cannot run them again
     */
    record Target(List<BookedStop> stops, List<Pace> paces, List<Map<Integer, Integer>> kept) {
        static Target asBooked(AreaTrain train) {
            int sections = train.stops().size() - 1;
            return new Target(
                    train.stops(), Collections.nCopies(sections, Pace.BOOKED), Collections.nCopies(sections, Map.of()));
        }
    }

    FitProblems(ProfileSet set) {
        this.set = set;
        booked = set.trains().stream()
                .map(train -> train(train, Target.asBooked(train)))
                .toList();
        ties = PortionTie.in(set).stream().filter(this::canBeKept).toList();
    }

    Problem asBooked() {
        return TiedTimetable.of(set, booked, ties);
    }

    /** Takes a target for each train. The legs have the same numbers whatever the targets are. */
    Problem aimingAt(List<Target> targets) {
        return TiedTimetable.of(
                set,
                IntStream.range(0, targets.size())
                        .mapToObj(train -> train(set.trains().get(train), targets.get(train)))
                        .toList(),
                ties);
    }

    /** Without the steps that only tie portions together. */
    Plan stored(Plan plan) {
        List<List<Step>> paths = IntStream.range(0, booked.size())
                .mapToObj(train -> plan.paths().get(train).stream()
                        .filter(step -> step.leg() < booked.get(train).legs().size())
                        .toList())
                .toList();
        return new Plan(paths, plan.cost());
    }

    /** Whether the two can meet at one platform with the network to themselves. {@link TimetableDoubts} names those that cannot. */
    private boolean canBeKept(PortionTie tie) {
        Problem tied = TiedTimetable.of(set, booked, List.of(tie));
        return PreferenceFit.canStart(tied.withTrains(
                List.of(tied.trains().get(tie.leader()), tied.trains().get(tie.portion()))));
    }

    private Train train(AreaTrain train, Target target) {
        int entry = train.stops().get(0).departure() - EARLIEST_ENTRY_S;
        List<Leg> legs = new ArrayList<>();
        for (LegOption option : train.legs()) {
            BookedStop from = train.stops().get(option.section());
            int earliest = option.leavesStop() && from.departurePublished() ? from.departure() : entry;
            Map<Integer, Integer> kept = target.kept().get(option.section());
            Integer before = kept.get(legs.size());
            Leg.Preference distance = distance(option, target);
            Leg.Preference preference = before != null
                    ? new Leg.Preference(0, before, Math.max(1, distance.weight()))
                    : new Leg.Preference(
                            distance.effort() + (kept.isEmpty() ? 0 : OTHER_LEG),
                            distance.departure(),
                            distance.weight());
            legs.add(new Leg(
                    Integer.toString(legs.size()),
                    option.profile(),
                    earliest,
                    Leg.NEVER,
                    option.next(),
                    Leg.Due.NONE,
                    preference));
        }
        return new Train(train.name(), legs, train.startLegs());
    }

    private Leg.Preference distance(LegOption option, Target target) {
        Course course = set.courses().get(option.profile());
        BookedStop from = target.stops().get(option.section());
        BookedStop to = target.stops().get(option.section() + 1);
        int halt = set.profiles().get(option.profile()).halt() ? EXTRA_HALT : 0;
        int pace = option.pace() == Pace.FASTEST ? FASTEST : SLOWER;
        int effort = (option.detour() ? DETOUR : 0)
                + (option.reachesStop() ? otherTrack(to, course.toTrack()) : halt)
                + (option.leavesStop() && option.section() == 0 ? otherTrack(from, course.fromTrack()) : 0)
                + (option.leavesStop() && option.pace() != target.paces().get(option.section()) ? pace : 0);
        int computedSecond =
                Math.max(1, COMPUTED_SECOND_PER_TRAIN / target.stops().size());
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
