package org.trasse.model.displib;

import java.util.List;
import org.trasse.model.problem.Leg;

/**
 * A problem of DISPLIB, the public library of train dispatching problems. Times are whole seconds.
 *
 * @param trains for each train its operations, each before its successors; the first is its entry and the last its exit
 */
public record Displib(List<String> resources, List<List<Operation>> trains) {
    public Displib {
        resources = List.copyOf(resources);
        trains = trains.stream().map(List::copyOf).toList();
    }

    /**
     * A train holds an operation's resources until it starts its next, which it may do after the least duration.
     *
     * @param latestS {@link Leg#NEVER} for none
     */
    public record Operation(
            int earliestS, int latestS, int durationS, List<Use> uses, List<Integer> successors, List<Cost> costs) {}

    /** A resource, which stays taken for so long after the operation has ended. */
    public record Use(int resource, int releaseS) {}

    /** Starting at or after the threshold costs the increment, and the coefficient for each second after it. */
    public record Cost(int thresholdS, int coefficient, int increment) {}

    /** A train starts an operation, and so ends the one before. The order of events matters within a second. */
    public record Event(int timeS, int train, int operation) {}
}
