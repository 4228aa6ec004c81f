package org.trasse.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.console.CsvOptions;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.Subcommand;
import org.trasse.cli.console.TextTable;
import org.trasse.model.InputException;
import org.trasse.model.history.QueryRows;
import org.trasse.usecase.history.Runs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trasse sql}. */
@Command(
        name = "sql",
        header = "Run one read-only query.",
        description = "docs/sql.md describes the views, with examples.",
        footer = {"%nExample:", "  trasse sql \"select run_id, status, fcfs_cost, cost from run_result\""})
public final class SqlCommand extends Subcommand {
    /** A table or JSON is laid out in memory. CSV is streamed and has no limit. */
    private static final int MOST_ROWS = 200_000;

    @Parameters(paramLabel = "QUERY", description = "One SQL statement.")
    private String query;

    @Option(names = "--csv", description = "Print the result as CSV.")
    private boolean csv;

    @Mixin
    private CsvOptions output;

    @Override
    public void run() {
        boolean asCsv = csv || output.isGiven();
        if (asCsv && wantsJson()) {
            throw new InputException("Give either --csv or --json, not both.");
        }
        if (asCsv) {
            output.write(console(), rows -> new Runs(workspace()).query(query, new Result(rows)));
            return;
        }
        var result = new Result(null);
        new Runs(workspace()).query(query, result);
        show(result.text(), result.json());
    }

    private static final class Result implements QueryRows {
        private final CsvOptions.@Nullable Rows csv;
        private final List<List<@Nullable String>> rows = new ArrayList<>();
        private List<QueryRows.Column> columns = List.of();

        Result(CsvOptions.@Nullable Rows csv) {
            this.csv = csv;
        }

        @Override
        public void columns(List<QueryRows.Column> found) {
            columns = found;
            if (csv != null) {
                csv.row(names(), column -> false);
            }
        }

        @Override
        public void row(List<@Nullable String> values) {
            if (csv != null) {
                csv.row(
                        values.stream().map(SqlCommand::plain).toList(),
                        column -> isNumber(column) && !plain(values.get(column)).endsWith("Infinity"));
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
            table.row(names());
            rows.forEach(row -> table.row(row.stream().map(SqlCommand::plain).toList()));
            return table.toString();
        }

        JsonNode json() {
            ObjectNode json = Report.object();
            Report.putTexts(json, "columns", names());
            ArrayNode list = json.putArray("rows");
            for (List<@Nullable String> row : rows) {
                ArrayNode cells = list.addArray();
                for (int i = 0; i < row.size(); i++) {
                    String value = row.get(i);
                    if (value != null && isNumber(i) && Character.isDigit(value.charAt(value.length() - 1))) {
                        cells.add(new BigDecimal(value));
                    } else if (value != null && columns.get(i).type() == QueryRows.Type.BOOLEAN) {
                        cells.add(value.startsWith("t"));
                    } else {
                        cells.add(value);
                    }
                }
            }
            return json;
        }

        private List<String> names() {
            return columns.stream().map(QueryRows.Column::name).toList();
        }

        private boolean isNumber(int column) {
            return columns.get(column).type() == QueryRows.Type.NUMBER;
        }
    }

    private static String plain(@Nullable String value) {
        return value == null ? "" : value;
    }
}
