package org.trasse.importer;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.trasse.db.Database;
import org.trasse.db.DatasetStore;
import org.trasse.importer.internal.Read;
import org.trasse.importer.internal.SourceFile;
import org.trasse.importer.internal.opendata.OpenDataReader;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.importer.internal.rollingstock.RollingStockReader;
import org.trasse.importer.internal.timetable.PlanReader;
import org.trasse.model.Fingerprint;
import org.trasse.model.ImportReport;
import org.trasse.model.Progress;
import org.trasse.model.rollingstock.TrainType;

/** Imports files into the database. Files that are there already are recognised by their hash and not read again. */
public final class Importer {
    /** Raise this when a reader makes something else of the same files, so that they are imported anew. */
    private static final int READER_VERSION = 1;

    private final DatasetStore store;
    private final Progress progress;

    /** A stored version, and whether this import made it. */
    public record Imported(DatasetStore.Dataset dataset, ImportReport report, boolean fresh) {}

    private interface Saver<T> {
        DatasetStore.Dataset save(DatasetStore.Source source, T content, ImportReport report);
    }

    public Importer(Database database, Progress progress) {
        store = database.datasets();
        this.progress = progress;
    }

    public Imported infrastructure(List<Path> paths) {
        return importFiles(
                DatasetStore.Kind.INFRASTRUCTURE,
                SourceFile.readAll(paths, Set.of("csv", "tsv", "txt")),
                OpenDataReader::read,
                store::save);
    }

    public Imported timetable(List<Path> paths) {
        return importFiles(
                DatasetStore.Kind.TIMETABLE, SourceFile.readAll(paths, Set.of("xml")), PlanReader::read, store::save);
    }

    public Imported rollingStock(List<Path> paths) {
        return importFiles(
                DatasetStore.Kind.ROLLING_STOCK,
                SourceFile.readAll(paths, Set.of("yaml", "yml", "json")),
                RollingStockReader::read,
                store::save);
    }

    /** Stores the built-in train types, so that a profile set can name them among its sources. */
    public DatasetStore.Dataset builtInTypes() {
        List<TrainType> types = BuiltInTypes.all();
        var fingerprint = new Fingerprint();
        types.forEach(type -> type.addTo(fingerprint));
        var source = new DatasetStore.Source(fingerprint.hex(), List.of());
        return store.reuse(DatasetStore.Kind.ROLLING_STOCK, source.hash())
                .orElseGet(() ->
                        store.save(source, types, new ImportReport(Map.of("trainTypes", types.size()), List.of())));
    }

    private <T> Imported importFiles(
            DatasetStore.Kind kind,
            List<SourceFile> files,
            Function<List<SourceFile>, Read<T>> reader,
            Saver<T> saver) {
        var fingerprint = new Fingerprint().add("reader " + READER_VERSION);
        files.stream().map(SourceFile::hash).sorted().distinct().forEach(fingerprint::add);
        var source = new DatasetStore.Source(
                fingerprint.hex(),
                files.stream()
                        .map(file -> String.valueOf(file.path().getFileName()))
                        .toList());
        Optional<DatasetStore.Dataset> known = store.reuse(kind, source.hash());
        if (known.isPresent()) {
            return new Imported(known.get(), store.report(known.get()), false);
        }
        try (Progress.Task task = progress.begin(
                "Importing " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' '), 2)) {
            Read<T> read = reader.apply(files);
            task.advance();
            DatasetStore.Dataset dataset = saver.save(source, read.content(), read.report());
            task.advance();
            return new Imported(dataset, read.report(), true);
        }
    }
}
