package org.trasse.cli.study;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private final int study;
    private final int draws;
    private final Map<Study.Cell, Map<String, Double>> figures;

    /** How the tables are printed. */
    enum Format {
        TEXT,
        MARKDOWN,
        CSV
    }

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
        rows.row(
                Stream.concat(
                                Stream.of("method", "gapLimit", "timeLimit", "trains", "k"),
                                figures.values().iterator().next().keySet().stream())
                        .toList(),
                column -> false);
        figures.forEach((cell, own) -> rows.row(
                Stream.concat(
                                Stream.of(
                                        cell.method().toString(),
                                        plain(cell.gap()),
                                        plain(cell.timeLimitS()),
                                        String.valueOf(cell.trains()),
                                        k(cell.k())),
                                own.values().stream().map(StudyReport::plain))
                        .toList(),
                column -> column > 0));
    }

    String tables(boolean markdown) {
        Map<String, TextTable> tables = new LinkedHashMap<>();
        List<String> parts = new ArrayList<>();
        figures.keySet().stream()
                .collect(Collectors.groupingBy(
                        cell -> Report.format(
                                "%s, gap %s, time limit %s s",
                                cell.method(), plain(cell.gap()), plain(cell.timeLimitS())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((title, cells) -> {
                    tables.clear();
                    tables.put("Routing options, summed over the trains", grid(cells, "{routingOptions:0}"));
                    tables.put("Paths generated, mean", grid(cells, "{paths:1}"));
                    tables.put("Cliques: mean number / mean size", grid(cells, "{cliques:1} / {cliqueSize:2}"));
                    tables.put(
                            "Seconds: mean / least / greatest",
                            grid(cells, "{meanSeconds:2} / {leastSeconds:2} / {greatestSeconds:2}"));
                    tables.put(
                            "Milliseconds for one iteration: pricing / cliques / LP",
                            grid(cells, "{pricingMs:1} / {cliquesMs:1} / {lpMs:1}"));
                    tables.put(
                            "Quality",
                            list(
                                    cells,
                                    "Runs",
                                    "{runs:0}",
                                    "Proven",
                                    "{proven:0}",
                                    "FCFS",
                                    "{fcfsCost:0}",
                                    "Plan",
                                    "{cost:0}",
                                    "Delay quotient",
                                    "{delayQuotient:2}",
                                    "Seconds",
                                    "{meanSeconds:2}",
                                    "Gap %",
                                    "{gapPercent:2}",
                                    "Integer %",
                                    "{integerPercent:0}",
                                    "Cliques",
                                    "{cliques:1}",
                                    "Iterations",
                                    "{iterations:1}"));
                    if (cells.get(0).method() != Method.PMC_CG) {
                        tables.put(
                                "Against the optimum, where a run of this study has proven it",
                                list(
                                        cells,
                                        "Known",
                                        "{optimumKnown:0}",
                                        "Above it",
                                        "{aboveOptimum:0}",
                                        "Of those, stopped by itself",
                                        "{aboveOptimumInTime:0}",
                                        "Mean excess, s",
                                        "{meanExcess:0}",
                                        "Greatest, s",
                                        "{greatestExcess:0}",
                                        "All delay, % more",
                                        "{excessPercent:1}"));
                    }
                    parts.add(Report.format(
                            "%s%s: %,d of %,d runs", markdown ? "## " : "", title, runs(cells), draws * cells.size()));
                    tables.forEach((name, table) -> parts.add(
                            markdown
                                    ? "### " + name + "\n\n" + table.markdown()
                                    : name + "\n" + table.toString().indent(2).stripTrailing()));
                });
        return String.join("\n\n", parts);
    }

    private long runs(Collection<Study.Cell> cells) {
        return cells.stream()
                .mapToLong(cell -> Math.round(figure(cell, "runs")))
                .sum();
    }

    /** A table with a row for each number of trains, and a column for each limit on routes. */
    private TextTable grid(List<Study.Cell> cells, String pattern) {
        List<String> header = Stream.concat(
                        Stream.of("Trains"),
                        cells.stream().map(cell -> "k = " + k(cell.k())).distinct())
                .toList();
        var table = new TextTable("r".repeat(header.size())).row(header.toArray(String[]::new));
        cells.stream()
                .collect(Collectors.groupingBy(Study.Cell::trains, TreeMap::new, Collectors.toList()))
                .forEach((trains, row) -> table.row(Stream.concat(
                                Stream.of(trains.toString()), row.stream().map(cell -> filled(pattern, cell)))
                        .toArray(String[]::new)));
        return table;
    }

    /** A row for each point, and a column for each heading and the pattern that follows it. */
    private TextTable list(List<Study.Cell> cells, String... columns) {
        IntFunction<Stream<String>> every =
                offset -> IntStream.range(0, columns.length / 2).mapToObj(column -> columns[2 * column + offset]);
        var table = new TextTable("r".repeat(2 + columns.length / 2))
                .row(Stream.concat(Stream.of("Trains", "k"), every.apply(0)).toArray(String[]::new));
        cells.forEach(cell -> table.row(Stream.concat(
                        Stream.of(String.valueOf(cell.trains()), k(cell.k())),
                        every.apply(1).map(pattern -> filled(pattern, cell)))
                .toArray(String[]::new)));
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
        return Double.isNaN(value)
                ? ""
                : BigDecimal.valueOf(value)
                        .setScale(DECIMALS, RoundingMode.HALF_UP)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
