package org.trasse.importer.internal.opendata;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.Line;

/**
 * A line as DB's tables give it, by kilometrage, and its conversion to true positions.
 *
 * <p>A kilometre is coded as {@code 100,000,000 + hectometres * 10,000 + metres}, and below zero as
 * {@code 99,999,999 - hectometres * 10,000 - metres}. The code rises along the line even where the kilometrage jumps
 * and the metres exceed 99, so it gives the order; the sections' own lengths give the distances.
 */
final class KilometrageLine {
    private static final int ZERO = 100_000_000;
    private static final int PER_HECTOMETRE = 10_000;

    private static final int LEAST_POINTS_OF_A_RING = 2;

    private final int number;
    private final List<CodedSection> codedSections = new ArrayList<>();
    private final Map<String, List<Mention>> mentions = new LinkedHashMap<>();
    private final NavigableMap<Integer, Integer> positions = new TreeMap<>();
    private String name = "";

    /** {@code section} runs from 0 to its true length. */
    private record CodedSection(int fromCode, int toCode, int direction, Line.Section section) {}

    private record Mention(int code, @Nullable Coordinate coordinate) {}

    KilometrageLine(int number) {
        this.number = number;
    }

    void addSection(String lineName, int direction, int fromCode, int toCode, Line.Section section) {
        name = lineName.compareTo(name) > 0 ? lineName : name;
        codedSections.add(new CodedSection(Math.min(fromCode, toCode), Math.max(fromCode, toCode), direction, section));
    }

    void addPoint(String point, int code, @Nullable Coordinate coordinate) {
        mentions.computeIfAbsent(point, key -> new ArrayList<>()).add(new Mention(code, coordinate));
    }

    boolean hasSections() {
        return codedSections.stream()
                .anyMatch(coded -> coded.section().lengthM() > 0 && coded.toCode() > coded.fromCode());
    }

    Line assemble() {
        codedSections.sort(Comparator.comparingInt(CodedSection::fromCode)
                .thenComparingInt(CodedSection::direction)
                .thenComparingInt(CodedSection::toCode));
        List<Line.Section> sections = new ArrayList<>();
        int code = codedSections.get(0).fromCode();
        int positionM = metres(code);
        for (CodedSection coded : codedSections) {
            // Repeated rows and the second of two separate tracks cover what is covered already.
            if (coded.toCode() > code) {
                int offsetM = metres(coded.fromCode()) - metres(code);
                positionM += coded.fromCode() > code ? Math.max(0, offsetM) : 0;
                int lengthM =
                        Math.max(0, coded.section().lengthM() + (coded.fromCode() < code ? Math.min(0, offsetM) : 0));
                positions.put(Math.max(code, coded.fromCode()), positionM);
                if (lengthM > 0) {
                    sections.add(coded.section().between(positionM, positionM + lengthM));
                }
                positionM += lengthM;
                code = coded.toCode();
                positions.put(code, positionM);
            }
        }
        List<Line.Location> locations = new ArrayList<>();
        mentions.forEach((point, all) -> {
            Mention first = Collections.min(all, Comparator.comparingInt(Mention::code));
            Mention last = Collections.max(all, Comparator.comparingInt(Mention::code));
            // The two tracks of a line may each list a point. It is there twice only if the line has been elsewhere
            // between.
            long between = mentions.values().stream()
                    .filter(other -> other.stream().allMatch(at -> at.code() > first.code() && at.code() < last.code()))
                    .count();
            for (Mention at : between >= LEAST_POINTS_OF_A_RING ? List.of(first, last) : List.of(first)) {
                locations.add(new Line.Location(point, positionM(at.code()), at.coordinate(), false));
            }
        });
        locations.sort(Comparator.comparingInt(Line.Location::positionM).thenComparing(Line.Location::point));
        return new Line(number, name, locations, sections);
    }

    /** The true position of a kilometre that is given in metres. Call after {@link #assemble}. */
    int positionOfKilometrage(int metres) {
        int magnitude = Math.abs(metres) / 100 * PER_HECTOMETRE + Math.abs(metres) % 100;
        return positionM(metres >= 0 ? ZERO + magnitude : ZERO - 1 - magnitude);
    }

    private int positionM(int code) {
        Map.Entry<Integer, Integer> before = positions.floorEntry(code);
        Map.Entry<Integer, Integer> after = positions.higherEntry(code);
        Map.Entry<Integer, Integer> base = before != null ? before : positions.firstEntry();
        int positionM = base.getValue() + metres(code) - metres(base.getKey());
        return before == null || after == null
                ? positionM
                : Math.max(before.getValue(), Math.min(after.getValue(), positionM));
    }

    static int metres(int code) {
        int magnitude = code >= ZERO ? code - ZERO : ZERO - 1 - code;
        return (code >= ZERO ? 1 : -1) * (magnitude / PER_HECTOMETRE * 100 + magnitude % PER_HECTOMETRE);
    }
}
