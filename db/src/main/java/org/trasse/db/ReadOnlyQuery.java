package org.trasse.db;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.Parser;
import org.trasse.model.InputException;
import org.trasse.model.history.QueryRows;
import org.trasse.postgres.ServerAddress;

/** Runs a user's SQL so that it can only read Trasse's data: one statement, as a {@link ReaderRole}, in a read-only transaction. */
public final class ReadOnlyQuery {
    private static final int ROWS_PER_FETCH = 5000;

    /** A read-only transaction would still let a user with the right to do so write files by COPY or DO. */
    private static final Pattern QUERY = Pattern.compile(
            "(?is)(?:[\\s(]++|--[^\\r\\n]*+|/\\*(?:[^*/]++|\\*(?!/)|/(?!\\*))*+\\*/)*+(select|with|values|table|explain|show)\\b");

    private ReadOnlyQuery() {}

    static void run(ServerAddress address, String query, QueryRows rows) {
        try (var role = new ReaderRole(address);
                Connection connection = role.connect();
                Statement statement = connection.createStatement()) {
            // A second statement could follow a COMMIT and so leave the read-only transaction.
            if (Parser.parseJdbcSql(query, true, false, true, false, false).size() != 1) {
                throw new InputException(
                        "Give exactly one SQL statement. For scripts, use psql with the URL from 'trasse db url'.");
            }
            if (!QUERY.matcher(query).lookingAt()) {
                throw new InputException(
                        "That is no query, or has a syntax error in its first word. 'trasse sql' is read-only, and takes SELECT, WITH, VALUES, TABLE, EXPLAIN or SHOW.");
            }
            connection.setAutoCommit(false);
            statement.execute(
                    "set transaction read only; set local jit = off; set local standard_conforming_strings = on; set local search_path = "
                            + Migrations.SCHEMA + ", public; select 1");
            statement.setEscapeProcessing(false);
            statement.setFetchSize(ROWS_PER_FETCH);
            if (!statement.execute(query)) {
                throw new InputException(
                        "That statement gives no rows. 'trasse sql' only runs queries; it changed nothing.");
            }
            try (ResultSet result = statement.getResultSet()) {
                emit(result, rows);
            }
        } catch (SQLException e) {
            throw new InputException(
                    "The query failed: " + e.getMessage()
                            + "\n'trasse sql' runs one read-only query; docs/sql.md lists the views.",
                    e);
        }
    }

    private static void emit(ResultSet result, QueryRows rows) throws SQLException {
        ResultSetMetaData metadata = result.getMetaData();
        List<QueryRows.Column> columns = new ArrayList<>();
        for (int column = 1; column <= metadata.getColumnCount(); column++) {
            QueryRows.Type type = switch (metadata.getColumnTypeName(column)) {
                case "int2", "int4", "int8", "serial", "bigserial", "numeric", "float4", "float8" ->
                    QueryRows.Type.NUMBER;
                case "bool" -> QueryRows.Type.BOOLEAN;
                default -> QueryRows.Type.TEXT;
            };
            columns.add(new QueryRows.Column(metadata.getColumnLabel(column), type));
        }
        rows.columns(columns);
        while (result.next()) {
            List<@Nullable String> values = new ArrayList<>();
            for (int column = 1; column <= columns.size(); column++) {
                values.add(result.getString(column));
            }
            rows.row(values);
        }
    }
}
