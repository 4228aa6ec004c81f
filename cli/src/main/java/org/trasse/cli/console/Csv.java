package org.trasse.cli.console;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.trasse.model.SpreadsheetText;

/** Writes CSV. Users' text goes through {@link SpreadsheetText} first. */
public final class Csv {
    private Csv() {}

    private static final CSVFormat SEMICOLON =
            CSVFormat.DEFAULT.builder().setDelimiter(';').get();

    public static String line(List<String> cells) {
        return line(cells, false);
    }

    public static String line(List<String> cells, boolean semicolon) {
        return (semicolon ? SEMICOLON : CSVFormat.DEFAULT).format(cells.toArray()) + "\n";
    }
}
