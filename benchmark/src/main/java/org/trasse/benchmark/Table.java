package org.trasse.benchmark;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a Markdown table row by row, so that a long benchmark shows its results as they come. */
final class Table {
    /** The header has the names of the columns, with " | " between them. */
    Table(String title, String header) {
        String[] columns = header.split(" \\| ");
        System.out.println("\n### " + title + "\n");
        row((Object[]) columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    void row(Object... cells) {
        System.out.println(Stream.of(cells).map(Table::cell).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static String cell(Object value) {
        if (value instanceof OptionalDouble number) {
            return number.isPresent() ? cell(number.getAsDouble()) : "-";
        }
        if (value instanceof OptionalLong number) {
            return number.isPresent() ? cell(number.getAsLong()) : "-";
        }
        if (value instanceof Double number) {
            return String.format(Locale.ROOT, number < 10 ? "%.2f" : "%.1f", number);
        }
        return value instanceof Number number
                ? String.format(Locale.ROOT, "%,d", number.longValue())
                : value.toString();
    }
}
