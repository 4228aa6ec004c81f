package org.trasse.cli.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trasse.cli.area.DiffReport;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.run.Comparison;
import org.trasse.usecase.study.Compared;
import org.trasse.usecase.study.ComparisonJson;
import org.trasse.usecase.study.PairedDraws;

/** A variant beside its base: the timetable first, and what the draws say last. */
final class CompareReport {
    private static final int MOST_SHOWN = 8;

    private CompareReport() {}

    static Report of(Compared compared) {
        List<String> lines = new ArrayList<>();
        lines.add("Comparison " + compared.id() + ": " + compared.variant().area() + " against "
                + compared.base().area());
        compared.changes().forEach(change -> lines.add("  " + change));
        lines.add(
                compared.moved().isEmpty()
                        ? "Every train keeps its times and tracks."
                        : "New, or with other times or tracks: " + Report.firstOf(compared.moved()) + ".");
        if (!compared.difference().removedTrains().isEmpty()) {
            lines.add("Only in the base: " + Report.joined(compared.difference().removedTrains()) + ".");
        }
        List<String> paragraphs = new ArrayList<>(List.of(
                String.join("\n", lines),
                DiffReport.tables(compared.difference(), compared.variant().set(), MOST_SHOWN),
                occupancy(compared)));
        PairedDraws draws = compared.draws();
        if (!draws.figures().isEmpty()) {
            List<Comparison.Figure> points = draws.byPoint();
            paragraphs.add(
                    figures(points.stream().limit(MOST_SHOWN).toList(), figure -> compared.nameOf(figure.point()))
                            .titled(
                                    "Time lost to other trains and to works",
                                    "Trains lose the same time everywhere.",
                                    points.size()));
            paragraphs.add("Means over " + draws.count() + " draws\n"
                    + figures(draws.figures(), figure -> PairedDraws.titleOf(figure.name())));
        }
        paragraphs.add(String.join("\n", compared.findings()));
        return new Report(String.join("\n\n", paragraphs), ComparisonJson.of(compared));
    }

    private static String occupancy(Compared compared) {
        var table = new TextTable("lrrr").row("  Part", "Base", "Variant", "Limit");
        compared.occupancy().stream()
                .limit(MOST_SHOWN)
                .forEach(each -> table.row(
                        "  " + each.part().describe(compared.setOf(each)),
                        percent(each.base()),
                        percent(each.variant()),
                        Report.format("%.0f %%", 100 * each.part().limit())));
        return table.titled(
                "Occupancy", "No occupancy differs.", compared.occupancy().size());
    }

    private static TextTable figures(List<Comparison.Figure> figures, Function<Comparison.Figure, String> title) {
        var table = new TextTable("lrrrrl").row("", "Base", "Variant", "Difference", "95 % interval", "");
        for (Comparison.Figure figure : figures) {
            boolean share = PairedDraws.isShare(figure.name());
            BiFunction<String, Double, String> text = (sign, value) ->
                    share ? Report.format("%" + sign + ".2f", 100 * value) : Report.format("%" + sign + ",.0f", value);
            String unit = share ? " %" : " s";
            table.row(
                    "  " + title.apply(figure),
                    text.apply("", figure.base()) + unit,
                    text.apply("", figure.variant()) + unit,
                    text.apply("+", figure.difference()) + unit,
                    text.apply("+", figure.low()) + " to " + text.apply("+", figure.high()),
                    figure.verdict() == Comparison.Verdict.NOISE
                            ? "within the noise"
                            : figure.verdict().toString());
        }
        return table;
    }

    private static String percent(@Nullable Double share) {
        return share == null ? "-" : Report.format("%.1f %%", 100 * share);
    }
}
