package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.Course;
import org.trasse.model.profile.ProfileSet;

/**
 * Variants of the stored profiles for vehicles that turn, shunt or end early. A shunting move has no leg of its own: it follows
 * the arrival, or precedes the departure, at a fixed distance in time.
 *
 * <pre>
 *   arrival     ... runs | alight | move |  waits in the siding ...
 *   departure                 ... waits  | move | board | runs ...
 * </pre>
 */
final class TurnProfiles {

    private final ProfileSet set;
    private final PortionTies ties;
    private final List<Profile> profiles;
    private final Map<Variant, Integer> numbers = new HashMap<>();

    /** What a leg's vehicle does after it has arrived. */
    private record Stay(int leastS, boolean waits, @Nullable Siding siding) {}

    private record Variant(
            int stored,
            int tied,
            boolean formed,
            @Nullable Siding comesFrom,
            @Nullable Stay stay) {}

    /** @param profiles those of the problem, to which it adds its own */
    TurnProfiles(ProfileSet set, PortionTies ties, List<Profile> profiles) {
        this.ties = ties;
        this.set = set;
        this.profiles = profiles;
    }

    /** The profile for a leg that may be the first after one ending, and the last before another. */
    int of(StoredLeg leg, Duty.@Nullable Ending before, Duty.@Nullable Ending after) {
        int stored = leg.option().profile();
        int tied = ties.profileOf(leg.train(), leg.number());
        Stay stay = after == null ? null : stay(after, set.courses().get(stored).toTrack());
        if (before == null && stay == null) {
            return tied;
        }
        Siding comesFrom = before == null
                ? null
                : awayFrom(before.siding(), set.courses().get(stored).fromTrack());
        return numbers.computeIfAbsent(new Variant(stored, tied, before != null, comesFrom, stay), this::add);
    }

    /** Whether the vehicle is shunted to the platform from which a profile leaves. */
    static boolean isShuntedTo(Course leaving, @Nullable Siding siding) {
        return awayFrom(siding, leaving.fromTrack()) != null;
    }

    private static @Nullable Siding awayFrom(@Nullable Siding siding, String platform) {
        return siding == null || siding.track().equals(platform) ? null : siding;
    }

    private static @Nullable Stay stay(Duty.Ending ending, String platform) {
        Siding siding = awayFrom(ending.siding(), platform);
        int shuntS = siding == null ? 0 : Siding.SHUNT_S;
        if (ending.next != null) {
            return new Stay(
                    Math.max(ending.turnS, shuntS + (ending.siding() == null ? 0 : Siding.SHUNT_S)), true, siding);
        }
        if (ending.standsUntilS().isPresent()) {
            return new Stay(Math.max(Siding.PASSENGERS_S, shuntS), true, siding);
        }
        return ending.change == null ? null : new Stay(ServiceChange.Cancellation.CLEARING_S, false, null);
    }

    private int add(Variant variant) {
        Profile profile = profiles.get(variant.tied());
        int arrivalS = set.courses().get(variant.stored()).runningS();
        Stay stay = variant.stay();
        int durationS = stay == null ? profile.duration() : arrivalS + stay.leastS();
        Siding goesTo = stay == null ? null : stay.siding();
        Siding comesFrom = variant.comesFrom();
        int standing = variant.formed() ? profile.standingBlocks().size() : 0;
        List<BlockUse> uses = new ArrayList<>();
        for (BlockUse use : profile.uses()) {
            int from = uses.size() >= standing ? use.from() : comesFrom == null ? 0 : -Siding.SHUNT_S;
            if (Precedence.reachesOn(use) || Precedence.reachesBack(use)) {
                uses.add(use);
            } else if (stay != null && (profile.halt() ? use.held() : use.to() > profile.duration())) {
                uses.add(new BlockUse(
                        use.block(),
                        from,
                        goesTo == null ? durationS : arrivalS + Siding.SHUNT_S,
                        stay.waits() && goesTo == null));
            } else {
                uses.add(new BlockUse(use.block(), from, use.to(), stay == null && use.held()));
            }
        }
        if (comesFrom != null) {
            move(comesFrom, Sidings.exitRoute(set, profiles.get(variant.stored())), -Siding.SHUNT_S, uses);
        }
        if (goesTo != null) {
            move(goesTo, Sidings.entryRoute(set, profiles.get(variant.stored())), arrivalS + Siding.PASSENGERS_S, uses);
            goesTo.standing()
                    .forEach(block -> uses.add(new BlockUse(block, arrivalS + Siding.PASSENGERS_S, durationS, true)));
        }
        profiles.add(new Profile("s" + profiles.size(), durationS, stay == null ? profile.halt() : stay.waits(), uses));
        return profiles.size() - 1;
    }

    private static void move(Siding siding, List<Integer> platformRoute, int beginS, List<BlockUse> uses) {
        Stream.concat(platformRoute.stream(), siding.route().stream())
                .distinct()
                .forEach(block -> uses.add(new BlockUse(block, beginS, beginS + Siding.MOVE_S, false)));
    }
}
