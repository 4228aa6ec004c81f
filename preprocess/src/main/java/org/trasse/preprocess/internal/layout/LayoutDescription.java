package org.trasse.preprocess.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.network.Network;

/** Writes a layout into the network it was derived from, so that a planner can edit it and derive the same again. */
public final class LayoutDescription {
    private final Network network;
    private final Layout layout;
    private final Map<Integer, List<Line.Signal>> derivedSignals = new HashMap<>();

    public LayoutDescription(Network network, Layout layout) {
        this.network = network;
        this.layout = layout;
        for (Link link : layout.links()) {
            if (link.first().rises()
                    && link.hops().stream().allMatch(hop -> hop.signals().isEmpty())) {
                link.blocks().stream()
                        .skip(1)
                        .forEach(block -> derivedSignals
                                .computeIfAbsent(link.first().line(), line -> new ArrayList<>())
                                .add(new Line.Signal(link.positionOnLine(block.fromM()), Line.Direction.BOTH, true)));
            }
        }
    }

    /** The point with its tracks and routes, if it is a station of the layout. */
    public OperatingPoint of(OperatingPoint point) {
        return layout.station(point.code())
                .map(station -> point.withTracks(point.platforms(), station.describe(layout.leaving(point.code()))))
                .orElse(point);
    }

    /** The line with its block boundaries, and with the side on which it leaves each point. */
    public Line of(Line line) {
        List<Line.Location> locations = line.locations().stream()
                .map(at -> new Line.Location(
                        at.point(),
                        at.positionM(),
                        at.coordinate(),
                        at.mended(),
                        network.leaving(at.point()).stream()
                                .filter(hop -> hop.line() == line.number())
                                .mapToInt(hop -> hop.rises() ? 1 + network.side(hop) : 2 - network.side(hop))
                                .findFirst()
                                .orElse(at.side())))
                .toList();
        List<Line.Signal> signals = Stream.concat(
                        line.signals().stream(), derivedSignals.getOrDefault(line.number(), List.of()).stream())
                .sorted(Comparator.comparingInt(Line.Signal::positionM))
                .toList();
        return new Line(line.number(), line.name(), locations, line.sections(), signals);
    }
}
