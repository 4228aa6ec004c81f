package org.trasse.model.situation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.trasse.model.problem.Leg;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;

/**
 * What a report says of the time at which a train is at one place of its way.
 *
 * @param section the stop after which the place lies
 * @param share how much of the way to the next stop lies behind it: 0 for the departure, and 1 for the arrival
 * @param earliestS it is not there before this; {@link Constraints#NO_TIME} if the report does not say
 * @param latestS it has been there by this time; {@link Leg#NEVER} if it is only expected
 */
public record Passing(int section, double share, int earliestS, int latestS) {
    public static final Comparator<Passing> RUNNING_ORDER =
            Comparator.comparingInt(Passing::section).thenComparingDouble(Passing::share);

    public static Passing departure(int stop, int earliestS, int latestS) {
        return new Passing(stop, 0, earliestS, latestS);
    }

    public static Passing arrival(int stop, int earliestS, int latestS) {
        return new Passing(stop - 1, 1, earliestS, latestS);
    }

    /**
     * A position that is right to within some metres: the train has passed the one end of that range, and not the other.
     *
     * @param runs how it runs from each stop to the next
     * @param run the position among those of the one that it is on
     */
    public static List<Passing> near(
            ProfileSet set, List<SectionRun> runs, int run, double share, double withinM, int timeS) {
        List<Passing> ends = new ArrayList<>();
        for (int side : List.of(-1, 1)) {
            int lengthM = runs.get(run).lengthM(set);
            double atM = share * lengthM + side * withinM;
            int on = atM < 0 ? run - 1 : atM > lengthM ? run + 1 : run;
            if (on >= 0 && on < runs.size()) {
                double ownM = Math.max(1, runs.get(on).lengthM(set));
                double ownShare =
                        Math.min(1, Math.max(0, (on < run ? ownM + atM : on > run ? atM - lengthM : atM) / ownM));
                ends.add(new Passing(
                        runs.get(on).section(),
                        ownShare,
                        side < 0 ? Constraints.NO_TIME : timeS,
                        side < 0 ? timeS : Leg.NEVER));
            }
        }
        return ends;
    }

    public boolean hasHappened() {
        return latestS != Leg.NEVER;
    }

    /** How far a time lies outside what the report allows: positive if it is too early, and negative if it is too late. */
    public int correctionS(int timeS) {
        return timeS < earliestS ? earliestS - timeS : timeS > latestS ? latestS - timeS : 0;
    }

    /** Such as "leaving Aue", "reaching Berg" or "between Aue and Berg". */
    public String describe(ProfileSet set, AreaTrain train) {
        String from = set.nameOf(train.stops().get(section).point());
        String to = set.nameOf(train.stops().get(section + 1).point());
        return share == 0 ? "leaving " + from : share == 1 ? "reaching " + to : "between " + from + " and " + to;
    }
}
