package org.trasse.preprocess.internal.network;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;
import org.trasse.model.infrastructure.PlaceNames;
import org.trasse.model.timetable.PublishedStop;

/** Finds the operating points that a code, a name or a timetable's stop means. */
public final class PlaceIndex {
    /** A stop that nothing else identifies is taken to be the station within this distance of it. */
    private static final int SAME_PLACE_M = 400;

    /** A station with a stop's number or name that lies further from it than this is another. */
    private static final int PLAUSIBLE_M = 5000;

    /** A stop's own code is doubted if its point lies further from the stop than this. */
    private static final int OWN_POINT_M = 1000;

    private static final Set<OperatingPoint.Kind> PASSENGER_KINDS =
            Set.of(OperatingPoint.Kind.STATION, OperatingPoint.Kind.STATION_PART, OperatingPoint.Kind.HALT);
    private static final Set<String> YARDS =
            Set.of("gbf", "rbf", "bbf", "abstellbahnhof", "güterbahnhof", "rangierbahnhof");

    /** Country, district and station; what follows is a platform. */
    private static final Pattern STATION_IFOPT = Pattern.compile("[a-z]{2}:\\d+:\\d+");

    private final PointNetwork network;
    private final List<PassengerStop> allStops;
    private final Map<String, List<PassengerStop>> stops = new HashMap<>();
    private final Map<String, List<PassengerStop>> stopsById = new HashMap<>();
    private final Map<String, String> pointsByName = new HashMap<>();
    private final Set<String> spellings = new HashSet<>();

    /** For each band of latitude, the passenger stations and halts in it and in the two beside it. */
    private final Map<Integer, List<OperatingPoint>> stationsByBand = new HashMap<>();

    /** What identified a stop. */
    public enum Criterion {
        EVA_NUMBER("evaNumber"),
        IFOPT("ifopt"),
        NAME("name"),
        POSITION("position");

        private final String key;

        Criterion(String key) {
            this.key = key;
        }

        /** Its name in a report. */
        public String key() {
            return key;
        }
    }

    /** The points that may serve a stop. */
    public record Match(List<String> points, Criterion criterion) {}

    public PlaceIndex(List<PassengerStop> passengerStops, PointNetwork network) {
        this.network = network;
        allStops = passengerStops;
        for (PassengerStop stop : allStops) {
            for (String key : List.of(PlaceNames.key(stop.name()), Integer.toString(stop.eva()))) {
                stops.computeIfAbsent(key, unused -> new ArrayList<>()).add(stop);
            }
            for (String id : List.of(Integer.toString(stop.eva()), stop.ifopt().toLowerCase(Locale.ROOT))) {
                stopsById.computeIfAbsent(id, unused -> new ArrayList<>()).add(stop);
            }
            if (stop.points().stream().anyMatch(this::onNetwork)) {
                spellings.add(stop.name());
            }
        }
        for (OperatingPoint point : network.points()) {
            if (onNetwork(point.code())) {
                pointsByName.putIfAbsent(PlaceNames.key(point.name()), point.code());
                spellings.add(point.name());
                spellings.add(point.code());
                Coordinate place = point.coordinate();
                if (place != null && PASSENGER_KINDS.contains(point.kind())) {
                    IntStream.rangeClosed(band(place) - 1, band(place) + 1)
                            .forEach(band -> stationsByBand
                                    .computeIfAbsent(band, unused -> new ArrayList<>())
                                    .add(point));
                }
            }
        }
    }

    /** The points of a code, a stop's name or EVA number, or a point's name; none if it is unknown. */
    public List<String> find(String place) {
        if (onNetwork(place)) {
            return List.of(place);
        }
        String key = PlaceNames.key(place);
        List<PassengerStop> named = stops.getOrDefault(key, List.of());
        String point = pointsByName.get(key);
        boolean stopOnNetwork =
                named.stream().flatMap(stop -> stop.points().stream()).anyMatch(this::onNetwork);
        return point != null && !stopOnNetwork ? List.of(point) : pointsOf(named);
    }

    /** Tries the criteria in their order. A number or a name counts only if the position does not contradict it. */
    public Optional<Match> match(PublishedStop stop) {
        for (Criterion criterion : Criterion.values()) {
            List<String> points = byCriterion(stop, criterion).stream()
                    .filter(code -> isWithin(PLAUSIBLE_M, code, stop.coordinate()))
                    .toList();
            if (!points.isEmpty()) {
                return Optional.of(new Match(points, criterion));
            }
        }
        return Optional.empty();
    }

    /** Where a stop is: as the timetable says, or else as the stop or the point of that name does. */
    public Optional<Coordinate> placeOf(PublishedStop stop) {
        return Optional.ofNullable(stop.coordinate())
                .or(() -> stops.getOrDefault(PlaceNames.key(stop.name()), List.of()).stream()
                        .flatMap(named -> Stream.ofNullable(named.coordinate()))
                        .findFirst())
                .or(() -> match(stop).stream()
                        .flatMap(match -> match.points().stream())
                        .flatMap(code -> Stream.ofNullable(network.point(code).coordinate()))
                        .findFirst());
    }

    /** The one point that a place in an area file means. */
    public Optional<String> one(String place) {
        List<String> found = find(place);
        return found.stream()
                .filter(code -> network.point(code).kind() == OperatingPoint.Kind.STATION)
                .findFirst()
                .or(() -> found.stream().findFirst());
    }

    /** A sentence that names a station spelt nearly like an unknown one, or nothing. */
    public String suggestion(String place) {
        return Spelling.suggestion(place, spellings);
    }

    private List<String> byCriterion(PublishedStop stop, Criterion criterion) {
        return switch (criterion) {
            case EVA_NUMBER ->
                byIds(stop.ids().stream()
                        .filter(id -> id.matches("\\d{6,9}"))
                        .map(id -> Integer.toString(Integer.parseInt(id))));
            case IFOPT ->
                byIds(stop.ids().stream()
                        .map(id -> STATION_IFOPT.matcher(id.toLowerCase(Locale.ROOT)))
                        .filter(Matcher::find)
                        .map(Matcher::group));
            case NAME -> find(stop.name());
            case POSITION -> {
                List<String> ofStop = pointsOf(nearest(allStops, PassengerStop::coordinate, stop.coordinate()).stream()
                        .toList());
                yield ofStop.isEmpty()
                        ? nearestPoint(stop.coordinate()).stream().toList()
                        : ofStop;
            }
        };
    }

    private List<String> byIds(Stream<String> ids) {
        return pointsOf(ids.flatMap(id -> stopsById.getOrDefault(id, List.of()).stream())
                .toList());
    }

    /** The points that make up one station together with a given one, such as its suburban or its underground part. */
    public List<String> partsOf(String point) {
        OperatingPoint main = network.point(point);
        return parts(main.coordinate(), List.of(main.name()));
    }

    /**
     * The points that a stop's codes give, and the other parts of its station, among which a train's route chooses. A code
     * that lies far from the stop gives way to those, and a stop whose codes are on no line is the point at its place.
     */
    private List<String> pointsOf(List<PassengerStop> found) {
        Set<String> points = new LinkedHashSet<>();
        for (PassengerStop stop : found) {
            List<String> coded = stop.points().stream().filter(this::onNetwork).toList();
            List<String> names = Stream.concat(
                            Stream.of(stop.name()),
                            coded.stream().map(code -> network.point(code).name()))
                    .toList();
            List<String> parts =
                    !coded.isEmpty() && isPartOfAnother(stop) ? List.of() : parts(stop.coordinate(), names);
            coded.stream()
                    .filter(code -> parts.isEmpty() || isWithin(OWN_POINT_M, code, stop.coordinate()))
                    .forEach(points::add);
            points.addAll(parts);
        }
        return points.isEmpty()
                ? found.stream()
                        .flatMap(stop -> nearestPoint(stop.coordinate()).stream())
                        .distinct()
                        .toList()
                : List.copyOf(points);
    }

    /** Whether it is like "Berlin Hbf (tief)" beside "Berlin Hbf", and so says which part of the station it means. */
    private boolean isPartOfAnother(PassengerStop stop) {
        List<String> words = PlaceNames.words(stop.name());
        Coordinate place = stop.coordinate();
        return place != null
                && IntStream.range(1, words.size())
                        .mapToObj(count -> stops.getOrDefault(String.join("", words.subList(0, count)), List.of()))
                        .flatMap(List::stream)
                        .anyMatch(other ->
                                other.coordinate() != null && place.distanceM(other.coordinate()) <= SAME_PLACE_M);
    }

    /** The passenger stations at a place whose names begin with the first two words of one of some names. */
    private List<String> parts(@Nullable Coordinate place, List<String> names) {
        List<String> beginnings = names.stream()
                .map(name -> PlaceNames.words(name).stream().limit(2).collect(Collectors.joining(" ", "", " ")))
                .toList();
        return place == null
                ? List.of()
                : stationsByBand.getOrDefault(band(place), List.of()).stream()
                        .filter(point -> isWithin(SAME_PLACE_M, point.code(), place))
                        .filter(point -> {
                            List<String> words = PlaceNames.words(point.name());
                            return Collections.disjoint(words, YARDS)
                                    && beginnings.stream().anyMatch((String.join(" ", words) + " ")::startsWith);
                        })
                        .map(OperatingPoint::code)
                        .toList();
    }

    /** A band is about a kilometre wide, which is more than {@link #SAME_PLACE_M}. */
    private static int band(Coordinate place) {
        return (int) Math.floor(100 * place.latitude());
    }

    private boolean isWithin(int distanceM, String code, @Nullable Coordinate place) {
        Coordinate there = network.point(code).coordinate();
        return place == null || there == null || place.distanceM(there) <= distanceM;
    }

    private boolean onNetwork(String code) {
        return network.isOnNetwork(code);
    }

    private Optional<String> nearestPoint(@Nullable Coordinate place) {
        return nearest(network.points(), point -> onNetwork(point.code()) ? point.coordinate() : null, place)
                .map(OperatingPoint::code);
    }

    private static <T> Optional<T> nearest(
            Collection<T> all, Function<T, @Nullable Coordinate> where, @Nullable Coordinate place) {
        ToDoubleFunction<T> distanceM = each -> {
            Coordinate there = where.apply(each);
            return place == null || there == null || Math.abs(place.northTo(there)) > SAME_PLACE_M
                    ? Double.POSITIVE_INFINITY
                    : place.distanceM(there);
        };
        return place == null
                ? Optional.empty()
                : all.stream()
                        .filter(each -> distanceM.applyAsDouble(each) <= SAME_PLACE_M)
                        .min(Comparator.comparingDouble(distanceM));
    }
}
