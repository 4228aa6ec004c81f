package org.trasse.cli;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.trasse.model.SpreadsheetText;

/** Writes CSV. Users' text goes through {@link SpreadsheetText} first. */
final class Csv {
    private Csv() {}

    private static final CSVFormat SEMICOLON =
            CSVFormat.DEFAULT.builder().setDelimiter(';').get();

    static String line(List<String> cells) {
        return line(cells, false);
    }

    static String line(List<String> cells, boolean semicolon) {
        return (semicolon ? SEMICOLON : CSVFormat.DEFAULT).format(cells.toArray()) + "\n";
    }
}
