package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.profile.ProfileSet;

/** Ties portions in the problem of fitting a timetable, in the order of their booked times. */
public final class TiedTimetable {
    private TiedTimetable() {}

    /**
     * The trains keep their numbers and those of their legs. A path may have further steps, on legs with higher numbers.
     *
     * @param trains one for each train of the set, with its stored legs
     */
    public static Problem of(ProfileSet set, List<Train> trains, List<PortionTie> ties) {
        List<String> blocks =
                new ArrayList<>(set.blocks().stream().map(Block::name).toList());
        List<Profile> profiles = new ArrayList<>(set.profiles());
        var legs = new TiedLegs(
                set, ties.stream().map(tie -> asBooked(set, tie)).toList(), tie -> false, List.of(), blocks, profiles);
        List<Train> all = new ArrayList<>(trains);
        Set<Integer> tied = new TreeSet<>();
        ties.forEach(tie -> tied.addAll(List.of(tie.leader(), tie.portion())));
        tied.forEach(train -> all.set(train, withProfiles(all.get(train), leg -> legs.profileOf(train, leg))));
        for (SharedPlatform platform : legs.platforms()) {
            JointStay stay = platform.stay();
            int portion = stay.tie().portion();
            Map<Integer, String> atStop = new TreeMap<>();
            IntStream.range(0, trains.get(portion).legs().size())
                    .forEach(leg ->
                            stay.trackOf(StoredLeg.of(set, portion, leg)).ifPresent(track -> atStop.put(leg, track)));
            if (stay.portionOutermost()) {
                all.set(
                        portion,
                        stay.tie().isJoin()
                                ? legs.endingInStay(all.get(portion), platform, atStop, Leg.Preference.NONE)
                                : legs.beginningWithStay(all.get(portion), platform, atStop, Leg.Preference.NONE));
            }
        }
        EarliestTimes.raise(all, tied, profiles, legs::isVirtual);
        return new Problem(blocks, profiles, all);
    }

    private static JointStay asBooked(ProfileSet set, PortionTie tie) {
        List<BookedStop> stops = set.trains().get(tie.leader()).stops();
        BookedStop leaders = stops.get(tie.leaderStop());
        BookedStop own = set.trains().get(tie.portion()).stops().get(tie.portionStop());
        if (tie.leaderStop() == 0 || tie.leaderStop() == stops.size() - 1) {
            return JointStay.atEndOfLeader(tie);
        }
        return tie.isJoin()
                ? JointStay.inOrderOf(tie, leaders.arrival(), own.arrival())
                : JointStay.inOrderOf(tie, leaders.departure(), own.departure());
    }

    private static Train withProfiles(Train train, IntUnaryOperator profileOf) {
        List<Leg> legs = new ArrayList<>();
        for (Leg leg : train.legs()) {
            legs.add(new Leg(
                    leg.id(),
                    profileOf.applyAsInt(legs.size()),
                    leg.earliest(),
                    leg.latest(),
                    leg.next(),
                    leg.due(),
                    leg.preference()));
        }
        return new Train(train.id(), legs, train.start());
    }
}
