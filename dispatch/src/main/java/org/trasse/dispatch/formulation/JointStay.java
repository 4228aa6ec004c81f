package org.trasse.dispatch.formulation;

import java.util.Optional;
import org.trasse.model.profile.PortionTie;

/**
 * How a leader and its portion share one platform. One of the two is <em>outermost</em>: it arrives first at a join, or
 * leaves last at a split. It holds the platform while the other moves over it.
 *
 * @param leaderRunsThrough false if the leader begins at a join or ends at a split; the portion is then outermost
 */
record JointStay(PortionTie tie, boolean portionOutermost, boolean leaderRunsThrough) {
    /** Takes the two arrivals at a join, and the two departures at a split. */
    static JointStay inOrderOf(PortionTie tie, int leaderS, int portionS) {
        return new JointStay(tie, tie.isJoin() ? portionS <= leaderS : portionS >= leaderS, true);
    }

    static JointStay atEndOfLeader(PortionTie tie) {
        return new JointStay(tie, true, false);
    }

    /** Whether the platform passes from one to the other at the leader's arrival, and not at its departure. */
    boolean handsOverOnArrival() {
        return tie.isJoin() == leaderRunsThrough;
    }

    /** The track that a leg arrives at, or leaves from, if it does either at the stop. */
    Optional<String> trackOf(StoredLeg leg) {
        return arrives(leg)
                ? Optional.of(leg.course().toTrack())
                : leaves(leg) ? Optional.of(leg.course().fromTrack()) : Optional.empty();
    }

    boolean arrives(StoredLeg leg) {
        return tie.involves(leg.train())
                && leg.option().reachesStop()
                && leg.option().nextStop() == tie.stopOf(leg.train());
    }

    boolean leaves(StoredLeg leg) {
        return tie.involves(leg.train()) && leg.option().leavesStop() && leg.section() == tie.stopOf(leg.train());
    }
}
