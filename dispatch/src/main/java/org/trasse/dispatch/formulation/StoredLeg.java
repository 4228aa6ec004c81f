package org.trasse.dispatch.formulation;

import java.util.Optional;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;

/**
 * What a leg of the problem stands for.
 *
 * @param train its position in the run
 * @param number the leg's position among the train's stored legs
 * @param profile as it is stored, without what a turnaround adds
 */
public record StoredLeg(int train, int number, LegOption option, Course course, Profile profile) {
    public static StoredLeg of(ProfileSet set, int train, int number) {
        LegOption option = set.trains().get(train).legs().get(number);
        return new StoredLeg(
                train,
                number,
                option,
                set.courses().get(option.profile()),
                set.profiles().get(option.profile()));
    }

    public int section() {
        return option.section();
    }

    /** Whether it ends at a standstill between two stops, where it could run through. */
    public boolean haltsOnTheWay() {
        return profile.halt() && !option.reachesStop() && !reverses(option, course, profile);
    }

    /** Whether a leg of a diversion ends where the train changes direction. No other halt between two stops has a least dwell. */
    public static boolean reverses(ProfileSet set, LegOption leg) {
        return reverses(leg, set.courses().get(leg.profile()), set.profiles().get(leg.profile()));
    }

    private static boolean reverses(LegOption option, Course course, Profile profile) {
        return option.detour() && !option.reachesStop() && profile.duration() > course.runningS();
    }

    /** The track that it arrives at, or for the train's first stop leaves from, at a stop. Empty if it does neither. */
    public Optional<String> trackAt(int stop, int firstStop) {
        if (stop == firstStop) {
            return option.leavesStop() && section() == stop ? Optional.of(course.fromTrack()) : Optional.empty();
        }
        return option.reachesStop() && option.nextStop() == stop ? Optional.of(course.toTrack()) : Optional.empty();
    }

    public boolean uses(int block) {
        return profile.uses().stream().anyMatch(use -> use.block() == block);
    }
}
