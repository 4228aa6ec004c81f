package org.trasse.preprocess.internal.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.preprocess.internal.network.LineLink;
import org.trasse.preprocess.internal.network.Network;
import org.trasse.preprocess.internal.network.PlaceIndex;
import org.trasse.preprocess.internal.network.RouteCosts;
import org.trasse.preprocess.internal.network.RouteFinder;
import org.trasse.preprocess.internal.survey.Survey;
import org.trasse.preprocess.internal.surveyed.Waystop;

/** What is known of the railway around a map: where the stops of the timetable lie, and the lines of any tables. */
final class Surroundings {
    private static final int SAME_PLACE_M = 400;

    private final Network lines;
    private final PlaceIndex index;
    private final Map<PublishedStop, Optional<Coordinate>> places = new HashMap<>();
    private final Map<PublishedStop, List<String>> points = new HashMap<>();
    private final Map<RouteCosts, RouteFinder> finders = new HashMap<>();

    /** A station of the map that a train runs through, and where it is heading on either side. */
    record Crossing(String station, Waystop.Heading from, Waystop.Heading to) {}

    Surroundings(Infrastructure infrastructure) {
        lines = new Network(infrastructure);
        index = new PlaceIndex(infrastructure.stops(), lines);
    }

    Optional<Coordinate> placeOf(PublishedStop stop) {
        return places.computeIfAbsent(stop, index::placeOf);
    }

    /** The stop with its place, if that is known. */
    Optional<PublishedStop> placed(PublishedStop stop) {
        return placeOf(stop).map(place -> new PublishedStop(stop.name(), stop.ids(), place));
    }

    /**
     * Where a train heads when it leaves the map after a stop: for the first point off the map on the lines to its next stop or,
     * without lines, for that stop itself.
     *
     * @param onward its further stops, of which the first with a place counts
     */
    Optional<Waystop.Heading> heading(PublishedStop last, List<PublishedStop> onward, RouteCosts costs, Survey survey) {
        return onward.stream()
                .filter(stop -> placeOf(stop).isPresent())
                .findFirst()
                .flatMap(next -> placeOf(next).map(place -> heading(way(last, next, costs), place, survey)));
    }

    /** Whether the tables of lines know a stop, so that they show which way its trains take. */
    boolean isOnLines(PublishedStop stop) {
        return !pointsOf(stop).isEmpty();
    }

    /** Where the lines between two stops off the map lead through one of its stations. */
    Optional<Crossing> crossing(PublishedStop from, PublishedStop to, RouteCosts costs, Survey survey) {
        List<LineLink> way = way(from, to, costs);
        List<Crossing> crossings = new ArrayList<>();
        for (int i = 1; i < way.size(); i++) {
            Coordinate place = lines.point(way.get(i).from()).coordinate();
            List<LineLink> back = IntStream.iterate(i - 1, link -> link >= 0, link -> link - 1)
                    .mapToObj(link -> way.get(link).reverse())
                    .toList();
            List<LineLink> on = way.subList(i, way.size());
            survey.sites().stream()
                    .filter(site ->
                            !site.isEdge() && place != null && site.place().distanceM(place) <= SAME_PLACE_M)
                    .findFirst()
                    .ifPresent(site -> crossings.add(new Crossing(
                            site.code(),
                            heading(back, placeOf(from).orElse(site.place()), survey),
                            heading(on, placeOf(to).orElse(site.place()), survey))));
        }
        return crossings.stream().skip(crossings.size() / 2).findFirst();
    }

    private Waystop.Heading heading(List<LineLink> way, Coordinate end, Survey survey) {
        Set<String> taken = new TreeSet<>();
        for (LineLink link : way) {
            taken.add(Integer.toString(link.line()));
            Coordinate place = lines.point(link.to()).coordinate();
            if (place != null && !survey.covers(place)) {
                return new Waystop.Heading(place, taken);
            }
        }
        return new Waystop.Heading(end, taken);
    }

    private List<LineLink> way(PublishedStop from, PublishedStop to, RouteCosts costs) {
        return isOnLines(from) && isOnLines(to)
                ? finders.computeIfAbsent(costs, key -> new RouteFinder(lines, costs))
                        .through(List.of(pointsOf(from), pointsOf(to)))
                        .links()
                : List.of();
    }

    private List<String> pointsOf(PublishedStop stop) {
        return points.computeIfAbsent(
                stop, key -> index.match(stop).map(PlaceIndex.Match::points).orElse(List.of()));
    }
}
