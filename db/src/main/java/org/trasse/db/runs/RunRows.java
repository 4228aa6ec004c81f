package org.trasse.db.runs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.Result;
import org.jooq.Table;
import org.jooq.TableField;
import org.jooq.impl.DSL;

/** Reads the rows that belong to one run. */
record RunRows(DSLContext sql, int id) {
    /** Those of the table that has this column for the run, in the order of its primary key. */
    <R extends Record> Result<R> of(TableField<R, Integer> run, Condition... conditions) {
        Table<R> table = requireNonNull(run.getTable());
        List<TableField<R, ?>> key = requireNonNull(table.getPrimaryKey()).getFields();
        return sql.selectFrom(table)
                .where(run.eq(id), DSL.and(conditions))
                .orderBy(key)
                .fetch();
    }
}
