package org.trasse.importer.internal.tables;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.ImportReport;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.infrastructure.Line;
import org.trasse.model.infrastructure.OperatingPoint;
import org.trasse.model.infrastructure.PassengerStop;

/**
 * Reads Trasse's own infrastructure tables as changes to a network. A whole network is a change to the empty one. What
 * a row leaves empty stays as it was.
 */
public final class NetworkReader {
    static final int FURTHEST_M = 10_000_000;

    private final Errors errors = new Errors();
    private final Map<String, OperatingPoint> points = new TreeMap<>();
    private final Map<String, LineDraft> lines = new TreeMap<>();
    private final Map<Integer, PassengerStop> stops = new TreeMap<>();
    private final Map<List<Object>, Row> firstRows = new HashMap<>();

    private NetworkReader(Infrastructure base) {
        base.points().forEach(point -> points.put(point.code(), point));
        base.lines().forEach(line -> lines.put(Integer.toString(line.number()), new LineDraft(line)));
    }

    /** Returns only the points, lines and stops that differ from the base, and the points on those lines. */
    public static Read<Infrastructure> read(List<OwnTable.Sheet> sheets, Infrastructure base) {
        return read(sheets, base, false);
    }

    /** Beside surveyed track, on which the trains then run, the tables need have no line. */
    public static Read<Infrastructure> read(List<OwnTable.Sheet> sheets, Infrastructure base, boolean besideTrack) {
        List<String> warnings = OwnTable.checkHeaders(sheets);
        if (base.lines().isEmpty() && !besideTrack) {
            requireWhole(sheets);
        }
        return new NetworkReader(base).readAll(sheets, base, besideTrack, warnings);
    }

    private static void requireWhole(List<OwnTable.Sheet> sheets) {
        for (OwnTable kind : List.of(OwnTable.POINTS, OwnTable.LINE_POINTS, OwnTable.SECTIONS)) {
            if (sheets.stream().noneMatch(sheet -> sheet.kind() == kind)) {
                throw sheets.get(0)
                        .table()
                        .file()
                        .error(
                                "a whole network also needs the table " + kind.fileName()
                                        + " (docs/tables.md). To override DB's data instead, give its files in the same import.");
            }
        }
    }

    private Read<Infrastructure> readAll(
            List<OwnTable.Sheet> sheets, Infrastructure base, boolean besideTrack, List<String> warnings) {
        OwnTable.POINTS.forEachRow(sheets, errors, this::readPoint);
        OwnTable.LINE_POINTS.forEachRow(sheets, errors, this::readLocation);
        OwnTable.LINES.forEachRow(
                sheets, errors, row -> line(once(row, OwnTable.LINES, "line")).rename(row.optionalText("name")));
        OwnTable.SECTIONS.forEachRow(sheets, errors, row -> line(row).addSection(row));
        OwnTable.SIGNALS.forEachRow(sheets, errors, row -> line(row).addSignal(row));
        OwnTable.STOPS.forEachRow(sheets, errors, this::readStop);
        var plans = new TrackPlans(points, this::line);
        OwnTable.TRACKS.forEachRow(sheets, errors, row -> plans.addTrack(once(row, OwnTable.TRACKS, "point", "track")));
        OwnTable.ROUTES.forEachRow(sheets, errors, plans::addRoute);
        List<Line> built = lines.values().stream()
                .map(draft -> draft.build(errors, warnings))
                .sorted(Comparator.comparingInt(Line::number))
                .toList();
        errors.throwIfAny();

        List<Line> changedLines = without(built, base.lines());
        Set<OperatingPoint> changedPoints = new HashSet<>(
                without(points.values().stream().map(plans::applyTo).toList(), base.points()));
        Set<String> onChangedLines = changedLines.stream()
                .flatMap(line -> line.locations().stream())
                .map(Line.Location::point)
                .collect(Collectors.toSet());
        var changes = new Infrastructure(
                points.values().stream()
                        .map(plans::applyTo)
                        .filter(point -> onChangedLines.contains(point.code()) || changedPoints.contains(point))
                        .toList(),
                changedLines,
                without(List.copyOf(stops.values()), base.stops()));
        Infrastructure whole = base.overriddenBy(changes);
        if (!besideTrack
                && whole.lines().stream()
                        .noneMatch(line ->
                                line.locations().size() > 1 && !line.sections().isEmpty())) {
            throw sheets.get(0)
                    .table()
                    .file()
                    .error("the tables have no line with two points and a section. Check that they have rows.");
        }
        Map<String, Integer> counts = new LinkedHashMap<>(whole.counts());
        if (!base.lines().isEmpty()) {
            counts.put("overriddenLines", changes.lines().size());
            counts.put("overriddenPoints", changedPoints.size());
        }
        return new Read<>(changes, new ImportReport(counts, warnings));
    }

    private void readPoint(Row row) {
        String code = once(row, OwnTable.POINTS, "point").text("point");
        // Even if the row is wrong the point is known now, so that each row that names it is not an error too.
        OperatingPoint old = points.computeIfAbsent(
                code, key -> new OperatingPoint(key, key, OperatingPoint.Kind.STATION, null, List.of()));
        points.put(
                code,
                new OperatingPoint(
                        code,
                        row.has("name") ? row.text("name") : old.name(),
                        row.choice("kind", OperatingPoint.Kind.class).orElse(old.kind()),
                        coordinate(row).orElse(old.coordinate()),
                        old.platforms(),
                        old.plan()));
    }

    private void readLocation(Row row) {
        int number = row.integer("line", 0, Integer.MAX_VALUE);
        lines.computeIfAbsent(
                        Integer.toString(number), key -> new LineDraft(new Line(number, "", List.of(), List.of())))
                .place(point(row, "point", points).code(), row);
    }

    private void readStop(Row row) {
        int eva = once(row, OwnTable.STOPS, "eva").integer("eva", 0, Integer.MAX_VALUE);
        for (String code : row.list("points")) {
            if (!points.containsKey(code)) {
                throw row.error(
                        "points",
                        "'" + code + "' is not in the table of points." + Spelling.suggestion(code, points.keySet())
                                + " Correct it, or add it there.");
            }
        }
        stops.put(
                eva,
                new PassengerStop(
                        eva,
                        row.text("name"),
                        row.optionalText("ifopt"),
                        row.list("points"),
                        coordinate(row).orElse(null)));
    }

    private LineDraft line(Row row) {
        LineDraft draft = lines.get(Integer.toString(row.integer("line", 0, Integer.MAX_VALUE)));
        return draft != null ? draft : row.reference("line", lines, "the table of line points");
    }

    /** A point by its code. One that is given by its name gets its code as the remedy. */
    static OperatingPoint point(Row row, String column, Map<String, OperatingPoint> points) {
        if (!points.containsKey(row.text(column))) {
            Map<String, String> codes = points.values().stream()
                    .collect(Collectors.toMap(OperatingPoint::name, OperatingPoint::code, (first, second) -> first));
            Optional<String> name = Spelling.nearest(row.text(column), codes.keySet());
            if (name.isPresent() && !points.containsKey(name.get())) {
                throw row.error(
                        column,
                        row.quoted(column) + " is no code of a point. Did you mean '" + codes.get(name.get())
                                + "', which is " + name.get() + "?");
            }
        }
        return row.reference(column, points, "the table of points");
    }

    static Optional<Coordinate> coordinate(Row row) {
        if (row.has("latitude") != row.has("longitude")) {
            throw row.error(
                    row.has("latitude") ? "longitude" : "latitude",
                    "the cell is empty. Give both coordinates, or neither.");
        }
        return Optional.ofNullable(row.coordinate("latitude", "longitude"));
    }

    private Row once(Row row, OwnTable table, String... key) {
        Row first = firstRows.putIfAbsent(
                List.of(table, Stream.of(key).map(row::text).toList()), row);
        if (first != null) {
            throw row.error(
                    key[key.length - 1],
                    row.quoted(key[key.length - 1]) + " is also in " + first.where() + ". Remove one of the two rows.");
        }
        return row;
    }

    private static <T> List<T> without(List<T> all, List<T> unchanged) {
        Set<T> known = new HashSet<>(unchanged);
        return all.stream().filter(each -> !known.contains(each)).toList();
    }
}
