package org.trasse.db.studies;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.TableField;
import org.trasse.db.jdbc.Rows;

/** The jobs of one kind of study. Each is a row that waits for its run, and gets either that or the reason why it has none. */
public final class Backlog {
    private final DSLContext sql;
    private final StudyQueue.Kind kind;
    private final Table<?> table;
    private final Field<Integer> id;
    private final Field<Integer> run;
    private final Field<String> failure;

    /** How far some jobs have got, and why any of them has no run. */
    public record Standing(int done, List<String> failures) {}

    Backlog(
            DSLContext sql,
            StudyQueue.Kind kind,
            TableField<?, Integer> id,
            Field<Integer> run,
            Field<String> failure) {
        this.sql = sql;
        this.kind = kind;
        table = requireNonNull(id.getTable());
        this.id = id;
        this.run = run;
        this.failure = failure;
    }

    public StudyQueue.Kind kind() {
        return kind;
    }

    /** Forgets why some jobs have failed, so that they are tried again. */
    void reopen(List<Integer> jobs) {
        sql.update(table)
                .setNull(failure)
                .where(Rows.among(id, jobs), failure.isNotNull())
                .execute();
    }

    /**
     * Stores a job's run, unless another worker has: one that was taken for dead may still hand its own in.
     *
     * @param save stores the run within a transaction, and returns its id
     * @param more further columns of the job's row
     */
    boolean complete(int job, ToIntFunction<DSLContext> save, Map<? extends Field<?>, ?> more) {
        return sql.transactionResult(configuration -> {
            DSLContext transaction = configuration.dsl();
            Condition open = id.eq(job).and(run.isNull());
            boolean first = transaction
                    .select(id)
                    .from(table)
                    .where(open)
                    .forUpdate()
                    .fetch()
                    .isNotEmpty();
            if (first) {
                transaction
                        .update(table)
                        .set(run, save.applyAsInt(transaction))
                        .set(more)
                        .setNull(failure)
                        .where(open)
                        .execute();
            }
            return first;
        });
    }

    public void fail(int job, String why) {
        sql.update(table).set(failure, why).where(id.eq(job), run.isNull()).execute();
    }

    /** Those of some jobs that have neither a run nor a failure. */
    public List<Integer> waiting(List<Integer> jobs) {
        return sql.select(id)
                .from(table)
                .where(Rows.among(id, jobs), run.isNull(), failure.isNull())
                .orderBy(id)
                .fetch(id);
    }

    public Standing standing(List<Integer> jobs) {
        List<Optional<String>> open = sql.select(failure)
                .from(table)
                .where(Rows.among(id, jobs), run.isNull())
                .fetch(row -> Optional.ofNullable(row.value1()));
        return new Standing(
                jobs.size() - open.size(),
                open.stream().flatMap(Optional::stream).toList());
    }
}
