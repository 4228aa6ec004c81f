package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.profile.ProfileSet;
import org.trasse.preprocess.analysis.Headways;
import org.trasse.preprocess.analysis.RunningTimes;
import org.trasse.preprocess.analysis.SetDifference;
import org.trasse.workflow.Workflow;

/** What differs between two profile sets. */
final class DiffReport {
    private static final int MOST_SHOWN = 25;

    private final ProfileStore store;
    private final int before;
    private final int after;
    private final ProfileSet set;
    private final SetDifference difference;
    private final ObjectNode json;
    private final List<String> paragraphs = new ArrayList<>();

    DiffReport(Context context, int before, int after) {
        Workflow workflow = context.workflow();
        store = context.database().profiles();
        this.before = workflow.profileSet(before);
        this.after = workflow.profileSet(after);
        set = workflow.railway(after);
        difference = SetDifference.between(workflow.railway(before), set);
        json = Report.object().put("before", before).put("after", after);
    }

    Report report() {
        inputs();
        runningTimes();
        headways();
        return new Report(String.join("\n\n", paragraphs), json);
    }

    private void inputs() {
        List<String> lines = new ArrayList<>(List.of("From profile set " + before + " to " + after));
        ArrayNode inputs = json.putArray("inputs");
        Map<String, String> was = inputsOf(before);
        inputsOf(after).forEach((what, now) -> {
            if (was.containsKey(what) && !now.equals(was.get(what))) {
                lines.add("  " + what + ": " + was.get(what) + " -> " + now);
                inputs.addObject()
                        .put("input", what)
                        .put("before", was.get(what))
                        .put("after", now);
            }
        });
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

    /** By their keys in an area file. */
    private Map<String, String> inputsOf(int id) {
        Map<String, String> inputs = new LinkedHashMap<>();
        Sources sources = store.sources(id);
        inputs.put("name", store.areaName(id));
        inputs.put("infrastructure", "dataset " + sources.infrastructure().id());
        inputs.put("timetable", "dataset " + sources.timetable().id());
        inputs.put(
                "rollingStock",
                "dataset "
                        + Report.joined(sources.rollingStock().stream()
                                .map(DatasetStore.Dataset::id)
                                .toList()));
        store.area(id).ifPresent(area -> {
            inputs.put("centre", area.centre());
            inputs.put(
                    "boundary", Report.joined(area.boundary().stream().sorted().toList()));
            inputs.put("window", area.from() + "/" + area.to());
            inputs.put("trainTypes", new TreeMap<>(area.trainTypes()).toString());
            inputs.put("stopAliases", new TreeMap<>(area.stopAliases()).toString());
        });
        Parameters parameters = store.parameters(id);
        Stream.of(Parameter.values())
                .forEach(parameter -> inputs.put(
                        parameter.key(),
                        parameter.isSwitch()
                                ? Boolean.toString(parameters.isOn(parameter))
                                : BigDecimal.valueOf(parameters.get(parameter))
                                        .stripTrailingZeros()
                                        .toPlainString()));
        return inputs;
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
