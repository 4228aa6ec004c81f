package org.trasse.db.jdbc;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.ResultQuery;
import org.jooq.impl.DSL;

/** Reads large results straight from JDBC, which is several times faster than building a jOOQ record for each row. */
public final class Rows {
    /** Makes a value of the current row. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Is shown each row in turn. */
    public interface Visitor {
        void visit(ResultSet row) throws SQLException;
    }

    private Rows() {}

    public static void forEach(ResultQuery<?> query, Visitor visitor) {
        DSLContext sql = requireNonNull(query.configuration()).dsl();
        sql.connection(connection -> {
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery(sql.renderInlined(query))) {
                while (row.next()) {
                    visitor.visit(row);
                }
            }
        });
    }

    /** The rows in their order, grouped by the integer in their first column. */
    public static <T> Map<Integer, List<T>> grouped(ResultQuery<?> query, Reader<T> reader) {
        Map<Integer, List<T>> groups = new HashMap<>();
        forEach(
                query,
                row -> groups.computeIfAbsent(row.getInt(1), key -> new ArrayList<>())
                        .add(reader.read(row)));
        return groups;
    }

    /** The numbers are written into the query as one constant, for only then does the server look them up by a hash. */
    public static Condition among(Field<Integer> column, Collection<Integer> numbers) {
        return DSL.condition(
                "{0} = any({1}::integer[])",
                column, DSL.inline(numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}"))));
    }

    /** The numbers in the text of an array, such as <code>{4,5}</code>. */
    public static List<Integer> integers(String array) {
        List<Integer> numbers = new ArrayList<>();
        for (int from = 1, to = 1; from < array.length() - 1; to++) {
            if (to == array.length() - 1 || array.charAt(to) == ',') {
                numbers.add(Integer.parseInt(array, from, to, 10));
                from = to + 1;
            }
        }
        return numbers;
    }

    /** In the form that {@link Copy} writes fastest. */
    public static int[] array(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).toArray();
    }
}
