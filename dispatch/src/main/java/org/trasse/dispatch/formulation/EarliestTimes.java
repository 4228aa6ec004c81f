package org.trasse.dispatch.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.trasse.model.problem.BlockUse;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Precedence;
import org.trasse.model.problem.Profile;
import org.trasse.model.problem.Train;

/**
 * Raises the earliest times of legs to what their {@link Precedence precedences} imply. No plan is lost. A late train
 * then makes its partner late even when each is looked at alone, which gives the first bound and the forecast.
 */
final class EarliestTimes {
    /** A delay passes at most from a portion to its leader, on to another portion and back. */
    private static final int ROUNDS = 4;

    private static final long UNBOUNDED = Long.MIN_VALUE / 2;

    private final List<Profile> profiles;
    private final IntPredicate virtual;

    private EarliestTimes(List<Profile> profiles, IntPredicate virtual) {
        this.profiles = profiles;
        this.virtual = virtual;
    }

    /** Changes the trains at the given positions, which are those that use virtual blocks. */
    static void raise(List<Train> trains, Collection<Integer> tied, List<Profile> profiles, IntPredicate virtual) {
        var times = new EarliestTimes(profiles, virtual);
        boolean changed = true;
        for (int round = 0; round < ROUNDS && changed; round++) {
            Map<Integer, Long> releasesS = new HashMap<>();
            tied.forEach(train -> releasesS.putAll(times.releasesS(trains.get(train))));
            changed = false;
            for (int train : tied) {
                Train raised = times.after(trains.get(train), releasesS);
                changed |= !raised.equals(trains.set(train, raised));
            }
        }
    }

    /** For the blocks that the train holds ever since, a time before which none of its paths releases them. */
    private Map<Integer, Long> releasesS(Train train) {
        List<Integer> order = train.legsInRunningOrder();
        long[] departuresS = new long[train.legs().size()];
        Arrays.fill(departuresS, Leg.NEVER);
        train.start().forEach(leg -> departuresS[leg] = UNBOUNDED);
        Map<Integer, long[]> byBlock = new HashMap<>();
        for (int number : order) {
            Leg leg = train.legs().get(number);
            Profile profile = profiles.get(leg.profile());
            departuresS[number] = Math.max(departuresS[number], leg.earliest());
            leg.next()
                    .forEach(next ->
                            departuresS[next] = Math.min(departuresS[next], departuresS[number] + profile.duration()));
            for (BlockUse use : profile.uses()) {
                if (virtual.test(use.block()) && !Precedence.reachesOn(use)) {
                    long[] own = byBlock.computeIfAbsent(use.block(), block -> unbounded(departuresS.length));
                    own[number] = Math.max(own[number], departuresS[number] + use.to());
                }
            }
        }
        Map<Integer, Long> releasesS = new HashMap<>();
        byBlock.forEach((block, own) -> {
            for (int i = order.size() - 1; i >= 0; i--) {
                int leg = order.get(i);
                own[leg] = Math.max(own[leg], least(own, train.legs().get(leg).next()));
            }
            releasesS.put(block, least(own, train.start()));
        });
        return releasesS;
    }

    private Train after(Train train, Map<Integer, Long> releasesS) {
        List<Leg> legs = new ArrayList<>();
        for (Leg leg : train.legs()) {
            long earliestS = leg.earliest();
            for (BlockUse use : profiles.get(leg.profile()).uses()) {
                if (Precedence.reachesOn(use) && leg.latest() == Leg.NEVER) {
                    earliestS = Math.max(earliestS, releasesS.getOrDefault(use.block(), UNBOUNDED) - use.from());
                }
            }
            legs.add(earliestS == leg.earliest() ? leg : leg.within((int) earliestS, leg.latest()));
        }
        return new Train(train.id(), legs, train.start());
    }

    private static long least(long[] timesS, List<Integer> legs) {
        return legs.stream().mapToLong(leg -> timesS[leg]).min().orElse(UNBOUNDED);
    }

    private static long[] unbounded(int count) {
        long[] timesS = new long[count];
        Arrays.fill(timesS, UNBOUNDED);
        return timesS;
    }
}
