package org.trasse.cli.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.trasse.cli.console.CsvOptions;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.run.Study;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.usecase.study.Studies;

/** The paper's tables, from the stored runs of a study. */
final class StudyReport {
    private static final int DECIMALS = 4;
    private static final Pattern FIGURE = Pattern.compile("\\{(\\w+):(\\d)}");

    private static final List<Column> QUALITY = List.of(
            new Column("Runs", "{runs:0}"),
            new Column("Proven", "{proven:0}"),
            new Column("FCFS", "{fcfsCost:0}"),
            new Column("Plan", "{cost:0}"),
            new Column("Delay quotient", "{delayQuotient:2}"),
            new Column("Seconds", "{meanSeconds:2}"),
            new Column("Gap %", "{gapPercent:2}"),
            new Column("Integer %", "{integerPercent:0}"),
            new Column("Cliques", "{cliques:1}"),
            new Column("Iterations", "{iterations:1}"));
    private static final List<Column> AGAINST_OPTIMUM = List.of(
            new Column("Known", "{optimumKnown:0}"),
            new Column("Above it", "{aboveOptimum:0}"),
            new Column("Of those, stopped by itself", "{aboveOptimumInTime:0}"),
            new Column("Mean excess, s", "{meanExcess:0}"),
            new Column("Greatest, s", "{greatestExcess:0}"),
            new Column("All delay, % more", "{excessPercent:1}"));

    private final int study;
    private final int draws;
    private final Map<Study.Cell, Map<String, Double>> figures;

    /** How the tables are printed. */
    enum Format {
        TEXT,
        MARKDOWN,
        CSV
    }

    private record Column(String heading, String pattern) {}

    StudyReport(Studies.Result result) {
        study = result.study();
        draws = result.draws();
        figures = result.figures();
    }

    JsonNode json() {
        ObjectNode json =
                Report.object().put("study", study).put("draws", draws).put("runs", runs(figures.keySet()));
        ArrayNode cells = json.putArray("cells");
        figures.forEach((cell, own) -> {
            ObjectNode entry = cells.addObject()
                    .put("method", cell.method().toString())
                    .put("gapLimit", cell.gap())
                    .put("timeLimit", cell.timeLimitS())
                    .put("trains", cell.trains())
                    .put("k", cell.k() == Settings.UNLIMITED ? null : Integer.valueOf(cell.k()));
            own.forEach((name, value) -> entry.put(name, value.isNaN() ? null : new BigDecimal(plain(value))));
        });
        return json;
    }

    /** One row for each point of the grid, with the figures of all tables. */
    void csv(CsvOptions.Rows rows) {
        List<String> header = new ArrayList<>(List.of("method", "gapLimit", "timeLimit", "trains", "k"));
        header.addAll(figures.values().iterator().next().keySet());
        rows.row(header, column -> false);
        figures.forEach((cell, own) -> {
            List<String> row = new ArrayList<>(List.of(cell.method().toString(), plain(cell.gap())));
            Collections.addAll(row, plain(cell.timeLimitS()), String.valueOf(cell.trains()), k(cell.k()));
            own.values().forEach(value -> row.add(plain(value)));
            rows.row(row, column -> column > 0);
        });
    }

    String tables(boolean markdown) {
        Map<String, List<Study.Cell>> byTitle = new LinkedHashMap<>();
        for (Study.Cell cell : figures.keySet()) {
            String title = cell.method() + ", gap " + plain(cell.gap()) + ", time limit " + plain(cell.timeLimitS());
            byTitle.computeIfAbsent(title + " s", key -> new ArrayList<>()).add(cell);
        }
        List<String> parts = new ArrayList<>();
        byTitle.forEach((title, cells) -> {
            String done = Report.format(": %,d of %,d runs", runs(cells), draws * cells.size());
            parts.add((markdown ? "## " : "") + title + done);
            tables(cells)
                    .forEach((name, table) -> parts.add(
                            markdown
                                    ? "### " + name + "\n\n" + table.markdown()
                                    : name + "\n" + table.toString().indent(2).stripTrailing()));
        });
        return String.join("\n\n", parts);
    }

    /** The tables for one method, gap and time limit, by their titles. */
    private Map<String, TextTable> tables(List<Study.Cell> cells) {
        Map<String, TextTable> tables = new LinkedHashMap<>();
        tables.put("Routing options, summed over the trains", grid(cells, "{routingOptions:0}"));
        tables.put("Paths generated, mean", grid(cells, "{paths:1}"));
        tables.put("Cliques: mean number / mean size", grid(cells, "{cliques:1} / {cliqueSize:2}"));
        tables.put(
                "Seconds: mean / least / greatest",
                grid(cells, "{meanSeconds:2} / {leastSeconds:2} / {greatestSeconds:2}"));
        tables.put(
                "Milliseconds for one iteration: pricing / cliques / LP",
                grid(cells, "{pricingMs:1} / {cliquesMs:1} / {lpMs:1}"));
        tables.put("Quality", list(cells, QUALITY));
        if (cells.get(0).method() != Method.PMC_CG) {
            tables.put("Against the optimum, where a run of this study has proven it", list(cells, AGAINST_OPTIMUM));
        }
        return tables;
    }

    private long runs(Collection<Study.Cell> cells) {
        return cells.stream()
                .mapToLong(cell -> Math.round(figure(cell, "runs")))
                .sum();
    }

    /** A table with a row for each number of trains, and a column for each limit on routes. */
    private TextTable grid(List<Study.Cell> cells, String pattern) {
        List<String> header = new ArrayList<>(List.of("Trains"));
        cells.stream().map(cell -> "k = " + k(cell.k())).distinct().forEach(header::add);
        Map<Integer, List<String>> rows = new TreeMap<>();
        for (Study.Cell cell : cells) {
            rows.computeIfAbsent(cell.trains(), trains -> new ArrayList<>(List.of(trains.toString())))
                    .add(filled(pattern, cell));
        }
        var table = new TextTable("r".repeat(header.size())).row(header);
        rows.values().forEach(table::row);
        return table;
    }

    /** A table with a row for each point of the grid. */
    private TextTable list(List<Study.Cell> cells, List<Column> columns) {
        List<String> header = new ArrayList<>(List.of("Trains", "k"));
        columns.forEach(column -> header.add(column.heading()));
        var table = new TextTable("r".repeat(header.size())).row(header);
        for (Study.Cell cell : cells) {
            List<String> row = new ArrayList<>(List.of(String.valueOf(cell.trains()), k(cell.k())));
            columns.forEach(column -> row.add(filled(column.pattern(), cell)));
            table.row(row);
        }
        return table;
    }

    /** Fills in each {@code {figure:decimals}}. */
    private String filled(String pattern, Study.Cell cell) {
        return FIGURE.matcher(pattern).replaceAll(found -> {
            double value = figure(cell, found.group(1));
            return Double.isNaN(value)
                    ? "-"
                    : Report.format(value >= 1e9 ? "%.1e" : "%,." + found.group(2) + "f", value);
        });
    }

    private double figure(Study.Cell cell, String name) {
        return requireNonNull(requireNonNull(figures.get(cell)).get(name));
    }

    private static String k(int k) {
        return k == Settings.UNLIMITED ? "all" : String.valueOf(k);
    }

    private static String plain(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.HALF_UP);
        return rounded.stripTrailingZeros().toPlainString();
    }
}
