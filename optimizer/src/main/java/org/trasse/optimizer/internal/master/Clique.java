package org.trasse.optimizer.internal.master;

import java.util.List;
import java.util.Map;
import org.trasse.optimizer.internal.path.LegWindow;
import org.trasse.optimizer.internal.path.TrainPath;

/**
 * A set of paths of which a plan can take at most one. It is defined over all possible paths, generated or not, so
 * pricing can charge its dual exactly and the resulting bound is a proof.
 */
public sealed interface Clique {
    boolean contains(TrainPath path);

    /** All paths that occupy one block at one instant. */
    record Anchored(int block, int instant) implements Clique {
        @Override
        public boolean contains(TrainPath path) {
            return path.occupations().cover(block, instant);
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
    }
}
