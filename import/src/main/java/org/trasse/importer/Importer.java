package org.trasse.importer;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.Database;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.importer.feeds.Answer;
import org.trasse.importer.internal.gtfs.GtfsFiles;
import org.trasse.importer.internal.gtfs.GtfsReader;
import org.trasse.importer.internal.opendata.OpenData;
import org.trasse.importer.internal.opendata.OpenDataReader;
import org.trasse.importer.internal.rollingstock.BuiltInTypes;
import org.trasse.importer.internal.rollingstock.RollingStockReader;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Read;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.SourceFiles;
import org.trasse.importer.internal.tables.NetworkReader;
import org.trasse.importer.internal.tables.OwnTable;
import org.trasse.importer.internal.tables.TrainsReader;
import org.trasse.importer.internal.timetablesapi.PlanReader;
import org.trasse.importer.internal.trassenfinder.TrassenfinderReader;
import org.trasse.model.Fingerprint;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.Progress;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Timetable;

/**
 * Imports files into the database. Files that are there already are recognised by their hash and not read again.
 * Trasse's own tables, given together with files of another format, are stored as a version that overrides those, and so is
 * surveyed track.
 */
public final class Importer {
    /** Raise this when a reader makes something else of the same files, so that they are imported anew. */
    private static final int READER_VERSION = 4;

    private final DatasetStore store;
    private final Progress progress;

    /** A stored version, and whether this import made it. */
    public record Imported(DatasetStore.Dataset dataset, ImportReport report, boolean fresh) {}

    private interface Saver<T> {
        DatasetStore.Dataset save(DatasetStore.Source source, T content, ImportReport report);
    }

    /** Some files, sorted into the own tables of one subject and the files of other formats. */
    private record Sorted(List<OwnTable.Sheet> sheets, List<SourceFile> others) {
        List<SourceFile> ownFiles() {
            return sheets.stream().map(sheet -> sheet.table().file()).toList();
        }
    }

    public Importer(Database database, Progress progress) {
        store = database.datasets();
        this.progress = progress;
    }

    public Imported infrastructure(List<Path> paths) {
        List<SourceFile> all = SourceFiles.under(paths, Set.of("csv", "tsv", "txt", "json", "pbf", "osm"));
        var track = new TrackFiles(all);
        if (track.files().isEmpty()) {
            return lines(all, paths.get(0), false);
        }
        Imported base = track.others().isEmpty() ? null : lines(track.others(), paths.get(0), true);
        return importFiles(DatasetKind.INFRASTRUCTURE, track.files(), base, track::read, store::save);
    }

    /** Imports a network of lines and operating points. */
    private Imported lines(List<SourceFile> all, Path first, boolean besideTrack) {
        Sorted files = sort(all, false);
        List<SourceFile> topologies = files.others().stream()
                .filter(file -> isJson(file) && (file.named() || TrassenfinderReader.recognises(file)))
                .toList();
        List<SourceFile> tables =
                files.others().stream().filter(file -> !isJson(file)).toList();
        if (topologies.size() > 1) {
            throw topologies
                    .get(1)
                    .error("it is a second Trassenfinder network, beside "
                            + topologies.get(0).path() + ". Give one.");
        }
        boolean openData = tables.stream().anyMatch(file -> file.named() || OpenDataReader.recognises(file))
                || (topologies.isEmpty() && files.sheets().isEmpty());
        if (tables.isEmpty() && topologies.isEmpty() && files.sheets().isEmpty()) {
            throw new InputException("There is no infrastructure in " + first + ". docs/files.md lists the formats.");
        }
        Imported base = !openData && topologies.isEmpty()
                ? null
                : importFiles(
                        DatasetKind.INFRASTRUCTURE,
                        Stream.concat(topologies.stream(), tables.stream()).toList(),
                        null,
                        () -> {
                            OpenData open = openData ? OpenDataReader.read(tables) : OpenData.NONE;
                            return topologies.isEmpty()
                                    ? open.read()
                                    : TrassenfinderReader.read(topologies.get(0), open);
                        },
                        store::save);
        return files.sheets().isEmpty()
                ? requireNonNull(base)
                : importFiles(
                        DatasetKind.INFRASTRUCTURE,
                        files.ownFiles(),
                        base,
                        () -> passingOver(
                                openData ? List.of() : tables,
                                "infrastructure",
                                NetworkReader.read(
                                        files.sheets(),
                                        base == null ? Infrastructure.EMPTY : store.infrastructure(base.dataset()),
                                        besideTrack)),
                        store::save);
    }

    public Imported timetable(List<Path> paths) {
        List<SourceFile> all = SourceFiles.under(paths, Set.of("xml", "txt", "csv", "tsv"));
        Optional<GtfsFiles> feed = GtfsFiles.among(all);
        // A feed has further tables, some very large, that say nothing of trains.
        Sorted files = sort(
                all.stream()
                        .filter(file -> feed.isEmpty() || !feed.get().owns(file))
                        .toList(),
                true);
        List<SourceFile> plans = files.others().stream()
                .filter(file -> file.named() || file.name().endsWith(".xml"))
                .toList();
        if (feed.isPresent() && !plans.isEmpty()) {
            throw plans.get(0)
                    .error("it is not part of the GTFS feed, nor one of Trasse's own tables. Import it by itself.");
        }
        Imported base = null;
        if (feed.isPresent()) {
            base = importFiles(
                    DatasetKind.TIMETABLE, feed.get().files(), null, () -> GtfsReader.read(feed.get()), store::save);
        } else if (!plans.isEmpty()) {
            base = importFiles(DatasetKind.TIMETABLE, plans, null, () -> PlanReader.read(plans), store::save);
        } else if (files.sheets().isEmpty()) {
            throw new InputException(
                    "There is no timetable in " + paths.get(0)
                            + ": no GTFS feed, no plan file of the DB Timetables API, and none of Trasse's own tables. docs/files.md describes them.");
        }
        ZoneId zone = base == null ? null : store.zone(base.dataset());
        return files.sheets().isEmpty()
                ? requireNonNull(base)
                : importFiles(
                        DatasetKind.TIMETABLE,
                        files.ownFiles(),
                        base,
                        () -> passingOver(
                                files.others().stream()
                                        .filter(SourceFile::isSheet)
                                        .toList(),
                                "timetable",
                                TrainsReader.read(files.sheets(), zone)),
                        store::save);
    }

    /**
     * Imports plan files that have been fetched.
     *
     * @param listed false for those of a live service, which no other command is to take for the latest timetable
     */
    public Imported plans(List<Answer> answers, boolean listed) {
        if (answers.isEmpty()) {
            throw new InputException(
                    "There is no plan file for that time. The API has them only for the hours around the present; check the time and the stations.");
        }
        List<SourceFile> files = answers.stream().map(Answer::source).toList();
        // The further file gives them a hash of their own, so that they are never mistaken for a listed import.
        Saver<Timetable> unlisted = (source, content, report) ->
                store.save(new DatasetStore.Source(source.hash(), List.of(), null), content, report);
        return importFiles(
                DatasetKind.TIMETABLE,
                listed
                        ? files
                        : Stream.concat(files.stream(), Stream.of(SourceFile.ofText("live", "live")))
                                .toList(),
                null,
                () -> PlanReader.read(files),
                listed ? store::save : unlisted);
    }

    public Imported rollingStock(List<Path> paths) {
        List<SourceFile> files = SourceFiles.under(paths, Set.of("yaml", "yml", "json"));
        return importFiles(DatasetKind.ROLLING_STOCK, files, null, () -> RollingStockReader.read(files), store::save);
    }

    /** Stores the built-in train types, so that a profile set can name them among its sources. */
    public DatasetStore.Dataset builtInTypes() {
        List<TrainType> types = BuiltInTypes.all();
        var fingerprint = new Fingerprint();
        types.forEach(type -> type.addTo(fingerprint));
        var source = new DatasetStore.Source(fingerprint.hex(), List.of(), null);
        return store.reuse(DatasetKind.ROLLING_STOCK, source.hash())
                .orElseGet(() ->
                        store.save(source, types, new ImportReport(Map.of("trainTypes", types.size()), List.of())));
    }

    /** Own tables of the other subject may lie in the same folder, and are left alone. */
    private static Sorted sort(List<SourceFile> files, boolean timetable) {
        var sorted = new Sorted(new ArrayList<>(), new ArrayList<>());
        var errors = new Errors();
        files.forEach(file -> errors.check(() -> {
            if (file.named() && file.firstCharacter() == 0) {
                throw file.error("the file is empty. Fill it, or leave it out.");
            }
            Optional<OwnTable.Sheet> sheet =
                    isJson(file) || file.firstCharacter() == '<' ? Optional.empty() : OwnTable.of(file);
            if (sheet.isEmpty()) {
                sorted.others().add(file);
            } else if (sheet.get().kind().isTimetable() == timetable) {
                sorted.sheets().add(sheet.get());
            } else if (file.named()) {
                throw file.error(
                        "it is a table of " + (timetable ? "infrastructure" : "a timetable") + ". Import it as that.");
            }
        }));
        errors.throwIfAny();
        return sorted;
    }

    private static boolean isJson(SourceFile file) {
        return file.name().endsWith(".json") || file.firstCharacter() == '{';
    }

    private static <T> Read<T> passingOver(List<SourceFile> files, String subject, Read<T> read) {
        Stream<String> passed = files.stream().map(file -> file.passedOver(subject));
        return new Read<>(
                read.content(),
                new ImportReport(
                        read.report().counts(),
                        Stream.concat(passed, read.report().warnings().stream()).toList(),
                        read.report().leftOut()));
    }

    /** @param base the version that the files override, if any */
    private <T> Imported importFiles(
            DatasetKind kind,
            List<SourceFile> files,
            @Nullable Imported base,
            Supplier<Read<T>> reader,
            Saver<T> saver) {
        var fingerprint = new Fingerprint()
                .add("reader " + READER_VERSION)
                .add(base == null ? "" : base.dataset().hash());
        files.stream().map(SourceFile::hash).sorted().distinct().forEach(fingerprint::add);
        var source = new DatasetStore.Source(
                fingerprint.hex(),
                files.stream()
                        .map(file -> String.valueOf(file.path().getFileName()))
                        .toList(),
                base == null ? null : base.dataset());
        Optional<DatasetStore.Dataset> known = store.reuse(kind, source.hash());
        if (known.isPresent()) {
            return new Imported(known.get(), store.report(known.get()), false);
        }
        try (Progress.Task task = progress.begin("Importing " + kind, 2)) {
            Read<T> read = reader.get();
            task.advance();
            DatasetStore.Dataset dataset = saver.save(source, read.content(), read.report());
            task.advance();
            Stream<String> ofBase = base != null && base.fresh() ? base.report().warnings().stream() : Stream.empty();
            return new Imported(
                    dataset,
                    new ImportReport(
                            read.report().counts(),
                            Stream.concat(read.report().warnings().stream(), ofBase)
                                    .toList(),
                            read.report().leftOut()),
                    true);
        }
    }
}
