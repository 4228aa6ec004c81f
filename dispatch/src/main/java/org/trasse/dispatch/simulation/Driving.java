package org.trasse.dispatch.simulation;

import java.util.BitSet;

/**
 * What a driver does without being told. Its sets hold stages of one {@link Vehicle}, and are never changed.
 *
 * @param hurried where the train makes up time
 * @param restricted where it slows down for a speed restriction
 * @param stopsShort whether a train that is under way stops at the first signal where it can, because its way is not clear
 */
record Driving(BitSet hurried, BitSet restricted, boolean stopsShort) {
    static final Driving AS_BOOKED = new Driving(new BitSet(), new BitSet(), false);

    Driving hurrying(BitSet stages) {
        return new Driving(stages, restricted, stopsShort);
    }

    Driving slowingIn(int stage) {
        var stages = (BitSet) restricted.clone();
        stages.set(stage);
        return new Driving(hurried, stages, stopsShort);
    }

    Driving stoppingShort() {
        return new Driving(hurried, restricted, true);
    }
}
