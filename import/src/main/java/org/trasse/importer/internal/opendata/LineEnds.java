package org.trasse.importer.internal.opendata;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PlaceNames;

/**
 * Adds the end points that DB's data leaves out of many lines. A line is named after its two ends. If its outermost
 * point is not the one its name gives, the end is the point on another line that bears that name and lies about as far
 * from the outermost point as the line's sections run on beyond it.
 */
final class LineEnds {
    /** A line ends at a turnout, which may be this far from the middle of the station it is named after. */
    private static final int STATION_REACH_M = 1200;
    /** No line winds so much that its ends are closer than this share of its length. */
    private static final double LEAST_DIRECTNESS = 0.4;

    private static final Set<String> FILLERS = Set.of("abzw", "bf", "bft", "üst", "pbf");
    private static final Pattern BETWEEN_ENDS = Pattern.compile("\\s+-\\s+|\\s*--.*--\\s*(-\\s+)?");

    private final Map<String, Named> points = new TreeMap<>();
    private final List<List<String>> suburbanLines;
    private final List<String> report = new ArrayList<>();

    private record Named(OperatingPoint point, Coordinate coordinate, List<Name> names) {}

    /** The words of a name. Those after the first {@code own} only say where the place is, as in "Forchheim (b Karlsruhe)". */
    private record Name(List<String> words, int own) {
        static Name of(String text) {
            return new Name(
                    PlaceNames.words(text),
                    PlaceNames.words(text.replaceFirst("(\\(|\\sb\\.?\\s).*", ""))
                            .size());
        }

        /** Whether it says no more than these words do. A town's name alone means its main station. */
        boolean isOnly(List<String> wanted) {
            return has(wanted) && own - (words.subList(0, own).contains("hbf") ? 1 : 0) <= wanted.size();
        }

        /** Whether each of the words, perhaps abbreviated, is found in this name, in order. */
        boolean has(List<String> wanted) {
            int matched = 0;
            for (int i = 0; i < (matched == 0 ? own : words.size()) && matched < wanted.size(); i++) {
                matched += PlaceNames.abbreviates(wanted.get(matched), words.get(i)) ? 1 : 0;
            }
            return matched == wanted.size();
        }
    }

    /** @param otherNames for a point's code, what else it is called */
    LineEnds(Collection<OperatingPoint> all, List<Line> lines, Map<String, List<String>> otherNames) {
        suburbanLines = lines.stream()
                .filter(line -> line.sections().stream().anyMatch(section -> section.use() == Line.Use.SUBURBAN))
                .map(line -> line.locations().stream().map(Line.Location::point).toList())
                .toList();
        for (OperatingPoint point : all) {
            Coordinate coordinate = point.coordinate();
            if (coordinate != null) {
                List<Name> names = Stream.concat(
                                Stream.of(point.name()), otherNames.getOrDefault(point.code(), List.of()).stream())
                        .map(Name::of)
                        .toList();
                points.put(point.code(), new Named(point, coordinate, names));
            }
        }
    }

    /** One line for each end that was added. */
    List<String> report() {
        return report;
    }

    Line mend(Line line) {
        List<String> ends = BETWEEN_ENDS.splitAsStream(line.name()).toList();
        List<Line.Location> locations = new ArrayList<>(line.locations());
        if (ends.size() >= 2 && !locations.isEmpty() && !line.sections().isEmpty()) {
            Line.Location first = locations.get(0);
            Line.Location last = locations.get(locations.size() - 1);
            missingEnd(
                            line,
                            locations,
                            ends.get(0),
                            first,
                            first.positionM() - line.sections().get(0).fromM(),
                            -1)
                    .ifPresent(end -> locations.add(0, end));
            missingEnd(
                            line,
                            locations,
                            ends.get(ends.size() - 1),
                            last,
                            line.sections().get(line.sections().size() - 1).toM() - last.positionM(),
                            1)
                    .ifPresent(locations::add);
        }
        return new Line(line.number(), line.name(), locations, line.sections());
    }

    private Optional<Line.Location> missingEnd(
            Line line, List<Line.Location> present, String name, Line.Location outermost, int beyondM, int direction) {
        List<String> words = PlaceNames.words(name.replaceFirst(",.*", "")).stream()
                .filter(word -> !FILLERS.contains(word))
                .toList();
        Named from = points.get(outermost.point());
        if (from == null || words.isEmpty() || beyondM <= 0 || (beyondM <= STATION_REACH_M && bears(from, words))) {
            return Optional.empty();
        }
        ToDoubleFunction<Named> distanceM = candidate -> from.coordinate().distanceM(candidate.coordinate());
        Optional<Named> end = points.values().stream()
                .filter(candidate ->
                        Math.abs(from.coordinate().northTo(candidate.coordinate())) <= beyondM + STATION_REACH_M)
                .filter(candidate -> distanceM.applyAsDouble(candidate) <= beyondM + STATION_REACH_M)
                .filter(candidate -> distanceM.applyAsDouble(candidate) >= LEAST_DIRECTNESS * beyondM)
                .filter(candidate -> bears(candidate, words))
                .filter(candidate -> present.stream()
                        .noneMatch(at -> at.point().equals(candidate.point().code())))
                .min(Comparator.<Named, Boolean>comparing(candidate -> !hasTurnouts(candidate.point()))
                        .thenComparing(candidate -> candidate.names().stream().noneMatch(known -> known.isOnly(words)))
                        .thenComparingDouble(candidate -> Math.abs(distanceM.applyAsDouble(candidate) - beyondM)));
        boolean suburban = line.sections()
                        .get(direction < 0 ? 0 : line.sections().size() - 1)
                        .use()
                == Line.Use.SUBURBAN;
        ToDoubleFunction<Named> misfitM = candidate -> Math.abs(distanceM.applyAsDouble(candidate) - beyondM);
        return end.map(named -> suburban && words.size() == 1 ? onTrunkLine(named, misfitM) : named)
                .map(found -> {
                    int lengthM = (int) Math.max(beyondM, distanceM.applyAsDouble(found));
                    report.add(String.format(
                            Locale.ROOT,
                            "Line %d (%s) lacked its end %s (%s); it is added %.1f km beyond %s",
                            line.number(),
                            line.name(),
                            found.point().name(),
                            found.point().code(),
                            lengthM / 1000.0,
                            from.point().name()));
                    return new Line.Location(
                            found.point().code(), outermost.positionM() + direction * lengthM, null, true);
                });
    }

    /**
     * A suburban line that is named only after a city joins the trunk line there, perhaps one station before the main one. The
     * station that suits the length of its sections best is its end.
     */
    private Named onTrunkLine(Named main, ToDoubleFunction<Named> misfitM) {
        Stream<Named> neighbours = suburbanLines.stream()
                .filter(trunk -> trunk.contains(main.point().code()))
                .flatMap(trunk -> {
                    int at = trunk.indexOf(main.point().code());
                    return trunk.subList(Math.max(0, at - 1), Math.min(trunk.size(), at + 2)).stream();
                })
                .flatMap(code -> Stream.ofNullable(points.get(code)))
                .filter(each -> hasTurnouts(each.point()));
        return Stream.concat(Stream.of(main), neighbours)
                .min(Comparator.comparingDouble(misfitM))
                .orElseThrow();
    }

    private static boolean hasTurnouts(OperatingPoint point) {
        return point.kind() != OperatingPoint.Kind.HALT && point.kind() != OperatingPoint.Kind.OTHER;
    }

    private static boolean bears(Named point, List<String> words) {
        return point.names().stream().anyMatch(name -> name.has(words));
    }
}
