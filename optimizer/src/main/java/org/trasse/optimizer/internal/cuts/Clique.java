package org.trasse.optimizer.internal.cuts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.trasse.model.problem.ConflictInterval;
import org.trasse.model.problem.ConflictTable;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.path.LegWindow;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * A set of paths of which a plan can take at most one. It is defined over all possible paths, generated or not, so the
 * bound is a proof. Its two shapes are those whose duals pricing can charge exactly.
 */
public sealed interface Clique {
    boolean contains(TrainPath path);

    /** The block at which its paths conflict. If there are several, it is one that sets their headway. */
    OptionalInt place(Instance instance, ConflictTable conflicts);

    /** All paths that occupy one block at one instant. */
    record Anchored(int block, int instant) implements Clique {
        @Override
        public boolean contains(TrainPath path) {
            return path.occupations().cover(block, instant);
        }

        @Override
        public OptionalInt place(Instance instance, ConflictTable conflicts) {
            return OptionalInt.of(block);
        }
    }

    /**
     * All paths that depart within one of their train's windows. Any two windows of different trains lie wholly in a
     * conflict interval, and no path can be in two windows of its own train. Unlike an anchored clique it sees a whole
     * stretch of line at once, so halves of two trains cannot slip through one another on a single track.
     */
    record Windows(Map<Integer, List<LegWindow>> byTrain) implements Clique {
        @Override
        public boolean contains(TrainPath path) {
            List<LegWindow> windows = byTrain.get(path.train());
            if (windows != null) {
                for (LegWindow window : windows) {
                    if (window.contains(path)) {
                        return true;
                    }
                }
            }
            return false;
        }

        @Override
        public OptionalInt place(Instance instance, ConflictTable conflicts) {
            List<Integer> trains = List.copyOf(byTrain.keySet());
            IntFunction<LegWindow> window =
                    i -> requireNonNull(byTrain.get(trains.get(i))).get(0);
            IntUnaryOperator profile = i ->
                    instance.graph(trains.get(i)).leg(window.apply(i).leg()).profile();
            return trains.size() < 2
                    ? OptionalInt.empty()
                    : conflicts.between(profile.applyAsInt(0), profile.applyAsInt(1)).stream()
                            .filter(interval -> interval.contains(
                                    window.apply(1).from() - window.apply(0).from(), 0, 0))
                            .mapToInt(ConflictInterval::upperBlock)
                            .findFirst();
        }
    }
}
