package org.trasse.optimizer.internal.path;

import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;

/** Decides from the conflict intervals alone whether paths of two trains conflict. */
public final class PathConflicts {
    /** Receives a step of each of two paths, and an interval in which their departures lie. */
    public interface Conflict {
        void accept(int first, int second, ConflictInterval interval);
    }

    private interface Test {
        boolean holds(int first, int second, ConflictInterval interval);
    }

    private PathConflicts() {}

    public static boolean exist(ConflictTable table, TrainPath a, TrainPath b) {
        return anyConflict(table, a, b, (i, j, interval) -> true);
    }

    public static void forEachConflict(ConflictTable table, TrainPath a, TrainPath b, Conflict action) {
        anyConflict(table, a, b, (i, j, interval) -> {
            action.accept(i, j, interval);
            return false;
        });
    }

    private static boolean anyConflict(ConflictTable table, TrainPath a, TrainPath b, Test test) {
        for (int i = 0; i < a.length(); i++) {
            int from = a.occupiesFrom(i);
            int until = a.occupiesUntil(i);
            for (int j = 0; j < b.length(); j++) {
                if (b.occupiesFrom(j) < until && b.occupiesUntil(j) > from) {
                    for (ConflictInterval interval : table.between(a.profile(i), b.profile(j))) {
                        if (interval.contains(b.departure(j) - a.departure(i), a.waitAfter(i), b.waitAfter(j))
                                && test.holds(i, j, interval)) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }
}
