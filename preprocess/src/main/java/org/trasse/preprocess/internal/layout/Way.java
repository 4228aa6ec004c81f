package org.trasse.preprocess.internal.layout;

import java.util.List;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;

/**
 * The tracks a train takes from one stop to the next. Positions count from its head at the first stop, and do not
 * depend on which station tracks it takes.
 *
 * @param spans in running order; where the way begins in a station, the first is the track the train stands on
 * @param marks one for each operating point, the two stops included
 */
public record Way(List<Span> spans, List<SpeedLimit> limits, List<Mark> marks) {
    /**
     * An operating point on the way. A station's mark is at its exit signal.
     *
     * @param line the line the train comes by; at the first point, the line it leaves by
     */
    public record Mark(String point, int line, int positionM) {}

    public int lengthM() {
        return marks.get(marks.size() - 1).positionM();
    }
}
