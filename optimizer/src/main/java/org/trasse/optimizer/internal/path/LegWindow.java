package org.trasse.optimizer.internal.path;

/** Departing on a leg between two times, both inclusive. */
public record LegWindow(int leg, int from, int to) {
    public boolean contains(TrainPath path) {
        for (int step = 0; step < path.length(); step++) {
            if (path.leg(step) == leg) {
                return path.departure(step) >= from && path.departure(step) <= to;
            }
        }
        return false;
    }
}
