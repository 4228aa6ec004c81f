package org.trasse.model;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from taking a text for a formula, by an apostrophe that Trasse's own readers take off again. */
public final class SpreadsheetText {
    /** Without it, spreadsheets take a UTF-8 file for their own code page and garble the umlauts. */
    public static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final Pattern FORMULA = Pattern.compile("^'*(\\s*[=+@-]|[\\t\\r])");

    private SpreadsheetText() {}

    public static String guarded(String text) {
        return FORMULA.matcher(text).find() ? "'" + text : text;
    }

    public static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).find() ? cell.substring(1) : cell;
    }
}
