package org.trasse.preprocess.internal.layout;

import java.util.Arrays;
import java.util.List;
import org.trasse.preprocess.internal.dynamics.SpeedLimit;

/**
 * The tracks a train takes from one stop to the next. Positions count from its head at the first stop, and do not
 * depend on which station tracks it takes.
 *
 * @param spans in running order; where the way begins in a station, the first is the track the train stands on
 * @param slopes where it is not level
 * @param marks one for each operating point, the two stops included
 * @param withoutRoute the stations in which it takes a route that does not exist
 */
public record Way(
        List<Span> spans, List<SpeedLimit> limits, List<Slope> slopes, List<Mark> marks, List<String> withoutRoute) {
    /**
     * An operating point on the way. A station's mark is at its exit signal.
     *
     * @param line the line the train comes by; at the first point, the line it leaves by
     */
    public record Mark(String point, int line, int positionM) {}

    /** A gradient, which is positive where the way rises. */
    public record Slope(int fromM, int toM, double permille) {}

    public int lengthM() {
        return marks.get(marks.size() - 1).positionM();
    }

    /** The gradient of each metre between two positions; none if the whole way is level. */
    public double[] gradientsPermille(int fromM, int toM) {
        double[] gradients = new double[slopes.isEmpty() ? 0 : toM - fromM];
        for (Slope slope : slopes) {
            if (slope.toM() > fromM && slope.fromM() < toM) {
                Arrays.fill(
                        gradients,
                        Math.max(fromM, slope.fromM()) - fromM,
                        Math.min(toM, slope.toM()) - fromM,
                        slope.permille());
            }
        }
        return gradients;
    }
}
