package org.trasse.cli;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV in which a spreadsheet takes no text for a formula. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("^(\\s*[=+@-]|[\\t\\r])");

    private Csv() {}

    /** A text cell. One that could start a formula gets an apostrophe in front. */
    static String text(String value) {
        return FORMULA.matcher(value).find() ? "'" + value : value;
    }

    static String line(List<String> cells) {
        return CSVFormat.DEFAULT.format(cells.toArray()) + "\n";
    }
}
