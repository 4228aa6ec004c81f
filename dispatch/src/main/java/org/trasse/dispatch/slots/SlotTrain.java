package org.trasse.dispatch.slots;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.trasse.model.analysis.Stairway;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;

/** The further train as the optimizer sees it. It costs nothing, and prefers a short and plain journey. */
final class SlotTrain {
    /** An extra halt and each leg of a detour count like so many seconds of journey time. */
    private static final int EXTRA_HALT_S = 60;

    private static final int DETOUR_S = 60;

    /** A run without a supplement counts this share longer, so it is only taken where the train would not fit otherwise. */
    private static final double HURRY = 0.25;

    private final ProfileSet set;
    private final AreaTrain train;

    /** Departures from the first point, both ends inclusive, and the latest arrival at the last. */
    record Window(int firstS, int lastS, int arrivalS) {}

    SlotTrain(ProfileSet set, AreaTrain train) {
        this.set = set;
        this.train = train;
    }

    /**
     * @param whole the window of the request, from whose two ends the journey time is counted
     * @param profileOf gives a profile's number in the problem
     */
    Train within(Window window, Window whole, IntUnaryOperator profileOf) {
        List<Integer> starts = train.startLegs();
        List<Leg> legs = new ArrayList<>();
        for (LegOption option : train.legs()) {
            int runningS = set.courses().get(option.profile()).runningS();
            boolean first = starts.contains(legs.size());
            boolean last = option.next().isEmpty();
            int effort = (set.profiles().get(option.profile()).halt() && !option.reachesStop() ? EXTRA_HALT_S : 0)
                    + (option.detour() ? DETOUR_S : 0)
                    + (option.pace() == Pace.FASTEST ? (int) Math.ceil(HURRY * runningS) : 0)
                    + (last ? runningS : 0);
            // The time left after the departure and the time gone before the last leg add up to the journey time and a
            // constant.
            Leg.Preference preference = first == last
                    ? new Leg.Preference(effort + (first ? whole.arrivalS() - whole.firstS() : 0), 0, 0)
                    : new Leg.Preference(effort, first ? whole.arrivalS() : whole.firstS(), 1);
            int latestS = Math.min(first ? window.lastS() : Leg.NEVER, last ? window.arrivalS() - runningS : Leg.NEVER);
            legs.add(new Leg(
                    Integer.toString(legs.size()),
                    profileOf.applyAsInt(option.profile()),
                    window.firstS(),
                    latestS,
                    option.next(),
                    Leg.Due.NONE,
                    preference));
        }
        return new Train(train.name(), legs, starts);
    }

    Stairway run(List<Step> steps) {
        return new Stairway(set, train, steps);
    }

    /** The share of its way that a path runs at its fastest. */
    double hurriedShare(List<Step> steps) {
        Map<Boolean, Integer> metres = steps.stream()
                .map(step -> train.legs().get(step.leg()))
                .collect(Collectors.partitioningBy(
                        leg -> leg.pace() == Pace.FASTEST,
                        Collectors.summingInt(
                                leg -> set.courses().get(leg.profile()).lengthM())));
        return (double) metres.getOrDefault(true, 0)
                / Math.max(1, metres.getOrDefault(true, 0) + metres.getOrDefault(false, 0));
    }
}
