package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Grid;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** What a network of lines, such as DB's tables, says of the places where the map is silent. It may be empty. */
final class LineTables {
    private static final int ON_LINE_WITHIN_M = 1500;
    private static final int SAME_STATION_M = 400;
    private static final int MAIN_KMH = 100;
    private static final int BRANCH_KMH = 50;
    private static final int YARD_KMH = 25;

    /** Wires with less are those of a tram or a suburban system. */
    private static final int LEAST_MAIN_LINE_VOLTS = 1000;

    private final Map<String, Line> lines = new HashMap<>();
    private final Map<String, OperatingPoint> points = new HashMap<>();
    private final Grid<PassengerStop> stops = new Grid<>();
    private final int sidingKmh;

    LineTables(Infrastructure infrastructure, Parameters parameters) {
        infrastructure.lines().forEach(line -> lines.put(Integer.toString(line.number()), line));
        infrastructure.points().forEach(point -> points.put(point.code(), point));
        infrastructure
                .stops()
                .forEach(
                        stop -> Stream.ofNullable(stop.coordinate()).forEach(place -> stops.add(stop, List.of(place))));
        sidingKmh = parameters.whole(Parameter.DIVERGING_KMH);
    }

    /** Track of which nobody says whether it has wires is taken to have them. */
    Rail.Traits traits(TrackGraph.Track track, boolean forward) {
        TrackGraph.Features map = track.features();
        Optional<Line.Section> section = section(map.line(), track.geometry().get(0));
        Optional<Line.Section> running = section.filter(any -> map.usage().isRunningTrack());
        int mappedKmh = forward ? map.forwardKmh() : map.backwardKmh();
        int usualKmh = switch (map.usage()) {
            case MAIN -> MAIN_KMH;
            case BRANCH -> BRANCH_KMH;
            case SIDING -> sidingKmh;
            case YARD -> YARD_KMH;
        };
        Line.Electrification power = Optional.ofNullable(map.electrification())
                .or(() -> running.map(Line.Section::electrification))
                .orElse(Line.Electrification.OVERHEAD);
        boolean lowVoltage =
                power == Line.Electrification.OVERHEAD && map.volts() > 0 && map.volts() < LEAST_MAIN_LINE_VOLTS;
        return new Rail.Traits(
                mappedKmh > 0 ? mappedKmh : running.map(Line.Section::speedKmh).orElse(usualKmh),
                mappedKmh > 0
                        ? Line.SpeedSource.EXACT
                        : running.filter(known -> known.speedSource() != Line.SpeedSource.ASSUMED)
                                        .isPresent()
                                ? Line.SpeedSource.BAND
                                : Line.SpeedSource.ASSUMED,
                lowVoltage ? Line.Electrification.THIRD_RAIL : power,
                map.freightOnly()
                        ? Line.Use.FREIGHT
                        : section.map(Line.Section::use)
                                .filter(use -> use == Line.Use.SUBURBAN)
                                .orElse(Line.Use.MIXED));
    }

    /** The position of a place on a line, interpolated between the line's points. */
    OptionalInt positionM(String line, Coordinate place) {
        List<Line.Location> locations = Stream.ofNullable(lines.get(line))
                .flatMap(known -> known.locations().stream())
                .filter(at -> placeOf(at) != null)
                .toList();
        OptionalInt position = OptionalInt.empty();
        double bestM = ON_LINE_WITHIN_M;
        for (int i = 1; i < locations.size(); i++) {
            Line.Location before = locations.get(i - 1);
            Polyline.Foot foot = new Polyline(
                            List.of(requireNonNull(placeOf(before)), requireNonNull(placeOf(locations.get(i)))))
                    .footOf(place);
            if (foot.distanceM() < bestM) {
                bestM = foot.distanceM();
                position = OptionalInt.of((int)
                        (before.positionM() + foot.share() * (locations.get(i).positionM() - before.positionM())));
            }
        }
        return position;
    }

    /** The stop with a number, or else the nearest to some places of a station. */
    Optional<PassengerStop> stopAt(String number, List<Coordinate> places) {
        ToDoubleFunction<PassengerStop> distanceM = stop -> places.stream()
                .mapToDouble(requireNonNull(stop.coordinate())::distanceM)
                .min()
                .orElseThrow();
        List<PassengerStop> near = List.copyOf(stops.near(places.get(0)));
        return near.stream()
                .filter(stop -> Integer.toString(stop.eva()).equals(number))
                .findFirst()
                .or(() -> near.stream()
                        .filter(stop -> distanceM.applyAsDouble(stop) <= SAME_STATION_M)
                        .min(Comparator.comparingDouble(distanceM)));
    }

    /** The length of a platform at one of some points, or 0. */
    int platformM(Collection<String> codes, String track) {
        return codes.stream()
                .flatMap(code -> Stream.ofNullable(points.get(code)))
                .flatMap(point -> point.platforms().stream())
                .filter(platform -> platform.track().equalsIgnoreCase(track))
                .mapToInt(OperatingPoint.Platform::lengthM)
                .max()
                .orElse(0);
    }

    private Optional<Line.Section> section(String line, Coordinate place) {
        return positionM(line, place).stream()
                .boxed()
                .flatMap(positionM -> requireNonNull(lines.get(line)).sections().stream()
                        .filter(section -> section.fromM() <= positionM && positionM <= section.toM()))
                .findFirst();
    }

    private @Nullable Coordinate placeOf(Line.Location location) {
        OperatingPoint point = points.get(location.point());
        return location.coordinate() != null || point == null ? location.coordinate() : point.coordinate();
    }
}
