package org.trasse.db;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jooq.DSLContext;
import org.jooq.ResultQuery;

/** Reads large results straight from JDBC, which is several times faster than building a jOOQ record for each row. */
final class Rows {
    interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private Rows() {}

    /** The rows in their order, grouped by the integer in their first column. */
    static <T> Map<Integer, List<T>> grouped(ResultQuery<?> query, Reader<T> reader) {
        Map<Integer, List<T>> groups = new HashMap<>();
        DSLContext sql = requireNonNull(query.configuration()).dsl();
        sql.connection(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(sql.renderInlined(query))) {
                while (row.next()) {
                    groups.computeIfAbsent(row.getInt(1), key -> new ArrayList<>())
                            .add(reader.read(row));
                }
            }
        });
        return groups;
    }
}
