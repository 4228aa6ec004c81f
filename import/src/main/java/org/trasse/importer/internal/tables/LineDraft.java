package org.trasse.importer.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.infrastructure.Line;

/** One line while rows of the tables change it. */
final class LineDraft {
    /** A station's kilometre may lie this far beyond the sections of a line that ends there. */
    private static final int STATION_REACH_M = 2000;

    private final Line base;
    private final Map<String, List<Line.Location>> locations = new LinkedHashMap<>();
    /** The rows that have placed each point. A ring comes to one point twice. */
    private final Map<String, List<Row>> placedBy = new HashMap<>();

    private final Set<Line.Signal> signals = new HashSet<>();
    private final List<Row> sectionRows = new ArrayList<>();
    private String name;
    private int faultyRows;
    private @Nullable Row firstLocationRow;

    LineDraft(Line base) {
        this.base = base;
        name = base.name();
        base.locations()
                .forEach(location -> locations
                        .computeIfAbsent(location.point(), point -> new ArrayList<>())
                        .add(location));
        signals.addAll(base.signals());
    }

    int number() {
        return base.number();
    }

    void rename(String newName) {
        name = newName.isEmpty() ? name : newName;
    }

    void place(String point, Row row) {
        firstLocationRow = firstLocationRow == null ? row : firstLocationRow;
        List<Row> rows = placedBy.computeIfAbsent(point, key -> new ArrayList<>());
        List<Line.Location> own = locations.computeIfAbsent(point, key -> new ArrayList<>());
        Line.Location old = own.isEmpty() ? new Line.Location(point, 0, null, false) : own.get(0);
        var location = new Line.Location(
                point,
                position(row, "position_m"),
                NetworkReader.coordinate(row).orElse(old.coordinate()),
                row.flagOr(false, "mended"),
                row.integerOr(old.side(), "side", 1, 2));
        if (rows.isEmpty()) {
            own.clear();
        }
        rows.add(row);
        own.add(location);
    }

    /** A point may be on a line twice only where that closes a ring, with at least two other points between. */
    private void checkRings(List<Line.Location> placed, Errors errors) {
        List<String> order = placed.stream().map(Line.Location::point).toList();
        placedBy.forEach((point, rows) -> {
            if (rows.size() > 2 || (rows.size() == 2 && order.lastIndexOf(point) - order.indexOf(point) < 3)) {
                Row row = rows.get(rows.size() - 1);
                errors.add(
                        row.error(
                                "point",
                                row.quoted("point") + " is also in "
                                        + rows.get(0).where()
                                        + ". Remove one of the two rows. If the line is a ring, it needs two other points between, or else give it as two lines."));
            }
        });
    }

    void addSection(Row row) {
        faultyRows++;
        SectionOverlay.check(row);
        faultyRows--;
        sectionRows.add(row);
    }

    void addSignal(Row row) {
        int positionM = position(row, "position_m");
        IntSummaryStatistics extent =
                inOrder().stream().mapToInt(Line.Location::positionM).summaryStatistics();
        if (positionM < extent.getMin() || positionM > extent.getMax()) {
            throw row.error(
                    "position_m",
                    "the points of line " + number() + " lie from " + extent.getMin() + " to " + extent.getMax()
                            + " m. Write a position between, in metres.");
        }
        signals.add(new Line.Signal(
                positionM,
                row.choice("direction", Line.Direction.class).orElse(Line.Direction.BOTH),
                row.flagOr(false, "derived")));
    }

    /** The points before and after one on this line. */
    List<String> neighboursOf(String point) {
        List<String> order = inOrder().stream().map(Line.Location::point).toList();
        return IntStream.range(0, order.size())
                .filter(at -> order.get(at).equals(point))
                .flatMap(at -> IntStream.of(at - 1, at + 1))
                .filter(next -> next >= 0 && next < order.size())
                .mapToObj(order::get)
                .toList();
    }

    Line build(Errors errors, List<String> warnings) {
        if (faultyRows > 0) {
            // What such a row would have given is missing, and to say so too would only hide the cause.
            return base;
        }
        List<Line.Location> placed = inOrder();
        checkRings(placed, errors);
        List<Line.Section> sections =
                sectionRows.isEmpty() ? base.sections() : SectionOverlay.apply(base, sectionRows, errors);
        if (firstLocationRow != null && placed.size() > 1 && sectionRows.isEmpty() && sections.isEmpty()) {
            errors.add(firstLocationRow.error(
                    "line",
                    "line " + number() + " has no sections. Give its speed and tracks in the table of sections."));
        }
        if (base.sections().isEmpty() && !sections.isEmpty() && !placed.isEmpty()) {
            int fromM = sections.get(0).fromM();
            int toM = sections.get(sections.size() - 1).toM();
            placed.stream()
                    .filter(at -> !at.mended()
                            && (at.positionM() < fromM - STATION_REACH_M || at.positionM() > toM + STATION_REACH_M))
                    .findFirst()
                    .ifPresent(at -> warnings.add(
                            "Line " + number() + " has sections from " + fromM + " to " + toM + " m, but " + at.point()
                                    + " lies at " + at.positionM() + " m; the outermost section is taken to reach it"));
        }
        return new Line(
                number(),
                name,
                placed,
                sections,
                signals.stream()
                        .sorted(Comparator.comparingInt(Line.Signal::positionM)
                                .thenComparing(Line.Signal::direction)
                                .thenComparing(Line.Signal::derived))
                        .toList());
    }

    static int position(Row row, String column) {
        return row.integer(column, -NetworkReader.FURTHEST_M, NetworkReader.FURTHEST_M);
    }

    private List<Line.Location> inOrder() {
        return locations.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingInt(Line.Location::positionM))
                .toList();
    }
}
