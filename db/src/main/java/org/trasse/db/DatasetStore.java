package org.trasse.db;

import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.DATASET_COUNT;
import static org.trasse.db.schema.Tables.DATASET_WARNING;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.model.ImportReport;
import org.trasse.model.infrastructure.Infrastructure;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.timetable.Timetable;

/** Imported versions of infrastructure, timetables and rolling stock. Each is saved whole or not at all. */
public final class DatasetStore {
    private final DSLContext sql;

    /** What a dataset holds. */
    public enum Kind {
        INFRASTRUCTURE,
        TIMETABLE,
        ROLLING_STOCK
    }

    /** A stored version. */
    public record Dataset(int id, String hash) {}

    /** The files that an import reads, and the hash of their contents. */
    public record Source(String hash, List<String> files) {}

    DatasetStore(DSLContext sql) {
        this.sql = sql;
    }

    /** The version with this hash, which thereby becomes the latest. */
    public Optional<Dataset> reuse(Kind kind, String hash) {
        return sql.update(DATASET)
                .set(DATASET.IMPORTED_AT, DSL.field("clock_timestamp()", OffsetDateTime.class))
                .where(DATASET.KIND.eq(Columns.text(kind)), DATASET.HASH.eq(hash))
                .returning(DATASET.DATASET_ID)
                .fetchOptional(row -> new Dataset(row.getDatasetId(), hash));
    }

    /** The versions of a kind that were imported from files, the latest last. */
    public List<Dataset> fromFiles(Kind kind) {
        return sql.selectFrom(DATASET)
                .where(
                        DATASET.KIND.eq(Columns.text(kind)),
                        DSL.cardinality(DATASET.FILES).gt(0))
                .orderBy(DATASET.IMPORTED_AT)
                .fetch(row -> new Dataset(row.getDatasetId(), row.getHash()));
    }

    public ImportReport report(Dataset dataset) {
        return new ImportReport(
                sql.selectFrom(DATASET_COUNT)
                        .where(DATASET_COUNT.DATASET_ID.eq(dataset.id()))
                        .orderBy(DATASET_COUNT.SEQ)
                        .fetchMap(DATASET_COUNT.WHAT, DATASET_COUNT.AMOUNT),
                sql.selectFrom(DATASET_WARNING)
                        .where(DATASET_WARNING.DATASET_ID.eq(dataset.id()))
                        .orderBy(DATASET_WARNING.SEQ)
                        .fetch(DATASET_WARNING.MESSAGE));
    }

    public Dataset save(Source source, Infrastructure infrastructure, ImportReport report) {
        return save(
                Kind.INFRASTRUCTURE,
                source,
                report,
                (transaction, id) -> InfrastructureTables.save(transaction, id, infrastructure));
    }

    public Dataset save(Source source, Timetable timetable, ImportReport report) {
        return save(
                Kind.TIMETABLE, source, report, (transaction, id) -> TimetableTables.save(transaction, id, timetable));
    }

    public Dataset save(Source source, List<TrainType> types, ImportReport report) {
        return save(
                Kind.ROLLING_STOCK,
                source,
                report,
                (transaction, id) -> RollingStockTables.save(transaction, id, types));
    }

    public Infrastructure infrastructure(Dataset dataset) {
        return InfrastructureTables.load(sql, dataset.id());
    }

    public Timetable timetable(Dataset dataset) {
        return TimetableTables.load(sql, dataset.id());
    }

    public List<TrainType> trainTypes(Dataset dataset) {
        return RollingStockTables.load(sql, dataset.id());
    }

    private Dataset save(Kind kind, Source source, ImportReport report, BiConsumer<DSLContext, Integer> contents) {
        sql.transaction(configuration -> {
            DSLContext transaction = configuration.dsl();
            // If another command is saving the same files, this waits for it and then has nothing to do.
            transaction
                    .insertInto(DATASET, DATASET.KIND, DATASET.HASH, DATASET.FILES)
                    .values(Columns.text(kind), source.hash(), source.files().toArray(String[]::new))
                    .onConflictDoNothing()
                    .returning(DATASET.DATASET_ID)
                    .fetchOptional(DATASET.DATASET_ID)
                    .ifPresent(id -> {
                        contents.accept(transaction, id);
                        Copy.into(
                                transaction,
                                DATASET_COUNT,
                                copy -> Copy.numbered(
                                        List.copyOf(report.counts().entrySet()),
                                        (count, seq) -> copy.row(id, seq, count.getKey(), count.getValue())));
                        Copy.into(
                                transaction,
                                DATASET_WARNING,
                                copy -> Copy.numbered(report.warnings(), (warning, seq) -> copy.row(id, seq, warning)));
                    });
        });
        return reuse(kind, source.hash()).orElseThrow();
    }
}
