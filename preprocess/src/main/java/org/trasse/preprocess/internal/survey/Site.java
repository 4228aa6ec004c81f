package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;

/**
 * A station or an edge of the map, with its tracks.
 *
 * @param aliases what else it is called, with its UIC number or 0
 */
public record Site(OperatingPoint point, List<Platform> platforms, List<PassengerStop> aliases) {
    public String code() {
        return point.code();
    }

    public Coordinate place() {
        return requireNonNull(point.coordinate());
    }

    /** Whether trains leave the map here. */
    public boolean isEdge() {
        return point.kind() == OperatingPoint.Kind.OTHER;
    }
}
