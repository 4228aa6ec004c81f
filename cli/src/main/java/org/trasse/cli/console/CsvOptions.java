package org.trasse.cli.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.OutputFile;
import org.trasse.model.SpreadsheetText;
import picocli.CommandLine.Option;

/** Where a table goes, and how it is written as CSV. */
public final class CsvOptions {
    @Option(
            names = "--out",
            order = 40,
            paramLabel = "FILE",
            description = "Write to a file. CSV then gets the mark by which spreadsheets know UTF-8.")
    private @Nullable Path out;

    @Option(
            names = "--semicolon",
            order = 41,
            description = "CSV with semicolons and decimal commas, as German spreadsheets expect.")
    private boolean semicolon;

    /** Writes rows. Text is never taken for a formula. */
    public interface Rows {
        void row(List<String> cells, IntPredicate isNumber);
    }

    /** Fails now if the file cannot be made. */
    public void check() {
        Optional.ofNullable(out).ifPresent(OutputFile::new);
    }

    public boolean isGiven() {
        return out != null || semicolon;
    }

    public void write(Console console, String text) {
        if (out == null) {
            console.print(text);
        } else {
            new OutputFile(out).write(text + "\n");
            console.note("Wrote " + out);
        }
    }

    public void write(Console console, Consumer<Rows> table) {
        if (out == null) {
            table.accept(rowsTo(console.out()));
            return;
        }
        new OutputFile(out).write(file -> {
            file.print(SpreadsheetText.BYTE_ORDER_MARK);
            table.accept(rowsTo(file));
        });
        console.note("Wrote " + out);
    }

    private Rows rowsTo(PrintWriter target) {
        return (cells, isNumber) -> target.print(Csv.line(
                IntStream.range(0, cells.size())
                        .mapToObj(i -> !isNumber.test(i)
                                ? SpreadsheetText.guarded(cells.get(i))
                                : semicolon ? cells.get(i).replace('.', ',') : cells.get(i))
                        .toList(),
                semicolon));
    }
}
