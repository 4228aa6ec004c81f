package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.analysis.Headways;
import org.trasse.model.analysis.SetDifference;
import org.trasse.model.profile.ProfileSet;
import org.trasse.usecase.history.DifferenceJson;
import org.trasse.usecase.history.Versions;

/** What differs between two profile sets. */
public final class DiffReport {
    private static final int MOST_SHOWN = 25;

    private DiffReport() {}

    static Report of(Versions.Comparison comparison) {
        SetDifference difference = comparison.difference();
        ObjectNode json = Report.object().put("before", comparison.before()).put("after", comparison.after());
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
        if (!difference.removedTrains().isEmpty()) {
            lines.add("  trains removed: " + Report.joined(difference.removedTrains()));
        }
        if (!difference.addedTrains().isEmpty()) {
            lines.add("  trains added: " + Report.joined(difference.addedTrains()));
        }
        DifferenceJson.put(json, difference);
        return new Report(String.join("\n", lines) + "\n\n" + tables(difference, comparison.set(), MOST_SHOWN), json);
    }

    /** The running times and the headways that differ most, so many of each. */
    public static String tables(SetDifference difference, ProfileSet set, int most) {
        var times = new TextTable("lllrrrl").row("  From", "To", "Type", "Before", "After", "Change", "Trains");
        difference.runningTimes().stream()
                .limit(most)
                .forEach(change -> times.row(
                        "  " + set.nameOf(change.after().from()),
                        set.nameOf(change.after().to()),
                        change.after().trainType(),
                        change.before().bookedS() + " s",
                        change.after().bookedS() + " s",
                        Report.format("%+d s", change.changeS()),
                        Report.firstOf(change.trains())));
        var headways = new TextTable("llllrrrl")
                .row("  From", "To", "First", "Second", "Before", "After", "Change", "Critical block");
        difference.headways().stream()
                .limit(most)
                .forEach(change -> headways.row(
                        "  " + set.nameOf(change.section().from()),
                        set.nameOf(change.section().to()),
                        brief(change.after().first()),
                        brief(change.after().second()),
                        change.before().seconds() + " s",
                        change.after().seconds() + " s",
                        Report.format("%+d s", change.changeS()),
                        change.after().criticalBlock()));
        return times.titled(
                        "Booked running times",
                        "No running time differs.",
                        difference.runningTimes().size()) + "\n\n"
                + headways.titled(
                        "Minimum headways",
                        "No headway differs.",
                        difference.headways().size());
    }

    private static String brief(Headways.Pattern pattern) {
        int stops = pattern.stops().size();
        return pattern.trainType() + (stops == 0 ? "" : ", " + stops + (stops == 1 ? " stop" : " stops"));
    }
}
