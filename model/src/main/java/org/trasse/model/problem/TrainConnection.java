package org.trasse.model.problem;

import java.util.List;
import java.util.stream.Stream;

/**
 * A connection. It is kept when both trains use one of their listed legs, and the onward leg departs at least
 * {@code transferS} after the feeder's leg ends; otherwise {@code cost} is paid.
 */
public record TrainConnection(Side feeder, Side onward, int transferS, int cost) {
    /** A train, and some of its legs, by their positions. */
    public record Side(int train, List<Integer> legs) {
        public Side {
            legs = List.copyOf(legs);
        }

        private Stream<Step> stepsIn(List<List<Step>> paths) {
            return paths.get(train).stream().filter(step -> legs.contains(step.leg()));
        }
    }

    public boolean isKept(Problem problem, List<List<Step>> paths) {
        List<Leg> feederLegs = problem.trains().get(feeder.train()).legs();
        return feeder.stepsIn(paths).anyMatch(arriving -> {
            Profile profile =
                    problem.profiles().get(feederLegs.get(arriving.leg()).profile());
            long ready = (long) arriving.departure() + profile.duration() + transferS;
            return onward.stepsIn(paths).anyMatch(step -> step.departure() >= ready);
        });
    }
}
