package org.trasse.preprocess.internal.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Grid;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.PlaceNames;
import org.trasse.model.infrastructure.Polyline;
import org.trasse.model.infrastructure.TrackGraph;
import org.trasse.model.infrastructure.TrackPlan;

/**
 * Groups the stopping places of a map into stations. A station also gets the tracks that run past its platforms. A stop
 * that lies by the track without any stopping place becomes a station with a platform on each track there.
 */
final class StationFinder {
    private static final int ONE_STATION_WITHIN_M = 3000;
    private static final int SAME_PLACE_M = 400;
    private static final int BY_THE_TRACK_M = 150;
    private static final int ABREAST_M = 30;
    private static final double PARALLEL = Math.cos(Math.toRadians(25));

    /** The longest platforms, for where none is known. Signals and junctions mostly leave less room. */
    private static final int USUAL_PLATFORM_M = 420;

    /** Less room than this makes no station track, but a crossover. */
    private static final int SHORTEST_TRACK_M = 100;

    private final Rails rails;
    private final LineTables tables;
    private final PlatformFitter fitter;
    private final int stationTrackM;
    private final Set<String> codes = new HashSet<>();
    private final Grid<Coordinate> taken = new Grid<>();
    private final Grid<BookedPlace> bookings = new Grid<>();
    private final List<Draft> drafts = new ArrayList<>();

    /** A station while its tracks are being found. */
    private static final class Draft {
        final OperatingPoint point;
        final Set<String> codesInTables;
        final List<PassengerStop> aliases;
        final List<Platform> platforms = new ArrayList<>();

        Draft(OperatingPoint point, Set<String> codesInTables, List<PassengerStop> aliases) {
            this.point = point;
            this.codesInTables = codesInTables;
            this.aliases = aliases;
        }
    }

    StationFinder(Rails rails, LineTables tables, List<BookedPlace> booked, Parameters parameters) {
        booked.forEach(stop -> bookings.add(stop, List.of(stop.place())));
        this.rails = rails;
        this.tables = tables;
        fitter = new PlatformFitter(rails);
        stationTrackM = parameters.whole(Parameter.STATION_TRACK_M);
    }

    /** @param places the stations beside the track and the stops of the timetable */
    List<Site> find(List<TrackGraph.StoppingPlace> stoppingPlaces, List<TrackGraph.Station> places) {
        for (List<TrackGraph.StoppingPlace> group : groups(stoppingPlaces, places)) {
            Draft draft =
                    begin(group.stream().map(TrackGraph.StoppingPlace::station).toList());
            for (TrackGraph.StoppingPlace stop : group) {
                rails.joints.get(stop.node()).leaving.stream()
                        .min(Comparator.comparing(Rail::isYard))
                        .ifPresent(leaving -> add(
                                draft,
                                leaving.reverse(),
                                stop.station().source(),
                                stop.track(),
                                stop.platformM(),
                                true));
            }
        }
        drafts.forEach(draft -> List.copyOf(draft.platforms)
                .forEach(platform -> addAbreast(
                        draft, platform.middle(), platform.sides().get(0).last().bearing(), false)));
        for (TrackGraph.Station place : places) {
            if (taken.near(place.coordinate()).stream()
                    .noneMatch(other -> other.distanceM(place.coordinate()) <= SAME_PLACE_M)) {
                rails.near(place.coordinate(), BY_THE_TRACK_M).stream()
                        .filter(foot -> foot.rail().traits.use() != Line.Use.FREIGHT)
                        .findFirst()
                        .ifPresent(foot -> {
                            Coordinate onTrack = new Polyline(foot.rail().geometry())
                                    .at((double) foot.offsetM()
                                            / Math.max(1, foot.rail().lengthM()));
                            addAbreast(
                                    begin(List.of(place)), onTrack, foot.rail().bearing(), true);
                        });
            }
        }
        return drafts.stream()
                .filter(draft -> !draft.platforms.isEmpty())
                .map(draft -> new Site(draft.point, List.copyOf(draft.platforms), draft.aliases))
                .toList();
    }

    /** A stopping place without a name takes that of the nearest place that has one. */
    private static List<List<TrackGraph.StoppingPlace>> groups(
            List<TrackGraph.StoppingPlace> stoppingPlaces, List<TrackGraph.Station> places) {
        var named = new Grid<TrackGraph.Station>();
        Stream.concat(stoppingPlaces.stream().map(TrackGraph.StoppingPlace::station), places.stream())
                .filter(station -> !station.name().isEmpty())
                .forEach(station -> named.add(station, List.of(station.coordinate())));
        Map<String, List<List<TrackGraph.StoppingPlace>>> byName = new TreeMap<>();
        for (TrackGraph.StoppingPlace stop : stoppingPlaces) {
            TrackGraph.Station own = stop.station();
            ToDoubleFunction<TrackGraph.Station> distanceM =
                    other -> other.coordinate().distanceM(own.coordinate());
            String name = !own.name().isEmpty()
                    ? own.name()
                    : named.near(own.coordinate()).stream()
                            .filter(other -> distanceM.applyAsDouble(other) <= SAME_PLACE_M)
                            .min(Comparator.comparingDouble(distanceM))
                            .map(TrackGraph.Station::name)
                            .orElse("");
            if (!name.isEmpty()) {
                var called = new TrackGraph.StoppingPlace(
                        new TrackGraph.Station(own.source(), name, own.code(), own.number(), own.coordinate()),
                        stop.node(),
                        stop.track(),
                        stop.platformM());
                List<List<TrackGraph.StoppingPlace>> namesakes =
                        byName.computeIfAbsent(PlaceNames.key(name), key -> new ArrayList<>());
                namesakes.stream()
                        .filter(group -> distanceM.applyAsDouble(group.get(0).station()) <= ONE_STATION_WITHIN_M)
                        .findFirst()
                        .ifPresentOrElse(
                                group -> group.add(called), () -> namesakes.add(new ArrayList<>(List.of(called))));
            }
        }
        return byName.values().stream().flatMap(List::stream).toList();
    }

    /** The tables' name for a station is taken, because timetables use that one. */
    private Draft begin(List<TrackGraph.Station> parts) {
        List<Coordinate> places =
                parts.stream().map(TrackGraph.Station::coordinate).toList();
        places.forEach(place -> taken.add(place, List.of(place)));
        var middle = new Coordinate(
                places.stream().mapToDouble(Coordinate::latitude).average().orElseThrow(),
                places.stream().mapToDouble(Coordinate::longitude).average().orElseThrow());
        String mappedName = parts.get(0).name();
        String number = commonest(parts.stream().map(TrackGraph.Station::number));
        Optional<PassengerStop> listed = tables.stopAt(number, places);
        Set<String> known = new LinkedHashSet<>(List.of(commonest(parts.stream().map(TrackGraph.Station::code))));
        listed.ifPresent(stop -> known.addAll(stop.points()));
        known.remove("");
        String name = listed.map(PassengerStop::name)
                .filter(own ->
                        drafts.stream().noneMatch(other -> other.point.name().equals(own)))
                .orElse(mappedName);
        String code = Stream.concat(
                        known.stream(), Stream.iterate(1, n -> n + 1).map(n -> n == 1 ? name : name + " (" + n + ")"))
                .filter(free -> !codes.contains(free))
                .findFirst()
                .orElseThrow();
        codes.add(code);
        var alias = new PassengerStop(
                number.matches("\\d{6,9}") ? Integer.parseInt(number) : 0, mappedName, "", List.of(code), middle);
        drafts.add(new Draft(
                new OperatingPoint(code, name, OperatingPoint.Kind.STATION, middle, List.of()), known, List.of(alias)));
        return drafts.get(drafts.size() - 1);
    }

    private static String commonest(Stream<String> texts) {
        return texts
                .filter(text -> !text.isEmpty())
                .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private void addAbreast(Draft draft, Coordinate place, double bearing, boolean withPlatforms) {
        Set<Rail> tried = new HashSet<>();
        // Each track that is added cuts rails, so the search begins anew.
        while (true) {
            Optional<Rails.Foot> next = rails.near(place, ABREAST_M).stream()
                    .filter(foot -> !tried.contains(foot.rail())
                            && foot.offsetM() > 0
                            && foot.offsetM() < foot.rail().lengthM()
                            && Math.abs(Math.cos(foot.rail().bearing() - bearing)) > PARALLEL)
                    .filter(foot -> Stream.of(foot.rail(), foot.rail().reverse())
                            .flatMap(rail -> rail.plainAhead(rail.lengthM() + stationTrackM).stream())
                            .noneMatch(rail -> rail.platform != null && rail.platform.point.equals(draft.point.code())))
                    .findFirst();
            if (next.isEmpty()) {
                return;
            }
            Rail rail = next.get().rail();
            tried.add(rail);
            if (rail.platform == null
                    && Rail.lengthM(rail.plainAhead(stationTrackM))
                                    + Rail.lengthM(rail.reverse().plainAhead(stationTrackM))
                                    - rail.lengthM()
                            >= SHORTEST_TRACK_M + 2 * PlatformFitter.CLEAR_OF_JUNCTION_M) {
                add(
                        draft,
                        rails.endingAfter(rail, next.get().offsetM()),
                        rail.source(),
                        "",
                        0,
                        withPlatforms || isBooked(rail, draft) || isOtherDirection(rail, draft));
            }
        }
    }

    /** A track on which trains are booked has a platform. One without a number may be any that the station still lacks. */
    private boolean isBooked(Rail rail, Draft draft) {
        Coordinate place = requireNonNull(draft.point.coordinate());
        Set<String> lacking = bookings.near(place).stream()
                .filter(stop -> stop.place().distanceM(place) <= SAME_PLACE_M)
                .flatMap(stop -> stop.sections().keySet().stream())
                .collect(Collectors.toCollection(HashSet::new));
        drafts.stream()
                .filter(other -> requireNonNull(other.point.coordinate()).distanceM(place) <= SAME_PLACE_M)
                .flatMap(other -> other.platforms.stream())
                .forEach(platform -> lacking.remove(platform.track.name()));
        return rail.features().name().isEmpty()
                ? !lacking.isEmpty()
                : lacking.contains(rail.features().name());
    }

    /** So has the track of a double line whose platforms are mapped only in the other direction. */
    private static boolean isOtherDirection(Rail rail, Draft draft) {
        Function<Rail, Stream<Rail>> usual =
                own -> Stream.of(own, own.reverse()).filter(way -> way.reverse().againstUsualDirection);
        List<Rail> served = draft.platforms.stream()
                .filter(platform -> platform.track.platformM() > 0)
                .map(platform -> platform.sides().get(0).last())
                .filter(other -> other.features().line().equals(rail.features().line()))
                .flatMap(usual)
                .toList();
        return !served.isEmpty()
                && usual.apply(rail)
                        .anyMatch(way ->
                                served.stream().allMatch(other -> Math.cos(other.bearing() - way.bearing()) < 0));
    }

    /** A platform is often mapped in pieces, so the tables count if they make it longer. */
    private void add(Draft draft, Rail arriving, String source, String number, int mappedM, boolean hasPlatform) {
        String given = number.isEmpty() ? arriving.features().name() : number;
        int knownM = Math.max(mappedM, tables.platformM(draft.codesInTables, given));
        boolean inUse =
                draft.platforms.stream().anyMatch(other -> other.track.name().equals(given));
        int platformM = knownM > 0 && (hasPlatform || !inUse) ? knownM : hasPlatform ? USUAL_PLATFORM_M : 0;
        long unnamed = draft.platforms.stream()
                .filter(other -> other.track.name().matches("d\\d+"))
                .count();
        String name = given.isEmpty() || inUse ? "d" + (unnamed + 1) : given;
        fitter.around(arriving, platformM > 0 ? platformM : stationTrackM, 1)
                .ifPresent(ends -> draft.platforms.add(new Platform(
                        draft.point.code(),
                        new TrackPlan.Track(name, platformM, 0, platformM > 0 && knownM == 0),
                        source,
                        ends.first(),
                        ends.firstBack())));
    }
}
