package org.trasse.preprocess.internal.derived;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.preprocess.internal.network.JourneyLink;
import org.trasse.preprocess.internal.network.Network;

/** Writes a layout into the network it was derived from, so that a planner can edit it and derive the same again. */
public final class LayoutDescription {
    private final Network network;
    private final DerivedLayout layout;
    private final Map<Integer, List<Line.Signal>> derivedSignals = new HashMap<>();

    public LayoutDescription(DerivedLayout layout) {
        network = layout.network;
        this.layout = layout;
        for (OpenLine openLine : layout.openLines()) {
            if (openLine.first().rises()
                    && openLine.links().stream().allMatch(link -> link.signals().isEmpty())) {
                var signals = derivedSignals.computeIfAbsent(openLine.first().line(), line -> new ArrayList<>());
                for (OpenLine.OpenBlock block :
                        openLine.blocks().subList(1, openLine.blocks().size())) {
                    signals.add(new Line.Signal(openLine.positionOnLine(block.fromM()), Line.Direction.BOTH, true));
                }
            }
        }
    }

    /**
     * The open line from one station or junction to the next, in positions of its line.
     *
     * @param startM the middle of the first of the two
     * @param derived its signals, if it has none of its own
     */
    public record Stretch(int startM, int fromM, int toM, List<Line.Signal> derived) {}

    /** Nothing if the position lies in a station or a junction, or where no train runs. */
    public Optional<Stretch> stretchAt(int line, int positionM) {
        return layout.openLines().stream()
                .filter(open -> open.first().rises()
                        && open.first().line() == line
                        && open.lengthM() == JourneyLink.lengthM(open.links()))
                .map(open -> {
                    int startM = open.first().positionOnLine(0);
                    int fromM = startM + open.blocks().get(0).fromM();
                    int toM =
                            startM + open.blocks().get(open.blocks().size() - 1).toM();
                    List<Line.Signal> derived = derivedSignals.getOrDefault(line, List.of()).stream()
                            .filter(signal -> fromM < signal.positionM() && signal.positionM() < toM)
                            .toList();
                    return new Stretch(startM, fromM, toM, derived);
                })
                .filter(stretch -> stretch.fromM() < positionM && positionM < stretch.toM())
                .findFirst();
    }

    /** The point with its tracks and routes, if it is a station of the layout. */
    public OperatingPoint of(OperatingPoint point) {
        if (layout.station(point.code()).orElse(null) instanceof Station station) {
            return point.withTracks(point.platforms(), station.describe(layout.leaving(point.code())));
        }
        return point;
    }

    /** The line with its block boundaries, and with the side on which it leaves each point. */
    public Line of(Line line) {
        List<Line.Location> locations = new ArrayList<>();
        for (Line.Location at : line.locations()) {
            int side = network.leaving(at.point()).stream()
                    .filter(link -> link.line() == line.number())
                    .mapToInt(link -> link.rises() ? 1 + network.side(link) : 2 - network.side(link))
                    .findFirst()
                    .orElse(at.side());
            locations.add(new Line.Location(at.point(), at.positionM(), at.coordinate(), at.mended(), side));
        }
        List<Line.Signal> signals = Stream.concat(
                        line.signals().stream(), derivedSignals.getOrDefault(line.number(), List.of()).stream())
                .sorted(Comparator.comparingInt(Line.Signal::positionM))
                .toList();
        return new Line(line.number(), line.name(), locations, line.sections(), signals);
    }
}
