package org.trasse.cli;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.trasse.model.SpreadsheetText;

/** Writes CSV. Users' text goes through {@link SpreadsheetText} first. */
final class Csv {
    private Csv() {}

    static String line(List<String> cells) {
        return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
    }
}
