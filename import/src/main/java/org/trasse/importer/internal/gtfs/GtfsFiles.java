package org.trasse.importer.internal.gtfs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trasse.importer.internal.source.CsvTable;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Row;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.tables.OwnTable;
import org.trasse.model.InputException;

/** The tables of one GTFS feed that Trasse reads. The standard fixes their names. */
public final class GtfsFiles {
    private static final Pattern NAME = Pattern.compile(
            "(agency|stops|routes|trips|stop_times|calendar|calendar_dates|frequencies|transfers)\\.(txt|csv|tsv)");
    private static final List<String> REQUIRED = List.of("stops", "routes", "trips", "stop_times");

    private final Map<String, SourceFile> byTable = new TreeMap<>();

    private GtfsFiles() {}

    /** The feed among some files, if there is one. */
    public static Optional<GtfsFiles> among(List<SourceFile> files) {
        if (files.stream().noneMatch(file -> file.name().matches("(trips|stop_times)\\.(txt|csv|tsv)|agency\\.txt"))) {
            return Optional.empty();
        }
        var feed = new GtfsFiles();
        for (SourceFile file : files) {
            Matcher name = NAME.matcher(file.name());
            // Trasse's own tables, which may be given with a feed, also have a stops.csv and a routes.csv.
            SourceFile other = name.matches()
                            && (file.name().endsWith(".txt")
                                    || OwnTable.of(file.streamed()).isEmpty())
                    ? feed.byTable.put(name.group(1), file.streamed())
                    : null;
            if (other != null) {
                throw file.error("it is there twice, also as " + other.path() + ". Import one GTFS feed at a time.");
            }
        }
        List<String> missing = new ArrayList<>(REQUIRED);
        missing.removeAll(feed.byTable.keySet());
        if (!feed.byTable.containsKey("calendar") && !feed.byTable.containsKey("calendar_dates")) {
            missing.add("calendar.txt or calendar_dates");
        }
        if (!missing.isEmpty()) {
            throw new InputException("The GTFS feed in " + feed.place() + " lacks " + String.join(".txt, ", missing)
                    + ".txt. Give the whole feed, as a zip archive or a folder.");
        }
        return Optional.of(feed);
    }

    public List<SourceFile> files() {
        return List.copyOf(byTable.values());
    }

    /** Whether a file belongs to the feed, be it one that Trasse does not read. */
    public boolean owns(SourceFile file) {
        boolean beside =
                Objects.equals(file.path().getParent(), files().get(0).path().getParent());
        return (beside && file.name().endsWith(".txt"))
                || files().stream().anyMatch(own -> own.path().equals(file.path()));
    }

    /** The folder or archive, for messages. */
    String place() {
        return String.valueOf(files().get(0).path().toAbsolutePath().getParent());
    }

    /** Streams the rows of a table, if the feed has it. Feeds often carry the optional ones as empty files. */
    void forEachRow(String table, List<String> required, Errors errors, Consumer<Row> reader) {
        SourceFile file = byTable.get(table);
        errors.check(() -> {
            if (file != null && (REQUIRED.contains(table) || file.firstCharacter() != 0)) {
                CsvTable.requiring(file, required).forEachRow(errors, reader);
            }
        });
    }
}
