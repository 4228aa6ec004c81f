package org.trasse.importer.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;
import org.trasse.model.infrastructure.PlaceNames;

/** A table in a text file, separated by commas, semicolons or tabs, perhaps with a title and empty rows. */
public final class CsvTable {
    /** The header is looked for in this many rows. */
    private static final int TOP_ROWS = 20;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d+)?");

    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?\\d+([.,]0{1,2})?");

    private final SourceFile file;
    private final CSVFormat format;
    private final Map<String, Integer> columns;
    private final Map<String, Integer> indexByName = new HashMap<>();
    private final long rowsBeforeData;
    private final int width;

    private CsvTable(SourceFile file, CSVFormat format, List<String> header, long rowsBeforeData) {
        this.file = file;
        this.format = format;
        this.rowsBeforeData = rowsBeforeData;
        width = header.size();
        columns = new HashMap<>();
        for (int i = 0; i < header.size(); i++) {
            columns.putIfAbsent(PlaceNames.key(header.get(i)), i);
        }
    }

    /** The table under a header that has all these columns, whatever their order, case and punctuation. */
    public static Optional<CsvTable> withColumns(SourceFile file, List<String> required) {
        List<String> keys = required.stream().map(PlaceNames::key).toList();
        return find(file, row -> row.stream().map(PlaceNames::key).toList().containsAll(keys), null);
    }

    /** The table without a header that begins with a row of a certain form. */
    public static Optional<CsvTable> headerless(
            SourceFile file, List<String> columns, Predicate<List<String>> firstRow) {
        return find(file, firstRow, columns);
    }

    private static Optional<CsvTable> find(
            SourceFile file, Predicate<List<String>> test, @Nullable List<String> names) {
        return Stream.of(',', ';', '\t')
                .flatMap(separator -> find(file, separator, test, names).stream())
                .findFirst();
    }

    private static Optional<CsvTable> find(
            SourceFile file, char separator, Predicate<List<String>> test, @Nullable List<String> names) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setTrim(true)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(file.text(), format)) {
            return parser.stream()
                    .limit(TOP_ROWS)
                    .filter(row -> test.test(row.toList()))
                    .findFirst()
                    .map(row -> new CsvTable(
                            file,
                            format,
                            names == null ? row.toList() : names,
                            row.getRecordNumber() - (names == null ? 0 : 1)));
        } catch (IOException | UncheckedIOException wrongSeparator) {
            return Optional.empty();
        }
    }

    /** Gives each row that is not empty to the reader, and collects the errors it meets. */
    public void forEachRow(Errors errors, Consumer<Row> reader) {
        try (CSVParser parser = CSVParser.parse(file.text(), format)) {
            for (CSVRecord cells : parser) {
                if (cells.getRecordNumber() > rowsBeforeData && cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    var row = new Row(cells, parser.getCurrentLineNumber());
                    errors.check(() -> {
                        if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                            throw new InputException(file.path() + ", line " + row.line
                                    + ": the row has more cells than the table has columns."
                                    + " Put quotation marks around a value that contains the separator.");
                        }
                        reader.accept(row);
                    });
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw file.error("a quotation mark is never closed "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                    + ". The file may be cut off; download it again.");
        }
    }

    /** One row. Its getters fail with file, line and column. */
    public final class Row {
        private final CSVRecord cells;
        private final long line;

        private Row(CSVRecord cells, long line) {
            this.cells = cells;
            this.line = line;
        }

        /** Empty where the cell or the column is missing. */
        public String optionalText(String column) {
            int index = indexByName.computeIfAbsent(column, name -> columns.getOrDefault(PlaceNames.key(name), -1));
            return index < 0 || index >= cells.size()
                    ? ""
                    : cells.get(index).replace('\u00A0', ' ').strip();
        }

        public String text(String column) {
            String text = optionalText(column);
            if (text.isEmpty()) {
                throw error(column, "the cell is empty. Fill it in, or remove the row.");
            }
            return text;
        }

        /** With a decimal point or a decimal comma. */
        public double number(String column, double least, double greatest) {
            String text = text(column);
            double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
            if (!(number >= least && number <= greatest)) {
                throw error(
                        column,
                        "'" + text + "' is not a number from " + (long) least + " to " + (long) greatest
                                + ". Write it without a unit or thousands separators.");
            }
            return number;
        }

        public int integer(String column, int least, int greatest) {
            double number = number(column, least, greatest);
            if (!WHOLE_NUMBER.matcher(text(column)).matches()) {
                throw error(
                        column, "'" + text(column) + "' is not a whole number. Write it in full, without separators.");
            }
            return (int) number;
        }

        public InputException error(String column, String what) {
            return new InputException(file.path() + ", line " + line + ", column " + column + ": " + what);
        }
    }
}
