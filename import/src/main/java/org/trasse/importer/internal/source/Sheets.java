package org.trasse.importer.internal.source;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.trasse.model.InputException;
import org.trasse.model.SpreadsheetText;

/**
 * Gives each sheet of an {@code .xlsx} workbook as the text of a CSV table, so that the same readers and checks apply to
 * both. Each row becomes the line of the same number, and typed cells are written as those readers expect them.
 */
final class Sheets {
    /** What stands for a formula that no spreadsheet has calculated, as in a workbook that a script wrote. */
    static final String NOT_CALCULATED = "#NOT CALCULATED";

    private static final int MOST_CHARACTERS = 64 << 20;
    private static final MathContext SPREADSHEET_DIGITS = new MathContext(15);
    private static final int GREATEST_EXPONENT = 30;
    private static final int DAY_S = 86_400;
    /** A spreadsheet counts days from 1900 or 1904. So few of them are a time, which may lie after midnight. */
    private static final int LONGEST_TIME_DAYS = 40;

    private static final int LAST_DAY = 2_958_465;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|[_*].|\\[(?![hms]+])[^\\]]*]|general");

    private Sheets() {}

    static List<SourceFile> of(Path file) throws IOException {
        List<SourceFile> sheets = new ArrayList<>();
        try (var workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, false))) {
            LocalDate dayZero = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
            int room = MOST_CHARACTERS;
            for (Sheet sheet : workbook.getSheets().toList()) {
                String text = text(sheet, dayZero, room, file);
                room -= text.length();
                if (!text.isBlank()) {
                    sheets.add(SourceFile.ofSheet(file, sheet.getName(), text));
                }
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library fails in many ways on a damaged workbook.
            throw new InputException(
                    file + ": it is no workbook that Trasse can read (" + e.getMessage()
                            + "). Open it in a spreadsheet, and save it as .xlsx again.",
                    e);
        }
        return sheets;
    }

    private static String text(Sheet sheet, LocalDate dayZero, int room, Path file) throws IOException {
        var text = new StringBuilder();
        int line = 1;
        try (var rows = sheet.openStream()) {
            for (var each = rows.iterator(); each.hasNext(); ) {
                var row = each.next();
                List<String> cells = row.stream()
                        .map(cell -> cell == null ? "" : text(cell, dayZero))
                        .toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    if ((long) text.length() + row.getRowNum() > room) {
                        throw new InputException(
                                file
                                        + ": its sheets have more than the limit of 64 million characters. Save the large ones as CSV.");
                    }
                    text.append("\n".repeat(Math.max(0, row.getRowNum() - line)))
                            .append(CSVFormat.DEFAULT.format(cells.toArray()));
                    line = row.getRowNum();
                }
            }
        }
        return text.toString();
    }

    private static String text(Cell cell, LocalDate dayZero) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            if (Math.abs(number.scale()) > GREATEST_EXPONENT) {
                return number.toString();
            }
            return isDateOrTime(cell) && number.signum() >= 0 && number.doubleValue() <= LAST_DAY
                    ? dateOrTime(number.doubleValue(), dayZero, format(cell).contains("h"))
                    : number.round(SPREADSHEET_DIGITS).stripTrailingZeros().toPlainString();
        }
        if (value == null) {
            return cell.getFormula() != null ? NOT_CALCULATED : Objects.requireNonNullElse(cell.getRawValue(), "");
        }
        return SpreadsheetText.guarded(value.toString().replaceAll("[\\p{Cntrl}]+", " "));
    }

    /** The standard reserves some numbers for formats of dates and times, and a workbook need not spell those out. */
    private static boolean isDateOrTime(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) || format(cell).matches("(?s).*[dhmsy].*");
    }

    private static String format(Cell cell) {
        return LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), "")
                        .toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    private static String dateOrTime(double days, LocalDate dayZero, boolean showsHours) {
        long seconds = Math.round(days * DAY_S);
        boolean dated = days > LONGEST_TIME_DAYS;
        long timeS = dated ? seconds % DAY_S : seconds;
        String time = String.format(Locale.ROOT, "%02d:%02d:%02d", timeS / 3600, timeS / 60 % 60, timeS % 60);
        return dated ? dayZero.plusDays(seconds / DAY_S) + (showsHours || timeS > 0 ? " " + time : "") : time;
    }
}
