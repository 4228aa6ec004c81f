package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.model.portions.Tied;
import org.trasse.model.problem.Leg;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/**
 * Decides how the portions of a scenario share their platforms. They come and go in the order of the timetable, since
 * that is how they stand in the train. Only what the situation dictates changes that order, or unties them.
 */
final class JointStays {
    private final Scenario scenario;
    private final ProfileSet set;
    private final List<JointStay> stays = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> overtaken = new ArrayList<>();
    private final List<Integer> early = new ArrayList<>();

    JointStays(Scenario scenario) {
        this.scenario = scenario;
        set = scenario.set();
        List<PortionTie> tied = Tied.in(scenario);
        tied.forEach(this::add);
        List<PortionTie> all = PortionTie.allIn(set);
        if (!all.isEmpty() && all.stream().noneMatch(tie -> tie.isBookedTogether(set))) {
            notes.add("an earlier release stored area " + set.area() + ", so its portions are dispatched independently."
                    + " Run 'trasse preprocess' on its file again to tie them.");
        }
        for (PortionTie tie : PortionTie.in(set)) {
            if (Tied.bothRun(tie, scenario.constraints()::of) && Tied.turnsRound(scenario.constraints(), tie)) {
                notes.add(untied(tie, "one of them turns round there"));
            }
        }
        notes.addAll(overtaken);
    }

    List<JointStay> stays() {
        return stays;
    }

    /** Where portions are not tied as booked, and why. */
    List<String> notes() {
        return notes;
    }

    /** Those of the notes that come from what trains are committed to. */
    List<String> overtaken() {
        return overtaken;
    }

    /** The trains that those notes are about, which are too far on to wait for their other portion. */
    List<Integer> early() {
        return early;
    }

    /** The track at which one of the two stands, to which it is committed, or which it has been given. */
    Optional<String> dictatedTrack(JointStay stay, int train) {
        TrainConstraints constraints = scenario.constraints().of(train);
        int stop = stay.tie().stopOf(train);
        return constraints.state().committed().stream()
                .flatMap(step -> stay.trackOf(StoredLeg.of(set, train, step.leg())).stream())
                .findFirst()
                .or(() -> Optional.of(constraints.state().originTrack())
                        .filter(track -> stop == constraints.firstStop() && !track.isEmpty()))
                .or(() -> Optional.ofNullable(constraints.tracks().get(stop)));
    }

    private void add(PortionTie tie) {
        StopEvent leaders = StopEvent.of(tie, tie.leader(), tie.isJoin());
        StopEvent portions = StopEvent.of(tie, tie.portion(), tie.isJoin());
        JointStay stay = leaders.takesPlace(scenario.constraints().of(tie.leader()))
                ? JointStay.inOrderOf(tie, leaders.bookedS(scenario), portions.bookedS(scenario))
                : JointStay.atEndOfLeader(tie);
        List<String> tracks = Stream.of(tie.leader(), tie.portion())
                .flatMap(train -> dictatedTrack(stay, train).stream())
                .distinct()
                .toList();
        StopEvent coupled = StopEvent.of(tie, tie.leader(), !tie.isJoin());
        boolean portionFirst = stay.portionOutermost() == tie.isJoin();
        if (tracks.size() > 1) {
            notes.add(untied(tie, "they are given tracks " + String.join(" and ", tracks)));
        } else if (tie.isJoin() ? isOvertaken(portions, coupled) : isOvertaken(coupled, portions)) {
            overtaken.add(untied(tie, "one of them is on its way before the other can have arrived"));
        } else if (stay.leaderRunsThrough()
                && (portionFirst ? isOvertaken(portions, leaders) : isOvertaken(leaders, portions))) {
            overtaken.add("in " + tie.describe(set) + ", the portions change places, because "
                    + scenario.trainName(portionFirst ? tie.leader() : tie.portion()) + " is on its way already.");
            stays.add(new JointStay(tie, !stay.portionOutermost(), true));
        } else {
            stays.add(stay);
        }
    }

    /** Whether a train can no longer put the second event off until the first has taken place. Such a train is noted. */
    private boolean isOvertaken(StopEvent first, StopEvent second) {
        Constraints constraints = scenario.constraints();
        int latestS = second.latestS(set, constraints.of(second.train()).state().committed());
        boolean tooLate = latestS != Leg.NEVER
                && first.soonestS(
                                scenario,
                                constraints.of(first.train()),
                                scenario.entryDelaysS().get(first.train()),
                                constraints.nowS())
                        > latestS;
        if (tooLate) {
            early.add(second.train());
        }
        return tooLate;
    }

    private String untied(PortionTie tie, String reason) {
        return "the portions are not tied in " + tie.describe(set) + ", because " + reason + ".";
    }
}
