package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.analysis.Headways;
import org.trasse.model.analysis.RunningTimes;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.history.Versions;

/** What differs between two profile sets. */
final class DiffReport {
    private static final int MOST_SHOWN = 25;

    private final ProfileSet set;
    private final SetDifference difference;
    private final ObjectNode json;
    private final List<String> paragraphs = new ArrayList<>();

    private DiffReport(Versions.Comparison comparison) {
        set = comparison.set();
        difference = comparison.difference();
        json = Report.object().put("before", comparison.before()).put("after", comparison.after());
    }

    static Report of(Versions.Comparison comparison) {
        var report = new DiffReport(comparison);
        report.inputs(comparison);
        report.runningTimes();
        report.headways();
        return new Report(String.join("\n\n", report.paragraphs), report.json);
    }

    private void inputs(Versions.Comparison comparison) {
        List<String> lines = new ArrayList<>();
        lines.add("From profile set " + comparison.before() + " to " + comparison.after());
        ArrayNode inputs = json.putArray("inputs");
        for (Versions.InputChange change : comparison.inputs()) {
            lines.add("  " + change.input() + ": " + change.before() + " -> " + change.after());
            inputs.addObject()
                    .put("input", change.input())
                    .put("before", change.before())
                    .put("after", change.after());
        }
        Report.putTexts(json, "removedTrains", difference.removedTrains());
        Report.putTexts(json, "addedTrains", difference.addedTrains());
        if (!difference.removedTrains().isEmpty()) {
            lines.add("  trains removed: " + Report.joined(difference.removedTrains()));
        }
        if (!difference.addedTrains().isEmpty()) {
            lines.add("  trains added: " + Report.joined(difference.addedTrains()));
        }
        paragraphs.add(String.join("\n", lines));
    }

    private void runningTimes() {
        ArrayNode list = json.putArray("runningTimes");
        var table = new TextTable("lllrrrl").row("  From", "To", "Type", "Before", "After", "Change", "Trains");
        for (SetDifference.RunningTime change : difference.runningTimes()) {
            RunningTimes.Run now = change.after();
            Report.putTexts(
                    list.addObject()
                            .put("from", now.from())
                            .put("to", now.to())
                            .put("type", now.trainType())
                            .put("beforeSeconds", change.before().bookedS())
                            .put("afterSeconds", now.bookedS())
                            .put("minimumBeforeSeconds", change.before().minimumS())
                            .put("minimumAfterSeconds", now.minimumS()),
                    "trains",
                    change.trains());
            if (list.size() <= MOST_SHOWN) {
                table.row(
                        "  " + set.nameOf(now.from()),
                        set.nameOf(now.to()),
                        now.trainType(),
                        change.before().bookedS() + " s",
                        now.bookedS() + " s",
                        Report.format("%+d s", change.changeS()),
                        Report.firstOf(change.trains()));
            }
        }
        add("Booked running times", "No running time differs.", table, list.size());
    }

    private void headways() {
        ArrayNode list = json.putArray("headways");
        var table = new TextTable("llllrrrl")
                .row("  From", "To", "First", "Second", "Before", "After", "Change", "Critical block");
        for (SetDifference.HeadwayChange change : difference.headways()) {
            Headways.Headway now = change.after();
            ObjectNode node = list.addObject()
                    .put("from", change.section().from())
                    .put("to", change.section().to());
            HeadwayCommand.put(node.putObject("first"), now.first());
            HeadwayCommand.put(node.putObject("second"), now.second());
            node.put("beforeSeconds", change.before().seconds())
                    .put("afterSeconds", now.seconds())
                    .put("criticalBlock", now.criticalBlock());
            if (list.size() <= MOST_SHOWN) {
                table.row(
                        "  " + set.nameOf(change.section().from()),
                        set.nameOf(change.section().to()),
                        brief(now.first()),
                        brief(now.second()),
                        change.before().seconds() + " s",
                        now.seconds() + " s",
                        Report.format("%+d s", change.changeS()),
                        now.criticalBlock());
            }
        }
        add("Minimum headways", "No headway differs.", table, list.size());
    }

    private void add(String title, String otherwise, TextTable table, int rows) {
        paragraphs.add(
                rows == 0
                        ? otherwise
                        : title + "\n" + table
                                + (rows > MOST_SHOWN
                                        ? "\n  ... and " + (rows - MOST_SHOWN) + " smaller changes; --json lists all."
                                        : ""));
    }

    private static String brief(Headways.Pattern pattern) {
        int stops = pattern.stops().size();
        return pattern.trainType() + (stops == 0 ? "" : ", " + stops + (stops == 1 ? " stop" : " stops"));
    }
}
