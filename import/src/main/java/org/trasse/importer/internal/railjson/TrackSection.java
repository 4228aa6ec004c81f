package org.trasse.importer.internal.railjson;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.Units;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** A track section of RailJSON while it is read: what lies along it, and the places at which it must be cut. */
final class TrackSection {
    private static final double LONGEST_M = 1_000_000;
    private static final double STEEPEST_PERMILLE = 200;

    final String id;
    final double lengthM;

    /** The node at each cut. */
    final NavigableMap<Double, Integer> nodes = new TreeMap<>();

    /** The track that begins at each cut. */
    final NavigableMap<Double, Integer> tracks = new TreeMap<>();

    final NavigableSet<Double> cuts = new TreeSet<>();
    final List<Range> forwardSpeeds = new ArrayList<>();
    final List<Range> backwardSpeeds = new ArrayList<>();
    final List<Range> voltages = new ArrayList<>();
    private final List<Range> slopes = new ArrayList<>();
    private final Polyline geometry;
    private final String line;
    private final String name;

    /** A figure that holds from one position to another. */
    record Range(double fromM, double toM, double value) {}

    TrackSection(Value value) {
        id = value.get("id").text();
        lengthM = value.get("length").number(0.001, LONGEST_M);
        Value corners = value.get("geo").get("coordinates");
        geometry = new Polyline(
                corners.requiredElements().stream().map(TrackSection::corner).toList());
        if (geometry.corners().size() < 2) {
            throw corners.expected("at least two corners");
        }
        Collections.addAll(cuts, 0.0, lengthM);
        value.get("slopes")
                .elements()
                .forEach(slope ->
                        slopes.add(range(slope, slope.get("gradient").number(-STEEPEST_PERMILLE, STEEPEST_PERMILLE))));
        Value names = value.get("extensions").get("sncf");
        line = RailJsonReader.textOr(names.get("line_code"), "");
        name = RailJsonReader.textOr(names.get("track_name"), id);
    }

    /** Reads a position on it, and cuts it there. */
    double cutAt(Value position) {
        // Exports round lengths, so that a position may lie a little beyond the end.
        double positionM = Math.min(lengthM, position.number(0, lengthM + 1));
        cuts.add(positionM);
        return positionM;
    }

    Range range(Value range, double value) {
        double beginM = cutAt(range.get("begin"));
        double endM = cutAt(range.get("end"));
        return new Range(Math.min(beginM, endM), Math.max(beginM, endM), value);
    }

    String name() {
        return name;
    }

    Coordinate at(double positionM) {
        return geometry.at(positionM / lengthM);
    }

    int node(double positionM) {
        return requireNonNull(nodes.get(positionM));
    }

    /** The part between two neighbouring cuts. Where speed sections overlap, the lowest holds. */
    TrackGraph.Track between(double fromM, double toM) {
        Function<List<Range>, DoubleStream> here = ranges -> ranges.stream()
                .filter(range -> range.fromM() <= fromM && toM <= range.toM())
                .mapToDouble(Range::value);
        ToIntFunction<List<Range>> kmh =
                speeds -> (int) Math.round(Units.kmh(here.apply(speeds).min().orElse(0)));
        OptionalDouble volts = here.apply(voltages).max();
        var features = new TrackGraph.Features(
                line,
                name,
                TrackGraph.Usage.MAIN,
                false,
                TrackGraph.Direction.BOTH,
                kmh.applyAsInt(forwardSpeeds),
                kmh.applyAsInt(backwardSpeeds),
                volts.isPresent() ? Line.Electrification.OVERHEAD : Line.Electrification.NONE,
                (int) volts.orElse(0),
                here.apply(slopes).findFirst().orElse(0));
        return new TrackGraph.Track(
                id,
                fromM,
                node(fromM),
                node(toM),
                toM - fromM,
                geometry.part(fromM / lengthM, toM / lengthM),
                features);
    }

    private static Coordinate corner(Value corner) {
        List<Value> degrees = corner.elements();
        if (degrees.size() < 2) {
            throw corner.expected("a longitude and a latitude");
        }
        return new Coordinate(degrees.get(1).number(-90, 90), degrees.get(0).number(-180, 180));
    }
}
