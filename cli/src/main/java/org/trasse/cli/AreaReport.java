package org.trasse.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trasse.db.profiles.ProfileStore;
import org.trasse.model.analysis.Shift;
import org.trasse.model.history.ProfileSetSummary;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.run.Scenario;

/** Describes a stored profile set: its size, its trains' options, and how far fitting moved them. */
final class AreaReport {
    private final Scenario scenario;
    private final ProfileSetSummary stored;
    private final List<AreaTrain> trains;
    private final List<Shift> shifts;

    AreaReport(Context context, int profileSetId) {
        ProfileStore store = context.database().profiles();
        scenario = store.scenario(profileSetId, context.workflow().trains(profileSetId, OptionalInt.empty()));
        stored = store.summary(profileSetId);
        trains = scenario.set().trains();
        shifts = IntStream.range(0, trains.size())
                .mapToObj(train -> Shift.of(scenario, train))
                .toList();
    }

    String summary() {
        IntSummaryStatistics published =
                shifts.stream().mapToInt(Shift::publishedS).summaryStatistics();
        IntSummaryStatistics any = shifts.stream().mapToInt(Shift::anyS).summaryStatistics();
        return Report.format(
                "Profile set %d of %s: %,d published trains run as %,d movements; %d left out.%n"
                        + "%,d blocks, %,d profiles, %,d conflict intervals.%s%n"
                        + "Fitting moved the published times of %d trains, by %.0f s on average over all and %d s at most,%n"
                        + "and gave %d another track. With computed times, trains moved %.0f s on average and %d s at most.",
                scenario.profileSetId(),
                scenario.set().area(),
                services(),
                trains.size(),
                stored.leftOut().size(),
                stored.blocks(),
                stored.profiles(),
                stored.conflictIntervals(),
                stored.sharedProfiles() == 0
                        ? ""
                        : Report.format(
                                " %,d profiles are new; the rest are shared with an earlier version.",
                                stored.profiles() - stored.sharedProfiles()),
                shifts.stream().filter(shift -> shift.publishedS() > 0).count(),
                published.getAverage(),
                published.getMax(),
                shifts.stream().filter(Shift::otherTrack).count(),
                any.getAverage(),
                any.getMax());
    }

    Report full() {
        var table = new TextTable("llllrrr")
                .row("Train", "Type", "From", "To", "Routing options", "Moved (published)", "Moved (any)");
        ObjectNode json = Report.object()
                .put("area", scenario.set().area())
                .put("profileSet", scenario.profileSetId())
                .put("services", services())
                .put("trains", trains.size())
                .put("blocks", stored.blocks())
                .put("profiles", stored.profiles())
                .put("sharedProfiles", stored.sharedProfiles())
                .put("conflictIntervals", stored.conflictIntervals());
        ArrayNode each = json.putArray("byTrain");
        for (int i = 0; i < trains.size(); i++) {
            AreaTrain train = trains.get(i);
            Shift shift = shifts.get(i);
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
        Report.putTexts(json, "leftOut", stored.leftOut());
        Report.putTexts(json, "warnings", stored.warnings());
        return new Report(table + "\n\n" + summary(), json);
    }

    private long services() {
        return trains.stream()
                .flatMap(train -> train.services().stream())
                .distinct()
                .count();
    }
}
