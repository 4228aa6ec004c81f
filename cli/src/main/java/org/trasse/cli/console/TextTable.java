package org.trasse.cli.console;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out rows in columns. */
public final class TextTable {
    private final List<Boolean> rightAligned;
    private final List<List<String>> rows = new ArrayList<>();

    /** @param alignment an {@code l} or an {@code r} for each column */
    public TextTable(String alignment) {
        rightAligned = alignment.chars().mapToObj(letter -> letter == 'r').toList();
    }

    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    public TextTable row(List<String> cells) {
        rows.add(cells.stream().map(cell -> cell.replace('\n', ' ')).toList());
        return this;
    }

    /** A table of the greatest of so many changes under its title, or a sentence if there are none. The first row is the header. */
    public String titled(String title, String otherwise, int changes) {
        int hidden = changes - (rows.size() - 1);
        return changes == 0
                ? otherwise
                : title + "\n" + this
                        + (hidden > 0 ? "\n  ... and " + hidden + " smaller changes; --json lists all." : "");
    }

    /** The first row is the header. */
    public String markdown() {
        Stream<List<String>> rule = Stream.of(
                rightAligned.stream().map(right -> right ? "--:" : "---").toList());
        return Stream.of(rows.stream().limit(1), rule, rows.stream().skip(1))
                .flatMap(part -> part)
                .map(row -> "| " + String.join(" | ", row) + " |")
                .collect(Collectors.joining("\n"));
    }

    @Override
    public String toString() {
        int[] widths = new int[rightAligned.size()];
        rows.forEach(row -> Arrays.setAll(
                widths, column -> Math.max(widths[column], row.get(column).length())));
        var lines = new StringJoiner("\n");
        for (List<String> row : rows) {
            var line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.add(rightAligned.get(column) ? padding + row.get(column) : row.get(column) + padding);
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines.toString();
    }
}
