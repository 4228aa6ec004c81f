package org.trasse.importer.internal.tables;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.CsvTable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Row;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.model.Spelling;

/** Trasse's own tables, as docs/tables.md describes them. They are told apart by their columns. */
public enum OwnTable {
    POINTS("point", "name kind latitude longitude"),
    LINES("line name", ""),
    LINE_POINTS("line point position_m", "side latitude longitude mended"),
    SECTIONS("line from_m to_m", "speed_kmh speed_source tracks electrification traffic gradient_permille"),
    SIGNALS("line position_m", "direction derived"),
    TRACKS("point track", "order platform_m length_m derived"),
    ROUTES("point line towards track", "direction speed_kmh crossings"),
    STOPS("eva name points", "ifopt latitude longitude"),
    TRAINS("train category", "number line traffic train_type coupled_with continues_as date time_zone"),
    CALLS("train stop", "order arrival departure track passes");

    /** Any table may have this column, which is not read. */
    static final String NOTE = "note";

    private final String required;
    private final String optional;

    /** A file, and the table that it is. */
    public record Sheet(OwnTable kind, CsvTable table) {}

    OwnTable(String required, String optional) {
        this.required = required;
        this.optional = optional;
    }

    /** The table whose columns make up most of a file's header, even if one is mistyped. */
    public static Optional<Sheet> of(SourceFile file) {
        return CsvTable.candidates(file).stream()
                .flatMap(table -> Stream.of(values()).map(kind -> new Sheet(kind, table.typed())))
                .filter(sheet -> {
                    long cells = sheet.table().header().stream()
                            .filter(cell -> !cell.isEmpty())
                            .count();
                    long known = sheet.table().count(sheet.kind().columns());
                    return known >= 2 && 2 * known >= cells;
                })
                .max(Comparator.comparingLong(sheet -> sheet.kind().likeness(sheet.table())));
    }

    public boolean isTimetable() {
        return this == TRAINS || this == CALLS;
    }

    List<String> columns() {
        return List.of((required + " " + optional + " " + NOTE).split(" +", -1));
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".csv";
    }

    /** Reads the rows of those sheets that are this table. */
    void forEachRow(List<Sheet> sheets, Errors errors, Consumer<Row> reader) {
        for (Sheet sheet : sheets) {
            if (sheet.kind() == this) {
                errors.check(() -> sheet.table().forEachRow(errors, reader));
            }
        }
    }

    /** Returns warnings, or fails with all that is wrong in the headers. Rows under a wrong one would only add noise. */
    static List<String> checkHeaders(List<Sheet> sheets) {
        List<String> warnings = new ArrayList<>();
        var errors = new Errors();
        sheets.forEach(sheet -> errors.check(() -> {
            warnings.addAll(sheet.table().expect(sheet.kind().columns()));
            sheet.table().require(sheet.kind().required());
        }));
        errors.throwIfAny();
        return warnings;
    }

    private List<String> required() {
        return List.of(required.split(" ", -1));
    }

    private long likeness(CsvTable table) {
        long mistyped = table.header().stream()
                .filter(cell -> Spelling.nearest(cell, columns()).isPresent())
                .count();
        return 2 * (table.count(columns()) + mistyped) - (required().size() - table.count(required()));
    }
}
