package org.trasse.db.profiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Copy;

/** Writes the rows of one profile set. Each row begins with the set's id and the position of its item in a list. */
record SetRows(DSLContext sql, int id) {
    /** The values of the remaining columns, in the order of the table. */
    static List<@Nullable Object> row(@Nullable Object... values) {
        return Arrays.asList(values);
    }

    /** Writes one row for each item. The function is given the item and its position. */
    <T> void write(Table<?> table, List<T> items, BiFunction<T, Integer, List<@Nullable Object>> columns) {
        Copy.each(sql, table, items, (copy, item, at) -> add(copy, columns.apply(item, at), at));
    }

    /** Writes one row for each child of each of so many parents, with the positions of both. */
    <T> void writeChildren(
            Table<?> table, int parents, IntFunction<List<T>> children, Function<T, List<@Nullable Object>> columns) {
        Copy.into(sql, table, copy -> {
            for (int i = 0; i < parents; i++) {
                int parent = i;
                Copy.numbered(children.apply(parent), (child, at) -> add(copy, columns.apply(child), parent, at));
            }
        });
    }

    private void add(Copy copy, List<@Nullable Object> columns, Integer... positions) {
        List<@Nullable Object> values = new ArrayList<>(List.of(id));
        Collections.addAll(values, positions);
        values.addAll(columns);
        copy.row(values.toArray());
    }
}
