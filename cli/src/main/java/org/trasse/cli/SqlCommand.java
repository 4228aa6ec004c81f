package org.trasse.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.db.ReadOnlyQuery;
import org.trasse.model.InputException;
import org.trasse.model.SpreadsheetText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse sql}. */
@Command(
        name = "sql",
        header = "Run one read-only query.",
        description = "docs/database.md describes the tables.",
        footer = {"%nExample:", "  trasse sql \"select run_id, status, fcfs_cost, cost from run\""})
final class SqlCommand extends Subcommand {
    /** A table or JSON is laid out in memory. CSV is streamed and has no limit. */
    private static final int MOST_ROWS = 200_000;

    @Parameters(paramLabel = "QUERY", description = "One SQL statement.")
    private String query;

    @Option(names = "--csv", description = "Print the result as CSV.")
    private boolean csv;

    @Override
    public void run() {
        if (csv && wantsJson()) {
            throw new InputException("Give either --csv or --json, not both.");
        }
        var result = new Result();
        context().database().query(query, result);
        if (!csv) {
            show(new Report(result.text(), result.json()));
        }
    }

    private final class Result implements ReadOnlyQuery.Rows {
        private final List<List<@Nullable String>> rows = new ArrayList<>();
        private List<ReadOnlyQuery.Column> columns = List.of();

        @Override
        public void columns(List<ReadOnlyQuery.Column> found) {
            columns = found;
            if (csv) {
                context()
                        .console()
                        .out()
                        .print(Csv.line(columns.stream()
                                .map(column -> SpreadsheetText.guarded(column.name()))
                                .toList()));
            }
        }

        @Override
        public void row(List<@Nullable String> values) {
            if (csv) {
                context()
                        .console()
                        .out()
                        .print(Csv.line(IntStream.range(0, values.size())
                                .mapToObj(i -> isNumber(i)
                                        ? plain(values.get(i))
                                        : SpreadsheetText.guarded(plain(values.get(i))))
                                .toList()));
            } else if (rows.size() == MOST_ROWS) {
                throw new InputException("The result has more than " + MOST_ROWS + " rows. Add a LIMIT, or use --csv.");
            } else {
                rows.add(values);
            }
        }

        String text() {
            var table = new TextTable(IntStream.range(0, columns.size())
                    .mapToObj(i -> isNumber(i) ? "r" : "l")
                    .collect(Collectors.joining()));
            table.row(columns.stream().map(ReadOnlyQuery.Column::name).toArray(String[]::new));
            rows.forEach(row -> table.row(row.stream().map(SqlCommand::plain).toArray(String[]::new)));
            return table.toString();
        }

        JsonNode json() {
            ObjectNode json = Report.object();
            Report.putTexts(
                    json,
                    "columns",
                    columns.stream().map(ReadOnlyQuery.Column::name).toList());
            ArrayNode list = json.putArray("rows");
            for (List<@Nullable String> row : rows) {
                ArrayNode cells = list.addArray();
                for (int i = 0; i < row.size(); i++) {
                    String value = row.get(i);
                    if (value != null && isNumber(i) && Character.isDigit(value.charAt(value.length() - 1))) {
                        cells.add(new BigDecimal(value));
                    } else if (value != null && columns.get(i).type() == ReadOnlyQuery.Type.BOOLEAN) {
                        cells.add(value.startsWith("t"));
                    } else {
                        cells.add(value);
                    }
                }
            }
            return json;
        }

        private boolean isNumber(int column) {
            return columns.get(column).type() == ReadOnlyQuery.Type.NUMBER;
        }
    }

    private static String plain(@Nullable String value) {
        return value == null ? "" : value;
    }
}
