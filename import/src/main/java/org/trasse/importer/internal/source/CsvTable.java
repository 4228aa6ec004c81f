package org.trasse.importer.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.CellAddress;
import org.trasse.model.InputException;
import org.trasse.model.Spelling;
import org.trasse.model.infrastructure.PlaceNames;

/**
 * A table in a text file, separated by commas, semicolons or tabs, perhaps with a title and empty rows. Its rows are
 * streamed.
 */
public final class CsvTable {
    /** The header is looked for in this many rows. */
    private static final int TOP_ROWS = 20;

    /** Without a limit, one stray quotation mark would make a cell of the rest of the file. */
    private static final int LONGEST_ROW = 1 << 20;

    private final SourceFile file;
    private final CSVFormat format;
    private final List<String> header;
    private final long headerLine;
    private final long rowsBeforeData;
    private final Map<String, Integer> columns = new HashMap<>();
    private final Map<String, Integer> indexByName = new HashMap<>();
    private boolean typed;

    private CsvTable(SourceFile file, CSVFormat format, List<String> header, long headerLine, long rowsBeforeData) {
        this.file = file;
        this.format = format;
        this.header = header;
        this.headerLine = headerLine;
        this.rowsBeforeData = rowsBeforeData;
        for (int i = 0; i < header.size(); i++) {
            columns.putIfAbsent(PlaceNames.key(header.get(i)), i);
        }
    }

    /** The tables that a file might be: one for each separator and each of its first rows as the header. */
    public static List<CsvTable> candidates(SourceFile file) {
        List<CsvTable> tables = new ArrayList<>();
        for (char separator : (file.isSheet() ? "," : ",;\t").toCharArray()) {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .get();
            try (var rows = new RowLimit(file.reader());
                    CSVParser parser = CSVParser.parse(rows, format)) {
                for (Iterator<CSVRecord> each = parser.iterator();
                        parser.getRecordNumber() < TOP_ROWS && each.hasNext(); ) {
                    CSVRecord row = each.next();
                    rows.nextRow();
                    if (row.size() > 1 || tables.isEmpty()) {
                        tables.add(new CsvTable(
                                file,
                                format,
                                row.stream().map(CsvTable::clean).toList(),
                                parser.getCurrentLineNumber(),
                                row.getRecordNumber()));
                    }
                }
            } catch (UncheckedIOException e) {
                // A wrong separator may well leave quotation marks unmatched.
                if (!(e.getCause() instanceof CSVException)) {
                    throw file.unreadable(requireNonNull(e.getCause()));
                }
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        return tables;
    }

    /** The table that has these columns, or an error that names those missing from the likeliest header. */
    public static CsvTable requiring(SourceFile file, List<String> required) {
        CsvTable best = candidates(file).stream()
                .max(Comparator.comparingLong(table -> table.count(required)))
                .orElseThrow(() ->
                        file.error("the file is empty. It needs the columns " + String.join(", ", required) + "."));
        best.require(required);
        return best;
    }

    /** Whether it has the column, whatever its case and punctuation. */
    public boolean has(String column) {
        return indexOf(column) >= 0;
    }

    /** How many of these columns it has. */
    public long count(List<String> names) {
        return names.stream().filter(this::has).count();
    }

    public List<String> header() {
        return header;
    }

    /** Whether people edit it in a spreadsheet, which may write 2 as 2.0. Other sources' ids are taken to the letter. */
    boolean isTyped() {
        return typed;
    }

    /** The same table, as one that people edit in a spreadsheet. */
    public CsvTable typed() {
        var table = new CsvTable(file, format, header, headerLine, rowsBeforeData);
        table.typed = true;
        return table;
    }

    public SourceFile file() {
        return file;
    }

    /** The same file as a table without a header, whose first row is the one taken for the header here. */
    public CsvTable headerless(List<String> names) {
        return new CsvTable(file, format, names, headerLine, rowsBeforeData - 1);
    }

    public void require(List<String> required) {
        var errors = new Errors();
        for (String column : required) {
            if (!has(column)) {
                errors.add(new InputException(
                        file.path() + ", line " + headerLine + ": the column " + column + " is missing."
                                + Spelling.nearest(column, header)
                                        .map(found -> " Is it '" + found + "'? Rename it.")
                                        .orElse(" Add it.")));
            }
        }
        errors.throwIfAny();
    }

    /**
     * Refuses a column that looks like a known one, or is there twice, since its cells would have no effect.
     *
     * @return a warning for each other unknown column
     */
    public List<String> expect(List<String> known) {
        var errors = new Errors();
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < header.size(); i++) {
            String name = header.get(i);
            String key = PlaceNames.key(name);
            Optional<String> meant = Spelling.nearest(name, known)
                    .or(() -> known.stream()
                            .filter(column -> !has(column)
                                    && (PlaceNames.key(column).startsWith(key)
                                            || key.startsWith(PlaceNames.key(column))))
                            .findFirst());
            if (key.isEmpty()) {
                continue;
            }
            if (known.stream().map(PlaceNames::key).anyMatch(key::equals)) {
                if (indexOf(name) != i) {
                    errors.add(error(headerLine, name, "the column is there twice. Remove one."));
                }
            } else if (meant.isPresent()) {
                errors.add(error(
                        headerLine,
                        name,
                        "unknown column. Did you mean '" + meant.get() + "'? Known columns: " + String.join(", ", known)
                                + "."));
            } else {
                warnings.add(file.path().getFileName() + ": the column '" + name
                        + "' is unknown and is passed over; known are " + String.join(", ", known));
            }
        }
        errors.throwIfAny();
        return warnings;
    }

    /** Gives each row that is not empty to the reader, and collects the errors it meets. */
    public void forEachRow(Errors errors, Consumer<Row> reader) {
        long line = headerLine;
        try (var rows = new RowLimit(file.reader());
                CSVParser parser = CSVParser.parse(rows, format)) {
            for (Iterator<CSVRecord> each = parser.iterator(); !errors.isFull() && each.hasNext(); ) {
                CSVRecord cells = each.next();
                rows.nextRow();
                line = parser.getCurrentLineNumber();
                int filled = cells.size();
                while (filled > 0 && clean(cells.get(filled - 1)).isEmpty()) {
                    filled--;
                }
                if (cells.getRecordNumber() > rowsBeforeData && filled > header.size()) {
                    errors.add(new InputException(
                            file.path() + ", line " + line + ": the row has more cells than the table has"
                                    + " columns. Put quotation marks around a value that contains the separator."));
                } else if (cells.getRecordNumber() > rowsBeforeData && filled > 0) {
                    var row = new Row(this, cells.values(), line);
                    errors.check(() -> reader.accept(row));
                }
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? new InputException(
                            file.path() + ", line " + (line + 1)
                                    + ": a quotation mark is never closed, or the row is longer"
                                    + " than the limit of a million characters. Correct it; if the file is cut off, download it again.",
                            e)
                    : file.unreadable(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    int indexOf(String column) {
        return indexByName.computeIfAbsent(column, name -> columns.getOrDefault(PlaceNames.key(name), -1));
    }

    public InputException error(long line, String column, String what) {
        String place = file.isSheet() && has(column)
                ? ", cell " + new CellAddress((int) line - 1, indexOf(column))
                : ", line " + line;
        return new InputException(file.path() + place + ", column " + column + ": " + what);
    }

    static String clean(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) > '~') {
                return withPlainSpaces(Normalizer.normalize(cell, Normalizer.Form.NFC))
                        .strip();
            }
        }
        return cell.strip();
    }

    /** A no-break space, of whatever width, is a space. */
    static String withPlainSpaces(String text) {
        return text.replace('\u00A0', ' ').replace('\u202F', ' ').replace('\u2007', ' ');
    }

    /** Fails once too much is read without a row having ended. */
    private static final class RowLimit extends FilterReader {
        private int count;

        RowLimit(Reader in) {
            super(in);
        }

        void nextRow() {
            count = 0;
        }

        @Override
        public int read(char[] characters, int offset, int length) throws IOException {
            if (count > LONGEST_ROW) {
                throw new CSVException("The row is too long");
            }
            int read = in.read(characters, offset, length);
            count += read;
            return read;
        }
    }
}
