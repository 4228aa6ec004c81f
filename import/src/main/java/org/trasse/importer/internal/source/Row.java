package org.trasse.importer.internal.source;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;
import org.trasse.model.SpreadsheetText;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.infrastructure.PlaceNames;

/** One row of a {@link CsvTable}. Its getters fail with file, line, column and remedy. */
public final class Row {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d+)?");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?\\d+([.,]0{1,2})?");
    /** A number, perhaps in quotation marks, or with a spreadsheet's apostrophe or its zeros after the point. */
    private static final Pattern TYPED_NUMBER =
            Pattern.compile("['\"„“]?(?<whole>-?\\d+)(?:[.,]0{1,2}|(?<fraction>[.,]\\d+))?['\"“”]?");
    /** Such as #DIV/0!, #NAME? and #N/A, in any language. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#([\\p{Lu}¡¿/0]+[!?]|N/[AD]|NV|##+)|" + Sheets.NOT_CALCULATED);

    private static final Set<String> YES = Set.of("yes", "y", "true", "1", "x", "ja", "wahr");
    private static final Set<String> NO = Set.of("no", "n", "false", "0", "nein", "falsch");
    private static final int SAFE_DIGITS = 9;
    private static final int SHOWN_CHARACTERS = 60;

    private final CsvTable table;
    private final String[] cells;
    private final long line;

    Row(CsvTable table, String[] cells, long line) {
        this.table = table;
        this.cells = cells;
        this.line = line;
    }

    public long line() {
        return line;
    }

    /** Whether the column is there and the cell is not empty. */
    public boolean has(String column) {
        return !optionalText(column).isEmpty();
    }

    /** Empty where the cell or the column is missing. */
    public String optionalText(String column) {
        int index = table.indexOf(column);
        String text = index < 0 || index >= cells.length ? "" : SpreadsheetText.unguarded(CsvTable.clean(cells[index]));
        if (text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches()) {
            throw error(
                    column,
                    text.equals(Sheets.NOT_CALCULATED)
                            ? "its formula has no result. Open the workbook in a spreadsheet, and save it again."
                            : "the cell holds the spreadsheet's error " + text
                                    + ". Mend its formula, or write the value.");
        }
        Matcher number = table.isTyped() ? TYPED_NUMBER.matcher(text) : null;
        return number != null && number.matches()
                ? number.group("whole") + Objects.requireNonNullElse(number.group("fraction"), "")
                : text;
    }

    public String text(String column) {
        String text = optionalText(column);
        if (text.isEmpty()) {
            throw error(column, "the cell is empty. Fill it in, or remove the row.");
        }
        return text;
    }

    /** The parts of a cell between vertical bars. */
    public List<String> list(String column) {
        return Stream.of(optionalText(column).split("\\|"))
                .map(String::strip)
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** With a decimal point or a decimal comma. */
    public double number(String column, double least, double greatest) {
        String text = text(column).replace('\u2212', '-');
        double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        if (!(number >= least && number <= greatest)) {
            throw error(
                    column,
                    quoted(column) + " is not a number from " + (long) least + " to " + (long) greatest
                            + ". Write it without a unit or thousands separators.");
        }
        return number;
    }

    public int integer(String column, int least, int greatest) {
        String text = text(column);
        // Plain digits are the rule, and a feed has tens of millions of them.
        boolean plain = text.length() <= SAFE_DIGITS;
        for (int i = 0; plain && i < text.length(); i++) {
            plain = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        int quick = plain ? Integer.parseInt(text) : 0;
        if (plain && quick >= least && quick <= greatest) {
            return quick;
        }
        double number = number(column, least, greatest);
        if (!WHOLE_NUMBER.matcher(text.replace('\u2212', '-')).matches()) {
            throw error(column, quoted(column) + " is not a whole number. Write it in full, without separators.");
        }
        return (int) number;
    }

    public int integerOr(int absent, String column, int least, int greatest) {
        return has(column) ? integer(column, least, greatest) : absent;
    }

    public boolean flagOr(boolean absent, String column) {
        String word = optionalText(column).toLowerCase(Locale.ROOT);
        if (!word.isEmpty() && !YES.contains(word) && !NO.contains(word)) {
            throw error(column, "found " + quoted(column) + ". Write yes or no.");
        }
        return word.isEmpty() ? absent : YES.contains(word);
    }

    /** A constant by its name, whatever its case and punctuation. */
    public <E extends Enum<E>> Optional<E> choice(String column, Class<E> type) {
        String key = PlaceNames.key(optionalText(column));
        List<E> all = List.of(type.getEnumConstants());
        Optional<E> chosen = all.stream()
                .filter(constant -> PlaceNames.key(constant.name()).equals(key))
                .findFirst();
        if (has(column) && chosen.isEmpty()) {
            List<String> words = all.stream()
                    .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                    .toList();
            throw error(
                    column,
                    quoted(column) + " is unknown." + Spelling.suggestion(text(column), words) + " Write one of "
                            + String.join(", ", words) + ".");
        }
        return chosen;
    }

    /** Nothing where both cells are empty or 0. */
    public @Nullable Coordinate coordinate(String latitude, String longitude) {
        if (!has(latitude) || !has(longitude)) {
            return null;
        }
        var coordinate = new Coordinate(number(latitude, -90, 90), number(longitude, -180, 180));
        return coordinate.latitude() == 0 && coordinate.longitude() == 0 ? null : coordinate;
    }

    public LocalDate date(String column) {
        return Dates.date(text(column).replaceFirst("[ T]0?0:00(:00)?$", ""))
                .orElseThrow(() -> error(
                        column, "found " + quoted(column) + Dates.doubt(text(column)) + ". Write " + Dates.DATE + "."));
    }

    public ZoneId zone(String column) {
        try {
            return ZoneId.of(text(column));
        } catch (DateTimeException e) {
            throw error(
                    column,
                    quoted(column) + " is no time zone."
                            + Spelling.suggestion(text(column), ZoneId.getAvailableZoneIds())
                            + " Write one such as Europe/Berlin.");
        }
    }

    /** What a cell refers to, among things that another table lists. */
    public <T> T reference(String column, Map<String, T> known, String where) {
        T found = known.get(text(column));
        if (found == null) {
            throw error(
                    column,
                    quoted(column) + " is not in " + where + "." + Spelling.suggestion(text(column), known.keySet())
                            + " Correct it, or add it there.");
        }
        return found;
    }

    /** The cell as a message shows it. */
    public String quoted(String column) {
        String text = optionalText(column).replaceAll("\\R", " ");
        return "'" + (text.length() > SHOWN_CHARACTERS ? text.substring(0, SHOWN_CHARACTERS) + "..." : text) + "'";
    }

    /** The file's name and the line, by which one row's error names another. */
    public String where() {
        return table.file().path().getFileName() + ", line " + line;
    }

    public InputException error(String column, String what) {
        return table.error(line, column, what);
    }
}
