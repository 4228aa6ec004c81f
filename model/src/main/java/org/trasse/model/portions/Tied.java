package org.trasse.model.portions;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** Which portions of a scenario are tied to their leaders. This is the input of the formulation and of the checker. */
public final class Tied {
    private Tied() {}

    /** The ties that the reference timetable keeps, of trains that both run there and do not turn round there. */
    public static List<PortionTie> in(Scenario scenario) {
        return PortionTie.in(scenario.set()).stream()
                .filter(tie -> isInTimetable(scenario, tie)
                        && bothRun(tie, scenario.constraints()::of)
                        && !turnsRound(scenario.constraints(), tie))
                .toList();
    }

    /** Whether the reference timetable has both at one track, with time to couple or uncouple. */
    public static boolean isInTimetable(Scenario scenario, PortionTie tie) {
        StopTime.At leader = booked(scenario, tie.leader(), tie.leaderStop());
        StopTime.At portion = booked(scenario, tie.portion(), tie.portionStop());
        OptionalInt arrivalS = (tie.isJoin() ? portion : leader).arrivalS();
        OptionalInt departureS = (tie.isJoin() ? leader : portion).departureS();
        return leader.track().equals(portion.track())
                && departureS.orElseThrow() - arrivalS.orElseThrow()
                        >= tie.kind().workS();
    }

    /** Whether neither the coupled train nor the portion is cancelled next to the stop. */
    public static boolean bothRun(PortionTie tie, IntFunction<TrainConstraints> constraints) {
        int back = tie.isJoin() ? 0 : 1;
        return runs(constraints.apply(tie.leader()), tie.leaderStop() - back)
                && runs(constraints.apply(tie.portion()), tie.portionStop() - (1 - back));
    }

    /** Whether the situation gives one of the two vehicles another train to run from the stop, or to come from. */
    public static boolean turnsRound(Constraints constraints, PortionTie tie) {
        return constraints.turnarounds().stream()
                .anyMatch(turn -> (tie.involves(turn.arriving())
                                && constraints.of(turn.arriving()).lastStop() == tie.stopOf(turn.arriving()))
                        || (tie.involves(turn.leaving())
                                && constraints.of(turn.leaving()).firstStop() == tie.stopOf(turn.leaving())));
    }

    /** A train's track and times at one of its stops in the reference timetable. */
    public static StopTime.At booked(Scenario scenario, int train, int stop) {
        List<SectionRun> runs = scenario.sections(scenario.reference(), train);
        return new StopTime.At(
                stop == 0 ? runs.get(0).fromTrack() : runs.get(stop - 1).toTrack(),
                stop == 0
                        ? OptionalInt.empty()
                        : OptionalInt.of(runs.get(stop - 1).arrival()),
                stop == runs.size()
                        ? OptionalInt.empty()
                        : OptionalInt.of(runs.get(stop).departure()));
    }

    private static boolean runs(TrainConstraints train, int section) {
        return train.firstStop() <= section && section < train.lastStop();
    }
}
