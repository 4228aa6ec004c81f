package org.trasse.db.datasets;

import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.DATASET_COUNT;
import static org.trasse.db.schema.Tables.DATASET_WARNING;
import static org.trasse.db.schema.Tables.SERVICE;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.jdbc.Pins;
import org.trasse.db.schema.tables.records.DatasetRecord;
import org.trasse.model.ImportReport;
import org.trasse.model.InputException;
import org.trasse.model.history.DatasetKind;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Feed;
import org.trasse.model.timetable.Published;
import org.trasse.model.timetable.PublishedStop;
import org.trasse.model.timetable.Service;
import org.trasse.model.timetable.ServiceDays;
import org.trasse.model.timetable.Timetable;

/** Imported versions of infrastructure, timetables and rolling stock. Each is saved whole or not at all. */
public final class DatasetStore {
    /** A vehicle that stands between two trips of a feed is seen for this long before and after a window. */
    private static final Duration LONGEST_TURNAROUND = Duration.ofHours(3);

    private final DSLContext sql;
    private final Pins pins;

    /** Versions never change, and one command often needs a network twice: to check its overrides, and to use it. */
    private final Map<Integer, SoftReference<Infrastructure>> networks = new ConcurrentHashMap<>();

    /** A stored version. */
    public record Dataset(int id, String hash) {}

    /**
     * The files that an import reads, and the hash of their contents.
     *
     * @param base the version that they override
     */
    public record Source(
            String hash, List<String> files, @Nullable Dataset base) {}

    public DatasetStore(DSLContext sql, Pins pins) {
        this.sql = sql;
        this.pins = pins;
    }

    /** The version with this hash, which thereby becomes the latest. */
    public Optional<Dataset> reuse(DatasetKind kind, String hash) {
        return sql.update(DATASET)
                .set(DATASET.IMPORTED_AT, DSL.field("clock_timestamp()", OffsetDateTime.class))
                .where(DATASET.KIND.eq(Columns.text(kind)), DATASET.HASH.eq(hash))
                .returning(DATASET.DATASET_ID)
                .fetchOptional(row -> new Dataset(row.getDatasetId(), hash))
                .filter(dataset -> pins.dataset(dataset.id()));
    }

    /** The versions of a kind that were imported from files, the latest last. */
    public List<Dataset> fromFiles(DatasetKind kind) {
        return sql.selectFrom(DATASET)
                .where(
                        DATASET.KIND.eq(Columns.text(kind)),
                        DSL.cardinality(DATASET.FILES).gt(0))
                .orderBy(DATASET.IMPORTED_AT)
                .fetch(row -> new Dataset(row.getDatasetId(), row.getHash()));
    }

    /** The version of a kind that was last imported from files. */
    public Optional<Dataset> latest(DatasetKind kind) {
        List<Dataset> all = fromFiles(kind);
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of(all.get(all.size() - 1))
                        .filter(dataset -> pins.dataset(dataset.id()))
                        .or(() -> latest(kind));
    }

    public ImportReport report(Dataset dataset) {
        var warnings = sql.fetch(DATASET_WARNING, DATASET_WARNING.DATASET_ID.eq(dataset.id()))
                .sortAsc(DATASET_WARNING.SEQ);
        return new ImportReport(
                sql.selectFrom(DATASET_COUNT)
                        .where(DATASET_COUNT.DATASET_ID.eq(dataset.id()))
                        .orderBy(DATASET_COUNT.SEQ)
                        .fetchMap(DATASET_COUNT.WHAT, DATASET_COUNT.AMOUNT),
                warnings.getValues(DATASET_WARNING.MESSAGE),
                warnings.stream()
                        .filter(row -> row.getStopNames() != null)
                        .map(row -> new ImportReport.LeftOut(
                                row.getMessage(),
                                List.of(row.getStopNames()),
                                row.getCalendarNo() == null
                                        ? OptionalInt.empty()
                                        : OptionalInt.of(row.getCalendarNo())))
                        .toList());
    }

    /** The trains that the import of a timetable, or of the one it overrides, could not use, and that may run in a window. */
    public List<ImportReport.LeftOut> leftOut(Dataset timetable, LocalDateTime from, LocalDateTime to) {
        List<ImportReport.LeftOut> all = Stream.concat(base(timetable).stream(), Stream.of(timetable))
                .flatMap(each -> report(each).leftOut().stream())
                .toList();
        List<ServiceDays> calendars = all.isEmpty()
                ? List.of()
                : FeedTables.calendars(sql, base(timetable).orElse(timetable).id());
        return all.stream()
                .filter(train -> train.calendar().isEmpty()
                        || from.toLocalDate()
                                .minusDays(1)
                                .datesUntil(to.toLocalDate().plusDays(1))
                                .anyMatch(calendars.get(train.calendar().getAsInt())::include))
                .toList();
    }

    public Dataset save(Source source, Infrastructure infrastructure, ImportReport report) {
        return save(
                DatasetKind.INFRASTRUCTURE,
                source,
                report,
                (transaction, id) -> InfrastructureTables.save(transaction, id, infrastructure));
    }

    public Dataset save(Source source, Timetable timetable, ImportReport report) {
        return save(DatasetKind.TIMETABLE, source, report, (transaction, id) -> {
            saveZone(transaction, id, timetable.zone());
            TimetableTables.save(transaction, id, timetable.services());
        });
    }

    public Dataset save(Source source, Feed feed, ImportReport report) {
        return save(DatasetKind.TIMETABLE, source, report, (transaction, id) -> {
            saveZone(transaction, id, feed.zone());
            FeedTables.save(transaction, id, feed);
        });
    }

    public Dataset save(Source source, List<TrainType> types, ImportReport report) {
        return save(
                DatasetKind.ROLLING_STOCK,
                source,
                report,
                (transaction, id) -> RollingStockTables.save(transaction, id, types));
    }

    /** The whole network, with its overrides if it has any. */
    public Infrastructure infrastructure(Dataset dataset) {
        Infrastructure own = Optional.ofNullable(networks.get(dataset.id()))
                .map(SoftReference::get)
                .orElseGet(() -> InfrastructureTables.load(sql, dataset.id()));
        networks.put(dataset.id(), new SoftReference<>(own));
        return base(dataset).map(base -> infrastructure(base).overriddenBy(own)).orElse(own);
    }

    /** The zone whose clocks a timetable follows. */
    public ZoneId zone(Dataset timetable) {
        return ZoneId.of(header(timetable).getTimeZone());
    }

    /** At least the trains that are under way within a window, with their overrides. Of a feed, only those near it. */
    public Timetable timetable(Dataset dataset, LocalDateTime from, LocalDateTime to) {
        return published(dataset, from, to).timetable();
    }

    /** The same with the part of the feed that it is from. */
    public Published published(Dataset dataset, LocalDateTime from, LocalDateTime to) {
        ZoneId zone = zone(dataset);
        Optional<Dataset> base = base(dataset);
        int published = base.orElse(dataset).id();
        var own = new Timetable(zone, TimetableTables.load(sql, dataset.id()));
        if (!FeedTables.has(sql, published)) {
            return new Published(
                    base.map(plans -> timetable(plans, from, to).overriddenBy(own))
                            .orElse(own),
                    Optional.empty());
        }
        Instant start = from.atZone(zone).toInstant();
        Instant end = to.atZone(zone).toInstant();
        Feed feed =
                FeedTables.load(sql, published, zone, start.minus(LONGEST_TURNAROUND), end.plus(LONGEST_TURNAROUND));
        Timetable timetable = feed.between(start.minus(LONGEST_TURNAROUND), end.plus(LONGEST_TURNAROUND))
                .overriddenBy(own);
        if (timetable.services().isEmpty()) {
            throw new InputException("No train of the GTFS feed runs between " + from + " and " + to
                    + ". Its calendars run " + feed.period() + "; change the area's window.");
        }
        return new Published(timetable, Optional.of(feed));
    }

    /** The first of the days on which a feed has about the most trips. A timetable that is no feed has none. */
    public Optional<LocalDate> busiestDay(Dataset timetable) {
        return FeedTables.busiestDay(sql, base(timetable).orElse(timetable).id());
    }

    /** The ids of the types that a timetable gives its trains. */
    public List<String> trainTypesNamedBy(Dataset timetable) {
        return sql.selectDistinct(SERVICE.TRAIN_TYPE)
                .from(SERVICE)
                .where(SERVICE.DATASET_ID.eq(timetable.id()), SERVICE.TRAIN_TYPE.isNotNull())
                .fetch(SERVICE.TRAIN_TYPE);
    }

    /** Every stop of a timetable, whenever trains call there. */
    public List<PublishedStop> stops(Dataset timetable) {
        return Stream.of(
                        base(timetable).stream().flatMap(base -> stops(base).stream()),
                        FeedTables.stops(sql, timetable.id()).stream().map(Feed.Stop::station),
                        TimetableTables.load(sql, timetable.id()).stream()
                                .flatMap(service -> service.calls().stream())
                                .map(Service.Call::stop))
                .flatMap(stops -> stops)
                .distinct()
                .toList();
    }

    public List<TrainType> trainTypes(Dataset dataset) {
        return RollingStockTables.load(sql, dataset.id());
    }

    private DatasetRecord header(Dataset dataset) {
        return sql.fetchSingle(DATASET, DATASET.DATASET_ID.eq(dataset.id()));
    }

    private Optional<Dataset> base(Dataset dataset) {
        return Optional.ofNullable(header(dataset).getBaseDatasetId())
                .map(id -> new Dataset(
                        id, sql.fetchSingle(DATASET, DATASET.DATASET_ID.eq(id)).getHash()));
    }

    private static void saveZone(DSLContext transaction, int id, ZoneId zone) {
        transaction
                .update(DATASET)
                .set(DATASET.TIME_ZONE, zone.getId())
                .where(DATASET.DATASET_ID.eq(id))
                .execute();
    }

    private Dataset save(
            DatasetKind kind, Source source, ImportReport report, BiConsumer<DSLContext, Integer> contents) {
        sql.transaction(configuration -> {
            DSLContext transaction = configuration.dsl();
            // If another command is saving the same files, this waits for it and then has nothing to do.
            transaction
                    .insertInto(DATASET, DATASET.KIND, DATASET.HASH, DATASET.FILES, DATASET.BASE_DATASET_ID)
                    .values(
                            Columns.text(kind),
                            source.hash(),
                            source.files().toArray(String[]::new),
                            Optional.ofNullable(source.base()).map(Dataset::id).orElse(null))
                    .onConflictDoNothing()
                    .returning(DATASET.DATASET_ID)
                    .fetchOptional(DATASET.DATASET_ID)
                    .ifPresent(id -> {
                        pins.dataset(id);
                        contents.accept(transaction, id);
                        Copy.each(
                                transaction,
                                DATASET_COUNT,
                                List.copyOf(report.counts().entrySet()),
                                (copy, count, seq) -> {
                                    copy.row(id, seq, count.getKey(), count.getValue());
                                });
                        Copy.each(transaction, DATASET_WARNING, report.warnings(), (copy, warning, seq) -> {
                            Optional<ImportReport.LeftOut> train = report.leftOut().stream()
                                    .filter(each -> each.sentence().equals(warning))
                                    .findFirst();
                            copy.row(
                                    id,
                                    seq,
                                    warning,
                                    train.map(ImportReport.LeftOut::stops).orElse(null),
                                    train.flatMap(each -> each.calendar().stream()
                                                    .boxed()
                                                    .findFirst())
                                            .orElse(null));
                        });
                    });
        });
        return reuse(kind, source.hash()).orElseThrow();
    }
}
