package org.trasse.db.jdbc;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.exception.DataAccessException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Loads rows into a table with COPY, inside the caller's transaction. */
public final class Copy {
    private static final int FLUSH_AT = 1 << 16;

    private final CopyIn stream;
    private final int columns;
    private final StringBuilder text = new StringBuilder();

    private Copy(CopyIn stream, int columns) {
        this.stream = stream;
        this.columns = columns;
    }

    public static void into(DSLContext transaction, Table<?> table, Consumer<Copy> rows) {
        String names = Arrays.stream(table.fields()).map(Field::getName).collect(Collectors.joining(", "));
        transaction.connection(connection -> {
            CopyIn stream = connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("copy " + table.getName() + " (" + names + ") from stdin");
            try {
                var copy = new Copy(stream, table.fields().length);
                rows.accept(copy);
                copy.flush();
                stream.endCopy();
            } finally {
                if (stream.isActive()) {
                    stream.cancelCopy();
                }
            }
        });
    }

    /** Writes the rows of one element of a list, given its position. */
    public interface Writer<T> {
        void write(Copy copy, T element, int position);
    }

    /** Loads the rows of each element of a list. */
    public static <T> void each(DSLContext transaction, Table<?> table, List<T> list, Writer<T> rows) {
        into(transaction, table, copy -> numbered(list, (element, position) -> rows.write(copy, element, position)));
    }

    /** Calls {@code action} with each element and its position, which many tables store. */
    public static <T> void numbered(List<T> list, ObjIntConsumer<T> action) {
        for (int i = 0; i < list.size(); i++) {
            action.accept(list.get(i), i);
        }
    }

    /** One value for each column, in the table's order. A list or an array of integers becomes an array. */
    public void row(@Nullable Object... values) {
        if (values.length != columns) {
            throw new IllegalArgumentException(values.length + " values for " + columns + " columns");
        }
        for (Object value : values) {
            if (value instanceof Integer number) {
                text.append(number.intValue());
            } else if (value instanceof Boolean flag) {
                text.append(flag ? 't' : 'f');
            } else if (value instanceof Enum<?> constant) {
                text.append(Columns.text(constant));
            } else if (value instanceof int[] numbers) {
                text.append('{');
                for (int i = 0; i < numbers.length; i++) {
                    text.append(i == 0 ? "" : ",").append(numbers[i]);
                }
                text.append('}');
            } else if (value instanceof List<?> list) {
                escape(list.stream()
                        .map(element ->
                                '"' + element.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .collect(Collectors.joining(",", "{", "}")));
            } else if (value == null) {
                text.append("\\N");
            } else {
                escape(value.toString());
            }
            text.append('\t');
        }
        text.setCharAt(text.length() - 1, '\n');
        if (text.length() >= FLUSH_AT) {
            flush();
        }
    }

    private void escape(String value) {
        text.append(value.replace("\\", "\\\\")
                .replace("\t", "\\t")
                .replace("\n", "\\n")
                .replace("\r", "\\r"));
    }

    private void flush() {
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        text.setLength(0);
        try {
            stream.writeToCopy(bytes, 0, bytes.length);
        } catch (SQLException e) {
            throw new DataAccessException("COPY failed", e);
        }
    }
}
