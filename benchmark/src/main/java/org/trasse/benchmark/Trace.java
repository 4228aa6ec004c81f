package org.trasse.benchmark;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What one contender did on one problem.
 *
 * @param improvements each better plan or bound, in the order of time
 * @param seconds when it returned
 * @param peakMb the most memory that its process ever held
 */
record Trace(List<Improvement> improvements, double seconds, long peakMb) {
    /** A cost and a bound at some moment. */
    record Improvement(double seconds, long cost, long bound) {}

    Improvement firstPlan() {
        return improvements.get(0);
    }

    long cost() {
        return improvements.get(improvements.size() - 1).cost();
    }

    long bound() {
        return improvements.stream().mapToLong(Improvement::bound).max().orElseThrow();
    }

    double gapPercent() {
        return cost() == 0 ? 0 : 100.0 * (double) (cost() - bound()) / (double) cost();
    }

    OptionalLong costAt(double limitS) {
        return improvements.stream()
                .filter(each -> each.seconds() <= limitS)
                .mapToLong(Improvement::cost)
                .min();
    }

    OptionalDouble timeToReach(long target) {
        return improvements.stream()
                .filter(each -> each.cost() <= target)
                .mapToDouble(Improvement::seconds)
                .min();
    }

    /** The time to the proof, which is infinite if there was none. */
    double proofS() {
        return timeToProof().orElse(Double.POSITIVE_INFINITY);
    }

    OptionalDouble timeToProof() {
        return improvements.stream()
                .filter(each -> each.bound() >= each.cost())
                .mapToDouble(Improvement::seconds)
                .min();
    }
}
