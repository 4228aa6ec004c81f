package org.trasse.importer.internal.trassenfinder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.opendata.OpenData;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.importer.internal.source.Warnings;
import org.trasse.model.ImportReport;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;

/**
 * Reads DB InfraGO's Trassenfinder network. It says which points there are and how lines join them; speeds, tracks,
 * wires and platforms come from the open data.
 */
public final class TrassenfinderReader {
    private static final double FURTHEST_KM = 10_000;

    private final Infrastructure open;
    private final OpenData openData;
    private final Errors errors = new Errors();
    private final Warnings warnings = new Warnings();
    private final Map<String, OperatingPoint> points = new TreeMap<>();
    private final Set<String> electrified = new HashSet<>();
    private final Map<String, List<String>> partsByStation = new TreeMap<>();
    private final Map<Integer, SegmentChain> chains = new TreeMap<>();

    private TrassenfinderReader(OpenData openData) {
        this.openData = openData;
        open = openData.read().content();
    }

    /** Whether a file that was found in a folder is such a network, and not the API's description or something else. */
    public static boolean recognises(SourceFile file) {
        return file.firstCharacter() == '{'
                && Pattern.compile("\"streckensegmente\"\\s*:\\s*\\[")
                        .matcher(file.text())
                        .find();
    }

    /** Takes the whole answer of the API, or its {@code ordnungsrahmen}. */
    public static Read<Infrastructure> read(SourceFile file, OpenData openData) {
        Value root = Value.ofJson(file);
        Value frame = root.get("ordnungsrahmen").isPresent() ? root.get("ordnungsrahmen") : root;
        if (!frame.get("betriebsstellen").isPresent()) {
            throw file.error(
                    "it has neither 'ordnungsrahmen' nor 'betriebsstellen'. Give Trassenfinder's answer for /infrastrukturen/{id}.");
        }
        var reader = new TrassenfinderReader(openData);
        reader.readEach(frame.get("betriebsstellen").requiredElements(), reader::readPoint);
        reader.readEach(
                frame.get("mutter_betriebsstellen").elements(),
                station -> reader.partsByStation.put(
                        station.get("ds100").text(),
                        station.get("tochterbetriebsstellen").texts()));
        reader.readEach(frame.get("streckensegmente").requiredElements(), reader::readSegment);
        reader.errors.throwIfAny();
        return reader.assemble();
    }

    private void readEach(List<Value> values, Consumer<Value> reader) {
        values.forEach(value -> errors.check(() -> reader.accept(value)));
    }

    private void readPoint(Value value) {
        String code = value.get("ds100").text();
        points.put(code, new OperatingPoint(code, code, OperatingPoint.Kind.OTHER, null, List.of()));
        Value place = value.get("geo_koordinaten");
        Coordinate coordinate = place.isPresent()
                ? new Coordinate(
                        place.get("breite").number(-90, 90), place.get("laenge").number(-180, 180))
                : null;
        OperatingPoint.Kind kind = value.get("betriebsstellentypen").texts().stream()
                .map(TrassenfinderReader::kind)
                .min(Comparator.naturalOrder())
                .orElse(value.get("bahnhof").flag() ? OperatingPoint.Kind.STATION : OperatingPoint.Kind.OTHER);
        points.put(code, new OperatingPoint(code, value.get("langname").text(), kind, coordinate, List.of()));
        if (value.get("elektrifiziert").flag()) {
            electrified.add(code);
        }
    }

    private void readSegment(Value value) {
        chains.computeIfAbsent(value.get("streckennummer").integer(0, Integer.MAX_VALUE), number -> new SegmentChain())
                .add(
                        point(value.get("von")),
                        metres(value.get("von_km")),
                        point(value.get("bis")),
                        metres(value.get("bis_km")));
    }

    private String point(Value code) {
        if (!points.containsKey(code.text())) {
            throw code.error("'" + code.text() + "' is not among the betriebsstellen."
                    + Spelling.suggestion(code.text(), points.keySet()) + " Correct it, or add it there.");
        }
        return code.text();
    }

    private static int metres(Value kilometre) {
        return (int) Math.round(1000 * kilometre.kilometre(FURTHEST_KM));
    }

    private Read<Infrastructure> assemble() {
        Map<Integer, Line> openLines = open.lines().stream().collect(Collectors.toMap(Line::number, line -> line));
        List<Line> lines = new ArrayList<>();
        chains.forEach((number, chain) -> {
            List<List<SegmentChain.Post>> runs = chain.runs(point -> warnings.add(
                    "segments are left out",
                    () -> "Line " + number + " branches or closes a circle at " + point
                            + "; a segment there is left out"));
            lines.add(new LineJoin(
                            number, openLines.get(number), openData.positions().get(number), electrified)
                    .join(runs));
        });
        List<OperatingPoint> joined = joinedPoints();
        List<Line.Section> sections =
                lines.stream().flatMap(line -> line.sections().stream()).toList();
        long assumedM = sections.stream()
                .filter(section -> section.speedSource() == Line.SpeedSource.ASSUMED)
                .mapToLong(Line.Section::lengthM)
                .sum();
        long oneWay =
                chains.values().stream().mapToLong(SegmentChain::oneWaySegments).sum();

        List<String> notes = new ArrayList<>();
        if (open.lines().isEmpty()) {
            notes.add(
                    "Trassenfinder has no speeds, tracks or platforms, so every line is taken as single track of 50 or 100 km/h. Give DB's open tables in the same import");
        } else if (assumedM > 0) {
            notes.add("The open data has no speed for " + assumedM / 1000
                    + " km of line, so it is assumed there; 'trasse check' says how much of an area that is");
        }
        if (oneWay > 0) {
            notes.add(oneWay + " segments are listed in one direction only; trains may use them in both");
        }
        notes.addAll(warnings.all());
        var network = new Infrastructure(
                joined, lines, open.stops().stream().map(this::onNetwork).toList());
        return new Read<>(network, new ImportReport(network.counts(), notes));
    }

    /** Trassenfinder places many parts of a station at the station itself, which would hide the way their lines run. */
    private List<OperatingPoint> joinedPoints() {
        Map<String, OperatingPoint> openPoints =
                open.points().stream().collect(Collectors.toMap(OperatingPoint::code, point -> point));
        Map<String, List<OperatingPoint.Platform>> platforms = new HashMap<>();
        open.points().stream().filter(point -> !point.platforms().isEmpty()).forEach(point -> {
            List<String> heirs = pointsFor(point.code());
            if (points.containsKey(point.code())) {
                platforms.put(point.code(), point.platforms());
            } else if (!heirs.isEmpty()) {
                platforms.putIfAbsent(heirs.get(0), point.platforms());
            }
        });
        Set<String> misplaced = new HashSet<>();
        partsByStation.forEach((station, parts) -> parts.stream()
                .filter(part -> !part.equals(station) && placeOf(part).equals(placeOf(station)))
                .forEach(misplaced::add));
        return points.values().stream()
                .map(point -> {
                    Coordinate coordinate = Optional.ofNullable(openPoints.get(point.code()))
                            .map(OperatingPoint::coordinate)
                            .or(() -> placeOf(point.code()).filter(place -> !misplaced.contains(point.code())))
                            .orElse(null);
                    return new OperatingPoint(
                            point.code(),
                            point.name(),
                            point.kind(),
                            coordinate,
                            platforms.getOrDefault(point.code(), List.of()));
                })
                .toList();
    }

    private Optional<Coordinate> placeOf(String code) {
        return Optional.ofNullable(points.get(code)).map(OperatingPoint::coordinate);
    }

    private PassengerStop onNetwork(PassengerStop stop) {
        return new PassengerStop(
                stop.eva(),
                stop.name(),
                stop.ifopt(),
                stop.points().stream()
                        .flatMap(code -> pointsFor(code).stream())
                        .distinct()
                        .toList(),
                stop.coordinate());
    }

    /** The point with a code or, for a station that is only the sum of its parts, those, the most capable first. */
    private List<String> pointsFor(String code) {
        return points.containsKey(code)
                ? List.of(code)
                : partsByStation.getOrDefault(code, List.of()).stream()
                        .flatMap(part -> Stream.ofNullable(points.get(part)))
                        .sorted(Comparator.comparing(OperatingPoint::kind))
                        .map(OperatingPoint::code)
                        .toList();
    }

    private static OperatingPoint.Kind kind(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "bahnhof" -> OperatingPoint.Kind.STATION;
            case "bahnhofsteil" -> OperatingPoint.Kind.STATION_PART;
            case "haltepunkt", "haltestelle" -> OperatingPoint.Kind.HALT;
            case "abzweigstelle" -> OperatingPoint.Kind.JUNCTION;
            case "ueberleitstelle" -> OperatingPoint.Kind.CROSSOVER;
            default -> OperatingPoint.Kind.OTHER;
        };
    }
}
