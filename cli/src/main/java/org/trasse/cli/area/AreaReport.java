package org.trasse.cli.area;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.trasse.cli.console.Report;
import org.trasse.cli.console.TextTable;
import org.trasse.model.analysis.Shift;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Scenario;
import org.trasse.usecase.area.PreparedArea;

/** Describes a stored profile set: its size, its trains' options, and how far fitting moved them. */
final class AreaReport {
    private AreaReport() {}

    static Report of(PreparedArea area) {
        Scenario scenario = area.scenario();
        ProfileSetSummary stored = area.stored();
        List<AreaTrain> trains = scenario.set().trains();
        var table = new TextTable("llllrrr")
                .row("Train", "Type", "From", "To", "Routing options", "Moved (published)", "Moved (any)");
        ObjectNode json = Report.object()
                .put("area", scenario.set().area())
                .put("profileSet", scenario.profileSetId())
                .put("services", area.services())
                .put("trains", trains.size())
                .put("blocks", stored.blocks())
                .put("profiles", stored.profiles())
                .put("sharedProfiles", stored.sharedProfiles())
                .put("conflictIntervals", stored.conflictIntervals());
        ArrayNode each = json.putArray("byTrain");
        for (int i = 0; i < trains.size(); i++) {
            AreaTrain train = trains.get(i);
            Shift shift = area.shifts().get(i);
            table.row(
                    train.name(),
                    train.trainType(),
                    scenario.set().nameOf(train.stops().get(0).point()),
                    scenario.set()
                            .nameOf(train.stops().get(train.stops().size() - 1).point()),
                    Report.format("%,d", train.routingOptions()),
                    shift.publishedS() + " s",
                    shift.anyS() + " s");
            ObjectNode node = each.addObject()
                    .put("train", train.name())
                    .put("type", train.trainType())
                    .put("routingOptions", train.routingOptions())
                    .put("movedPublishedSeconds", shift.publishedS())
                    .put("movedSeconds", shift.anyS());
            Report.putTexts(node, "services", train.services());
        }
        Report.putTexts(json, "changes", area.changes());
        Report.putTexts(json, "leftOut", stored.leftOut());
        Report.putTexts(json, "doubts", stored.doubts());
        Report.putTexts(
                json,
                "warnings",
                Stream.concat(stored.doubts().stream(), stored.warnings().stream())
                        .toList());
        String changes = area.changes().isEmpty() ? "" : "Changes\n  " + String.join("\n  ", area.changes()) + "\n\n";
        return new Report(table + "\n\n" + changes + area.summary(), json);
    }
}
