package org.trasse.db.studies;

import static org.trasse.db.schema.Tables.CONTINGENCY;
import static org.trasse.db.schema.Tables.CONTINGENCY_RESULT;
import static org.trasse.db.schema.Tables.CONTINGENCY_SECTION;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.runs.RunStore;
import org.trasse.db.schema.tables.records.ContingencyRecord;
import org.trasse.db.schema.tables.records.ContingencyResultRecord;
import org.trasse.db.schema.tables.records.ContingencySectionRecord;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.sheet.Contingency;

/** The contingency studies, and which of their sections have been run. */
public final class ContingencyStore {
    private final DSLContext sql;
    private final RunStore runs;
    private final Backlog backlog;

    /** A section that is waiting for its run. */
    public record Job(int id, Contingency study, Contingency.Section section) {}

    public ContingencyStore(DSLContext sql, RunStore runs) {
        this.sql = sql;
        this.runs = runs;
        backlog = new Backlog(
                sql,
                StudyQueue.Kind.SECTION,
                CONTINGENCY_SECTION.CONTINGENCY_SECTION_ID,
                CONTINGENCY_SECTION.RUN_ID,
                CONTINGENCY_SECTION.FAILURE);
    }

    public Backlog backlog() {
        return backlog;
    }

    /** The id of a study, which is stored if it is new. */
    public int idOf(Contingency study) {
        ContingencyRecord row = sql.newRecord(CONTINGENCY);
        row.setProfileSetId(study.profileSetId());
        row.setFromS(study.fromS());
        row.setToS(study.toS());
        row.setAllowed(study.allowed().stream().sorted().map(Columns::text).toArray(String[]::new));
        row.setTimeLimitS(study.timeLimitS());
        if (!sql.fetchExists(CONTINGENCY, DSL.condition(row))) {
            sql.insertInto(CONTINGENCY).set(row).onConflictDoNothing().execute();
        }
        return sql.fetchSingle(CONTINGENCY, DSL.condition(row)).getContingencyId();
    }

    /** Adds sections to a study, and returns the ids of those without a run, in the order given. */
    public List<Integer> plan(int study, List<Contingency.Section> sections) {
        var table = CONTINGENCY_SECTION;
        var insert =
                sql.insertInto(table, table.CONTINGENCY_ID, table.FROM_POINT_CODE, table.TO_POINT_CODE, table.LINES);
        for (Contingency.Section section : sections) {
            insert = insert.values(
                    study, section.from(), section.to(), section.lines().toArray(Integer[]::new));
        }
        insert.onConflictDoNothing().execute();
        Map<Contingency.Section, Integer> open = sql.selectFrom(table)
                .where(table.CONTINGENCY_ID.eq(study), table.RUN_ID.isNull())
                .fetchMap(ContingencyStore::section, ContingencySectionRecord::getContingencySectionId);
        List<Integer> ids = sections.stream()
                .flatMap(section -> Stream.ofNullable(open.get(section)))
                .toList();
        backlog.reopen(ids);
        return ids;
    }

    /** Nothing if the section has its run by now, or is gone. */
    public Optional<Job> job(int id) {
        return sql.fetchOptional(
                        CONTINGENCY_SECTION,
                        CONTINGENCY_SECTION.CONTINGENCY_SECTION_ID.eq(id),
                        CONTINGENCY_SECTION.RUN_ID.isNull())
                .map(row -> {
                    ContingencyRecord study =
                            sql.fetchSingle(CONTINGENCY, CONTINGENCY.CONTINGENCY_ID.eq(row.getContingencyId()));
                    Set<ServiceMeasure> allowed = Stream.of(study.getAllowed())
                            .map(name -> Columns.constant(ServiceMeasure.class, name))
                            .collect(Collectors.toSet());
                    return new Job(
                            id,
                            new Contingency(
                                    study.getProfileSetId(),
                                    study.getFromS(),
                                    study.getToS(),
                                    allowed,
                                    study.getTimeLimitS()),
                            section(row));
                });
    }

    /** Stores a section's run, and says whether it was the first to do so. */
    public boolean complete(Job job, List<String> warnings, RunStore.Request request, RunOutcome outcome) {
        return backlog.complete(
                job.id(),
                transaction -> runs.save(transaction, request, outcome),
                Map.of(CONTINGENCY_SECTION.WARNINGS, warnings.toArray(String[]::new)));
    }

    /** Of every section that has been added to a study. */
    public List<Contingency.Result> results(int study) {
        return sql.selectFrom(CONTINGENCY_RESULT)
                .where(CONTINGENCY_RESULT.CONTINGENCY_ID.eq(study))
                .fetch(row -> new Contingency.Result(
                        new Contingency.Section(row.getFromPointCode(), row.getToPointCode(), List.of(row.getLines())),
                        row.getRunId() == null ? null : harm(row),
                        row.getFailure()));
    }

    private static Contingency.Harm harm(ContingencyResultRecord row) {
        return new Contingency.Harm(
                row.getRunId(),
                row.getCost(),
                row.getLowerBound(),
                row.getGap(),
                row.getLostCalls(),
                row.getDelayS(),
                row.getGreatestDelayS(),
                row.getSummary(),
                List.of(row.getWarnings()));
    }

    private static Contingency.Section section(ContingencySectionRecord row) {
        return new Contingency.Section(row.getFromPointCode(), row.getToPointCode(), List.of(row.getLines()));
    }
}
