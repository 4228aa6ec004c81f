package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.area.Areas;
import org.trasse.usecase.history.RunJson;

/** Tells a planner what is wrong with an area's data, and which parts of it are guesses. */
final class CheckReport {
    /** If the fastest run takes less than this share of a published time, the train waits or takes another route. */
    private static final double SLACK_RATIO = 0.6;

    private static final int MOST_SHOWN = 15;

    private final ProfileSet set;
    private final ObjectNode json;
    private final List<String> paragraphs = new ArrayList<>();

    private CheckReport(ProfileSet set) {
        this.set = set;
        json = Report.object()
                .put("area", set.area())
                .put("trains", set.trains().size());
    }

    static Report of(Areas.Check check) {
        var report = new CheckReport(check.set());
        report.paragraphs.add(Report.format(
                "Area %s: %d trains can run, %d are left out, and %d stops match no point.",
                check.set().area(),
                check.set().trains().size(),
                check.leftOut().size(),
                check.unmatchedStops().size()));
        report.list("doubts", "What makes results doubtful", check.doubts());
        report.list("leftOut", "Trains that are left out", check.leftOut());
        report.list("warnings", "Warnings", check.warnings());
        Report.putTexts(
                report.json,
                "warnings",
                Stream.concat(check.doubts().stream(), check.warnings().stream())
                        .toList());
        Report.putTexts(report.json, "unmatchedStops", check.unmatchedStops());
        report.runningTimes();
        report.derived(check.derived());
        report.mapGaps(check.mapGaps());
        return new Report(String.join("\n\n", report.paragraphs), report.json);
    }

    private void list(String key, String title, List<String> texts) {
        Report.putTexts(json, key, texts);
        if (!texts.isEmpty()) {
            paragraphs.add(
                    title + "\n" + texts.stream().map(text -> "  " + text).collect(Collectors.joining("\n")));
        }
    }

    private void runningTimes() {
        List<RunningTimes.Run> runs = RunningTimes.of(set).stream()
                .filter(run -> run.publishedS().isPresent())
                .sorted(Comparator.comparingDouble(run -> -run.ratio()))
                .toList();
        long kept = runs.stream().filter(run -> run.ratio() <= 1).count();
        Double median = runs.isEmpty()
                ? null
                : (runs.get((runs.size() - 1) / 2).ratio()
                                + runs.get(runs.size() / 2).ratio())
                        / 2;
        ArrayNode outliers = json.putObject("runningTimes")
                .put("legs", runs.size())
                .put("withinPublished", kept)
                .put("medianRatio", median == null ? null : Double.valueOf(RunJson.rounded(median, 3)))
                .putArray("outliers");
        if (median == null) {
            paragraphs.add("No train has published times at two stops in a row, so running times cannot be compared.");
            return;
        }
        var table = new TextTable("lllrrrr").row("  Train", "From", "To", "km", "Published", "Minimum", "Ratio");
        List<RunningTimes.Run> odd = runs.stream()
                .filter(run -> run.ratio() > 1 || run.ratio() < SLACK_RATIO)
                .toList();
        for (RunningTimes.Run run : odd) {
            outliers.addObject()
                    .put("train", run.train())
                    .put("type", run.trainType())
                    .put("from", run.from())
                    .put("to", run.to())
                    .put("metres", run.lengthM())
                    .put("publishedSeconds", run.publishedS().orElseThrow())
                    .put("minimumSeconds", run.minimumS());
        }
        odd.stream()
                .limit(MOST_SHOWN)
                .forEach(run -> table.row(
                        "  " + run.train(),
                        set.nameOf(run.from()),
                        set.nameOf(run.to()),
                        Report.format("%.1f", run.lengthM() / 1000.0),
                        run.publishedS().orElseThrow() + " s",
                        run.minimumS() + " s",
                        Report.format("%.2f", run.ratio())));
        paragraphs.add(Report.format(
                        "Running times%n  On %d of %d legs (%.1f %%) the technical minimum is within the published time. The median ratio is %.2f.",
                        kept, runs.size(), 100.0 * kept / runs.size(), median)
                + (odd.isEmpty()
                        ? ""
                        : "\n  Above 1 a speed, a route or a type is probably wrong; below " + SLACK_RATIO
                                + " the train waits or takes another way.\n\n" + table)
                + (odd.size() > MOST_SHOWN
                        ? "\n  ... and " + (odd.size() - MOST_SHOWN) + " more; --json lists all."
                        : ""));
    }

    private void derived(List<Areas.Derived> shares) {
        ObjectNode derived = json.putObject("derived");
        var table = new TextTable("lrrr").row("What is derived", "", "", "");
        for (Areas.Derived share : shares) {
            derived.putObject(share.key()).put("derived", share.amount()).put("of", share.all());
            LongFunction<String> amount =
                    value -> share.metres() ? Report.format("%,.1f km", value / 1000.0) : Report.format("%,d", value);
            table.row(
                    "  " + share.description(),
                    amount.apply(share.amount()),
                    "of " + amount.apply(share.all()),
                    share.all() == 0 ? "" : Report.format("%.0f %%", 100.0 * share.amount() / share.all()));
        }
        paragraphs.add(table
                + (set.isSurveyed()
                        ? ""
                        : "\n\n'trasse export area' writes all this as tables in which you can replace it."));
    }

    private void mapGaps(Map<String, String> gaps) {
        ArrayNode list = json.putArray("mapGaps");
        gaps.forEach((id, text) -> list.addObject().put("id", id).put("text", text));
        if (!gaps.isEmpty()) {
            paragraphs.add("Where the map is silent on the trains' ways\n"
                    + gaps.entrySet().stream()
                            .map(gap -> "  " + gap.getKey() + ": " + gap.getValue())
                            .collect(Collectors.joining("\n")));
        }
    }
}
