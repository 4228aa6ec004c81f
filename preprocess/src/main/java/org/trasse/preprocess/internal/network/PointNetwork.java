package org.trasse.preprocess.internal.network;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.track.Link;

/** The operating points of a railway and how they hang together, whether by lines or by surveyed track. */
public interface PointNetwork {
    Collection<OperatingPoint> points();

    OperatingPoint point(String code);

    /** The point's name and code, for messages. */
    default String describe(String code) {
        return point(code).describe();
    }

    /** Whether trains can get to a point, and stop there. */
    boolean isOnNetwork(String code);

    /** Whether trains leave a map here. */
    default boolean isEdge(String code) {
        return false;
    }

    boolean isOnlySuburban(String code);

    /** The points that a train can get to next. */
    Set<String> neighbours(String code);

    /** The points on the direct way from any of some to another, that one included; none if there is no way. */
    List<String> pointsOnWay(List<String> from, String to);

    /** Whether a train that arrives by one link must change direction to leave by the other. */
    boolean reverses(Link in, Link out);
}
