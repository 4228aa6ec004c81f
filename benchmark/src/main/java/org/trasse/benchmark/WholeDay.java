package org.trasse.benchmark;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.trasse.postgres.Folders;

/** A whole day of Nuremberg, on which the trains of its three real hours run again every three hours. */
final class WholeDay {
    private static final int COPIES = 8;
    private static final int HOURS = 3;

    private WholeDay() {}

    /** Writes the three hours into a folder, as Trasse's own tables. */
    static void export(Processes processes, Path folder) {
        try {
            Folders.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        processes.command("export", "area", "nuremberg", "--out", folder);
    }

    /** Makes a day of them, and returns its area file. */
    static Path extend(Path folder) {
        try {
            repeat(folder.resolve("timetable/trains.csv"));
            repeat(folder.resolve("timetable/calls.csv"));
            Path file = folder.resolve("area.yaml");
            return Files.writeString(file, Files.readString(file).replace("2024-05-14 10:00", "2024-05-15 07:00"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes a table's trains again for every further three hours, under new numbers. */
    private static void repeat(Path table) throws IOException {
        List<CSVRecord> rows;
        List<String> columns;
        try (CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(table).replace("\uFEFF", "")))) {
            columns = parser.getHeaderNames();
            rows = parser.getRecords();
        }
        try (CSVPrinter out = CSVFormat.DEFAULT.print(table, StandardCharsets.UTF_8)) {
            out.printRecord(columns);
            for (int copy = 0; copy < COPIES; copy++) {
                for (CSVRecord row : rows) {
                    for (String column : columns) {
                        out.print(cell(column, row.get(column), copy));
                    }
                    out.println();
                }
            }
        }
    }

    private static String cell(String column, String text, int copy) {
        if (text.isEmpty() || copy == 0) {
            return text;
        }
        return switch (column) {
            case "train", "number", "coupled_with", "continues_as" -> text.replaceAll("\\d+", copy + "0$0");
            case "arrival", "departure" ->
                LocalDateTime.parse(text.replace(' ', 'T'))
                        .plusHours((long) HOURS * copy)
                        .toString()
                        .replace('T', ' ');
            default -> text;
        };
    }
}
