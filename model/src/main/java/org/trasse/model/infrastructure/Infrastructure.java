package org.trasse.model.infrastructure;

import java.util.List;

/** A railway network as its sources describe it, before any block or station layout is derived. */
public record Infrastructure(List<OperatingPoint> points, List<Line> lines, List<PassengerStop> stops) {
    public Infrastructure {
        points = List.copyOf(points);
        lines = List.copyOf(lines);
        stops = List.copyOf(stops);
    }
}
