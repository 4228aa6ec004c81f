package org.trasse.importer.internal.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.infrastructure.Line;

/**
 * Lays rows of the table of sections over a line. Each sets the cells it fills, and the shorter of two rows prevails,
 * so their order does not matter.
 *
 * <pre>
 *   row          |-- 60 km/h --|
 *   row    |-------- 140 km/h, 8 per mille --------|
 *   line   |=== 160 km/h, 2 tracks ===|=== 120 km/h, 1 track ===|
 * </pre>
 */
final class SectionOverlay {
    private static final String SPEED = "speed_kmh";
    private static final String TRACKS = "tracks";
    private static final String POWER = "electrification";
    private static final String TRAFFIC = "traffic";
    private static final String GRADIENT = "gradient_permille";
    private static final List<String> VALUES = List.of(SPEED, TRACKS, POWER, TRAFFIC, GRADIENT);
    private static final int SLOWEST_KMH = 5;
    private static final int FASTEST_KMH = 999;
    private static final int STEEPEST_PERMILLE = 100;
    private static final Line.Section BLANK =
            new Line.Section(0, 1, 0, Line.SpeedSource.EXACT, 0, Line.Electrification.NONE, Line.Use.MIXED, null);

    /** By where each begins; it lasts until the next. */
    private final NavigableMap<Integer, Piece> pieces = new TreeMap<>();

    /** What lies under a piece of the line, and which row sets each column there. */
    private record Piece(Line.Section under, Map<String, Row> setBy) {
        Piece(Line.Section under) {
            this(under, new HashMap<>());
        }
    }

    private SectionOverlay(List<Line.Section> base) {
        pieces.put(Integer.MIN_VALUE, new Piece(BLANK));
        for (Line.Section section : base) {
            pieces.put(section.fromM(), new Piece(section));
            pieces.put(section.toM(), new Piece(BLANK));
        }
    }

    /** Fails if any cell of the row is wrong. */
    static void check(Row row) {
        var errors = new Errors();
        errors.check(() -> {
            if (lengthM(row) <= 0) {
                throw row.error("to_m", "it must be greater than from_m. A section runs towards rising positions.");
            }
        });
        VALUES.stream()
                .filter(row::has)
                .forEach(column -> errors.check(() -> section(new Piece(BLANK, Map.of(column, row)))));
        errors.throwIfAny();
    }

    static List<Line.Section> apply(Line line, List<Row> rows, Errors errors) {
        var overlay = new SectionOverlay(line.sections());
        rows.stream()
                .sorted(Comparator.comparingInt(row -> -lengthM(row)))
                .forEach(row -> errors.check(() -> overlay.lay(row)));
        List<Line.Section> sections = new ArrayList<>();
        overlay.pieces.forEach((fromM, piece) -> {
            Line.Section section = section(piece);
            if (isWhole(section)) {
                sections.add(section.between(fromM, requireNonNull(overlay.pieces.higherKey(fromM))));
            }
        });
        for (Row row : rows) {
            if (overlay.under(row).stream().map(SectionOverlay::section).noneMatch(SectionOverlay::isWhole)) {
                String extent = sections.isEmpty()
                        ? ""
                        : " (the line's sections run from " + sections.get(0).fromM() + " to "
                                + sections.get(sections.size() - 1).toM() + " m)";
                errors.add(row.error(
                        row.has(SPEED) ? TRACKS : SPEED,
                        "the cell is empty, and nothing else gives it here" + extent
                                + ". Fill it in, or check from_m and to_m, which are metres."));
            }
        }
        return sections;
    }

    private void lay(Row row) {
        for (Piece piece : under(row)) {
            for (String column : VALUES) {
                Row other = row.has(column) ? piece.setBy().put(column, row) : null;
                if (other != null
                        && lengthM(other) == lengthM(row)
                        && !section(new Piece(BLANK, Map.of(column, other)))
                                .equals(section(new Piece(BLANK, Map.of(column, row))))) {
                    throw row.error(
                            column,
                            other.where()
                                    + " gives another value for the same place, and neither row is shorter. Remove or shorten one.");
                }
            }
        }
    }

    private Collection<Piece> under(Row row) {
        int fromM = LineDraft.position(row, "from_m");
        int toM = LineDraft.position(row, "to_m");
        for (int cutM : new int[] {fromM, toM}) {
            Piece whole = pieces.floorEntry(cutM).getValue();
            pieces.putIfAbsent(cutM, new Piece(whole.under(), new HashMap<>(whole.setBy())));
        }
        return pieces.subMap(fromM, toM).values();
    }

    private static Line.Section section(Piece piece) {
        Line.Section under = piece.under();
        Function<String, Optional<Row>> row =
                column -> Optional.ofNullable(piece.setBy().get(column));
        return new Line.Section(
                0,
                1,
                row.apply(SPEED)
                        .map(set -> set.integer(SPEED, SLOWEST_KMH, FASTEST_KMH))
                        .orElse(under.speedKmh()),
                row.apply(SPEED)
                        .map(set -> set.choice("speed_source", Line.SpeedSource.class)
                                .orElse(Line.SpeedSource.EXACT))
                        .orElse(under.speedSource()),
                row.apply(TRACKS).map(set -> set.integer(TRACKS, 1, 2)).orElse(under.tracks()),
                row.apply(POWER)
                        .flatMap(set -> set.choice(POWER, Line.Electrification.class))
                        .orElse(under.electrification()),
                row.apply(TRAFFIC)
                        .flatMap(set -> set.choice(TRAFFIC, Line.Use.class))
                        .orElse(under.use()),
                row.apply(GRADIENT)
                        .map(set -> set.number(GRADIENT, -STEEPEST_PERMILLE, STEEPEST_PERMILLE) + 0)
                        .orElse(under.gradientPermille()));
    }

    private static boolean isWhole(Line.Section section) {
        return section.speedKmh() > 0 && section.tracks() > 0;
    }

    private static int lengthM(Row row) {
        return LineDraft.position(row, "to_m") - LineDraft.position(row, "from_m");
    }
}
