package org.trasse.preprocess.internal.variant;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.TrackPlan;
import org.trasse.model.variant.Change;
import org.trasse.preprocess.internal.derived.LayoutDescription;

/** Adds and removes the tracks of a station on a network of lines. Its other tracks stay as they were derived. */
record StationEdits(LayoutDescription layout) {
    /** The new track lies on the side of its neighbour that faces away from the middle of the station. A halt becomes a station. */
    OperatingPoint add(OperatingPoint point, Change.AddedPlatform change) {
        List<TrackPlan.Track> tracks = tracksOf(point);
        int beside = indexOf(tracks, change.beside());
        if (tracks.stream().anyMatch(track -> track.name().equals(change.track()))) {
            throw new InputException(
                    "the station has a track " + change.track() + " already. Give the new one another name.");
        }
        tracks.add(
                2 * beside + 1 < tracks.size() ? beside : beside + 1,
                new TrackPlan.Track(change.track(), change.platformM(), 0, false));
        List<TrackPlan.Route> routes = new ArrayList<>(point.plan().routes());
        point.plan().routes().stream()
                .filter(route -> route.track().equals(change.beside()))
                .forEach(route -> routes.add(new TrackPlan.Route(
                        route.line(), route.towards(), route.direction(), change.track(), 0, route.crossings())));
        Stream<OperatingPoint.Platform> platform = Stream.of(
                        new OperatingPoint.Platform(change.track(), change.platformM()))
                .filter(own -> own.lengthM() > 0);
        return point.withTracks(
                Stream.concat(point.platforms().stream(), platform).toList(), new TrackPlan(tracks, routes));
    }

    /** Its platform stays among the station's edges, so that the station keeps its length. */
    OperatingPoint remove(OperatingPoint point, String track) {
        List<TrackPlan.Track> tracks = tracksOf(point);
        tracks.remove(indexOf(tracks, track));
        if (tracks.isEmpty() || layout.of(point).plan().tracks().isEmpty()) {
            throw onTheLine();
        }
        List<TrackPlan.Route> routes = point.plan().routes().stream()
                .filter(route -> !route.track().equals(track))
                .toList();
        return point.withTracks(point.platforms(), new TrackPlan(tracks, routes));
    }

    static InputException onTheLine() {
        return new InputException(
                "that track is the line itself, and no track of a station. Use removeTrack for the second track of a line.");
    }

    static InputException noSuchTrack(String track, Stream<String> known) {
        return new InputException("the station has no track " + track + ". Its tracks are "
                + known.collect(Collectors.joining(", ")) + ".");
    }

    /** Those of a halt are the tracks at its platforms, or else one. */
    private List<TrackPlan.Track> tracksOf(OperatingPoint point) {
        List<TrackPlan.Track> tracks = new ArrayList<>(layout.of(point).plan().tracks());
        if (tracks.isEmpty()) {
            point.platforms()
                    .forEach(platform ->
                            tracks.add(new TrackPlan.Track(platform.track(), platform.lengthM(), 0, false)));
        }
        if (tracks.isEmpty()) {
            tracks.add(new TrackPlan.Track("1", 0, 0, true));
        }
        return tracks;
    }

    private static int indexOf(List<TrackPlan.Track> tracks, String name) {
        return IntStream.range(0, tracks.size())
                .filter(index -> tracks.get(index).name().equals(name))
                .findFirst()
                .orElseThrow(() -> noSuchTrack(name, tracks.stream().map(TrackPlan.Track::name)));
    }
}
