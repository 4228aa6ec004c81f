package org.trasse.dispatch.formulation;

import java.util.List;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** A leg stops being a choice when its route is set. That claims its first block, some time before it departs. */
public final class RouteSetting {
    private RouteSetting() {}

    /**
     * How long before its departure a leg claims anything.
     *
     * @param atPlatform whether to leave out the platform that a train holds before its first departure
     */
    public static int leadS(ProfileSet set, LegOption leg, boolean atPlatform) {
        List<BlockUse> uses = set.profiles().get(leg.profile()).uses();
        int leadS = 0;
        for (int i = atPlatform && startsStanding(set, leg)
                        ? set.profiles().get(leg.profile()).standingBlocks().size()
                        : 0;
                i < uses.size();
                i++) {
            leadS = Math.max(leadS, -uses.get(i).from());
        }
        return leadS;
    }

    /** The first uses of such a leg are its platform. */
    public static boolean startsStanding(ProfileSet set, LegOption leg) {
        return leg.section() == 0
                && leg.leavesStop()
                && set.courses().get(leg.profile()).entrySpeedKmh() == 0;
    }

    /**
     * How far a train that follows a path has got.
     *
     * @param formedFromAnother whether its vehicle arrives as another train, and does not appear at the platform
     */
    public static TrainConstraints.State stateAt(
            int nowS, ProfileSet set, AreaTrain train, List<Step> path, boolean formedFromAnother) {
        int committed = 0;
        for (int i = 0; i < path.size(); i++) {
            int setS = path.get(i).departure()
                    - leadS(set, train.legs().get(path.get(i).leg()), true);
            committed = setS <= nowS ? i + 1 : committed;
        }
        LegOption first = train.legs().get(path.get(0).leg());
        if (committed == 0 && !formedFromAnother && path.get(0).departure() - leadS(set, first, false) <= nowS) {
            // It has come to its platform just in time for this departure, so it can leave later but no sooner.
            return new TrainConstraints.State(
                    List.of(),
                    set.courses().get(first.profile()).fromTrack(),
                    path.get(0).departure());
        }
        return new TrainConstraints.State(path.subList(0, committed), "", Constraints.NO_TIME);
    }
}
