package org.trasse.importer.internal.osm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Grid;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;

/** Completes the stop positions on the tracks from the stations and platforms that are mapped beside them. */
final class StoppingPlaces {
    private static final int STATION_WITHIN_M = 500;

    /** A platform further from the middle of a track belongs to another. */
    private static final int PLATFORM_WITHIN_M = 6;

    private static final int SHORTEST_PLATFORM_M = 40;

    private final Warnings warnings;
    private final Grid<TrackGraph.Station> stations = new Grid<>();
    private final Grid<Polyline> platforms = new Grid<>();
    private final List<TrackGraph.StoppingPlace> all = new ArrayList<>();

    StoppingPlaces(RailwayExtract extract, Warnings warnings) {
        this.warnings = warnings;
        extract.stations().forEach(station -> stations.add(station, List.of(station.coordinate())));
        for (RailwayExtract.Way way : extract.platforms()) {
            List<Coordinate> corners = LongStream.of(way.nodes)
                    .boxed()
                    .flatMap(node -> Stream.ofNullable(extract.coordinate(node)))
                    .toList();
            if (corners.size() > 1) {
                platforms.add(new Polyline(corners), corners);
            }
        }
    }

    List<TrackGraph.StoppingPlace> all() {
        return all;
    }

    void add(int node, TrackGraph.Station own, Tags tags) {
        Coordinate place = own.coordinate();
        TrackGraph.Station beside = stations.near(place).stream()
                .filter(station -> station.coordinate().distanceM(place) <= STATION_WITHIN_M
                        && (own.name().isEmpty() || own.name().equals(station.name())))
                .min(Comparator.comparingDouble(station -> station.coordinate().distanceM(place)))
                .orElse(own);
        var station = new TrackGraph.Station(
                own.source(),
                beside.name(),
                own.code().isEmpty() ? beside.code() : own.code(),
                own.number().isEmpty() ? beside.number() : own.number(),
                place);
        if (station.name().isEmpty()) {
            warnings.add(
                    "stop positions have no name",
                    () -> "The stop position " + own.source()
                            + " has no name, and counts only if a timetable has a stop there");
        }
        int platformM = platforms.near(place).stream()
                .filter(platform -> platform.footOf(place).distanceM() <= PLATFORM_WITHIN_M)
                .mapToInt(StoppingPlaces::lengthM)
                .max()
                .orElse(0);
        all.add(new TrackGraph.StoppingPlace(
                station, node, tags.get("local_ref", "ref"), platformM < SHORTEST_PLATFORM_M ? 0 : platformM));
    }

    /** A platform is drawn as its edge or as its outline, so its length is the distance between its furthest corners. */
    private static int lengthM(Polyline platform) {
        UnaryOperator<Coordinate> furthest =
                from -> Collections.max(platform.corners(), Comparator.comparingDouble(from::distanceM));
        Coordinate end = furthest.apply(platform.corners().get(0));
        return (int) Math.round(end.distanceM(furthest.apply(end)));
    }
}
