package org.trasse.importer.internal.opendata;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.importer.internal.source.Row;
import org.trasse.model.infrastructure.Line;

/** Reads the words of one row of DB's table of line sections. */
final class SectionRow {
    private static final int LONGEST_M = 500_000;
    private static final int ASSUMED_MAIN_LINE_KMH = 100;
    private static final int ASSUMED_BRANCH_LINE_KMH = 50;
    private static final Pattern BAND = Pattern.compile("(?:ab \\d+ )?(?:bis )?([1-9]\\d{1,2})(?: ?km/h)?");

    private SectionRow() {}

    /** The section, from 0 to its length. A speed band counts as its upper limit. */
    static Line.Section read(Row row) {
        String band = word(row, "geschwindigkeit");
        Matcher upper = BAND.matcher(band);
        if (!band.isEmpty() && !upper.matches()) {
            throw row.error(
                    "geschwindigkeit", "'" + band + "' is no speed. Write a band such as 'ab 120 bis 160 km/h'.");
        }
        int assumedKmh = word(row, "bahnart").equals("hauptbahn") ? ASSUMED_MAIN_LINE_KMH : ASSUMED_BRANCH_LINE_KMH;
        int tracks = switch (word(row, "gleisanzahl")) {
            case "eingleisig" -> 1;
            case "zweigleisig" -> 2;
            default -> throw row.error("gleisanzahl", "write eingleisig or zweigleisig.");
        };
        Line.Electrification electrification = switch (word(row, "elektrifizierung")) {
            case "oberleitung" -> Line.Electrification.OVERHEAD;
            case "stromschiene" -> Line.Electrification.THIRD_RAIL;
            case "nicht elektrifiziert", "" -> Line.Electrification.NONE;
            default -> throw row.error("elektrifizierung", "write Oberleitung, Stromschiene or nicht elektrifiziert.");
        };
        Line.Use use = switch (word(row, "bahnnutzung")) {
            case "s-bahn" -> Line.Use.SUBURBAN;
            case "gz-bahn", "hafenbahn" -> Line.Use.FREIGHT;
            default -> Line.Use.MIXED;
        };
        int speedKmh = band.isEmpty() ? assumedKmh : Integer.parseInt(upper.group(1));
        return new Line.Section(
                0,
                row.integer("laenge", 0, LONGEST_M),
                speedKmh,
                band.isEmpty() ? Line.SpeedSource.ASSUMED : Line.SpeedSource.BAND,
                tracks,
                electrification,
                use,
                null);
    }

    private static String word(Row row, String column) {
        return row.optionalText(column).toLowerCase(Locale.ROOT);
    }
}
